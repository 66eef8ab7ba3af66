// Runs a function in a child process, where its crashes and its global state do no harm.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace byparts::gmsh {

/// A file in memory. It has no neighbours, and vanishes however the program ends.
class MemoryFile {
 public:
  MemoryFile();
  ~MemoryFile();
  MemoryFile(const MemoryFile&) = delete;
  MemoryFile& operator=(const MemoryFile&) = delete;

  void append(std::span<const std::byte> bytes) const;
  [[nodiscard]] std::size_t size() const;
  [[nodiscard]] std::vector<std::byte> contents() const;
  /// Valid in this process and in its children.
  [[nodiscard]] std::string path() const;

 private:
  int descriptor_;
};

struct ChildLimits {
  std::optional<double> bytes{};    ///< Beyond the memory that the parent holds.
  std::optional<double> seconds{};  ///< Of processor time.
};

/// Returns what `work` returns, or nothing if the child ended first. An `InputError` or `RunError`
/// is thrown again here. The child's standard streams lead nowhere.
std::optional<std::vector<std::byte>> run_in_child(
    const std::function<std::vector<std::byte>()>& work, const ChildLimits& limits);

}  // namespace byparts::gmsh
