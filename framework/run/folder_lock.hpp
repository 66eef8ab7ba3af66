// Keeps a second run out of an output folder.
#pragma once

#include <filesystem>

namespace byparts {

/// An flock on the folder itself: it ends with the process at the latest, and leaves no stale file.
class FolderLock {
 public:
  /// Creates the folder. Throws a RunError if another run holds it. Where the file system has no
  /// locks, it goes on without one.
  explicit FolderLock(const std::filesystem::path& folder);
  ~FolderLock();
  FolderLock(const FolderLock&) = delete;
  FolderLock& operator=(const FolderLock&) = delete;

 private:
  int descriptor_ = -1;
};

}  // namespace byparts
