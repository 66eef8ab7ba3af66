// Starts the Python program that writes a report.
#pragma once

#include <filesystem>

namespace byparts {

/// Returns the exit status: 0, or 2 or 3 after the program has said why. `package_data` is the
/// share/byparts that the program was linked against, if any.
int write_report(const std::filesystem::path& folder, const std::filesystem::path& package_data);

}  // namespace byparts
