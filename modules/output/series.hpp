// Numbered files in one folder, such as snapshots and checkpoints.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

namespace byparts {

/// `stem` with a suffix. Unlike `replace_extension`, it keeps any dot in the stem.
std::filesystem::path with_suffix(const std::filesystem::path& stem, const std::string& suffix);

struct NumberedFile {
  std::int64_t number;
  std::filesystem::path path;
};

/// STEM.NUMBER followed by `ending`, with the number padded so that the names sort.
std::filesystem::path numbered(const std::filesystem::path& stem, std::int64_t number,
                               const std::string& ending);

/// The files of that form which exist, by ascending number.
std::vector<NumberedFile> find_numbered(const std::filesystem::path& stem,
                                        const std::string& ending);

}  // namespace byparts
