// Starts the Python program that writes a report.
#pragma once

#include <filesystem>

namespace byparts {

/// Returns the exit status: 0, or 2 or 3 after the program has said why.
int write_report(const std::filesystem::path& folder);

}  // namespace byparts
