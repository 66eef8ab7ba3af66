// A folder for a test's files, and a way to see what an error says.
#pragma once

#include <cstdlib>
#include <filesystem>
#include <string>

#include "framework/error.hpp"

namespace byparts::testing {

/// Removed, with all in it, at the end of the test.
class Scratch {
 public:
  Scratch() {
    std::string name = (std::filesystem::temp_directory_path() / "byparts-XXXXXX").string();
    if (mkdtemp(name.data()) == nullptr) throw RunError("cannot create " + name);
    path_ = name;
  }
  ~Scratch() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
  }
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }
  std::filesystem::path operator/(const std::string& name) const { return path_ / name; }

 private:
  std::filesystem::path path_;
};

/// The message of the Error that `work` throws, or "no error".
template <class Error = InputError, class Work>
std::string message_of(const Work& work) {
  try {
    work();
  } catch (const Error& error) {
    return error.what();
  }
  return "no error";
}

}  // namespace byparts::testing

#define CHECK_CONTAINS(text, part)                                               \
  do {                                                                           \
    const std::string& whole_text = text;                                        \
    const std::string& wanted_part = part;                                       \
    CHECK_MESSAGE(whole_text.find(wanted_part) != std::string::npos, whole_text, \
                  "\n  lacks: ", wanted_part);                                   \
  } while (false)
