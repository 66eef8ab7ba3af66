#include "modules/mesh/gmsh/library.hpp"

#include <dlfcn.h>
#include <fmt/core.h>

#include "framework/error.hpp"
#include "framework/text.hpp"

namespace byparts::gmsh {
namespace {

// The interface changes between minor versions, so only that of the header will do.
void* open_library() {
  const std::string name =
      fmt::format("libgmsh.so.{}.{}", GMSH_API_VERSION_MAJOR, GMSH_API_VERSION_MINOR);
  for (const std::string& path : {BYPARTS_GMSH_FOLDER "/" + name, name}) {
    if (void* handle = dlopen(path.c_str(), RTLD_LAZY | RTLD_LOCAL)) return handle;
  }
  throw RunError(
      fmt::format("cannot load the Gmsh SDK: {}; install it, or name its folder in "
                  "LD_LIBRARY_PATH",
                  dlerror()));
}

}  // namespace

Library::Library() : handle_(open_library()) {
#if GMSH_API_VERSION_MAJOR == 4 && GMSH_API_VERSION_MINOR < 9
  BYPARTS_GMSH(*this, Initialize, 0, nullptr, 0);
#else
  BYPARTS_GMSH(*this, Initialize, 0, nullptr, 0, 0);
#endif
  set("General.Terminal", 0);
  // Errors and warnings go to the log. As exceptions they would abort inside parallel regions.
  set("General.Verbosity", 2);
  set("General.AbortOnError", 1);
  BYPARTS_GMSH(*this, LoggerStart);
}

void Library::set(const char* option, double value) {
  BYPARTS_GMSH(*this, OptionSetNumber, option, value);
}

double Library::get(const char* option) {
  double value = 0;
  BYPARTS_GMSH(*this, OptionGetNumber, option, &value);
  return value;
}

std::vector<std::string> Library::check_log() {
  constexpr std::size_t most_warnings = 5;
  constexpr std::size_t most_characters = 500;
  SdkArray<char*> log;
  BYPARTS_GMSH(*this, LoggerGet, &log.data, &log.size);
  std::vector<std::string> warnings;
  for (const std::string_view entry : log.vector()) {
    std::string text = printable(trimmed(entry.substr(entry.find(':') + 1, most_characters)));
    const std::size_t at = text.find("'" + hidden_path_ + "'");
    if (!hidden_path_.empty() && at != text.npos) {
      text.replace(at, hidden_path_.size() + 2, "the file");
    }
    if (entry.starts_with("Error")) throw InputError("Gmsh says: " + text);
    // Debian's build says this of every periodic side, and meshes it well all the same.
    if (text.find("ANN support") != text.npos) continue;
    if (entry.starts_with("Warning") && warnings.size() < most_warnings) warnings.push_back(text);
  }
  return warnings;
}

void* Library::find(const char* name) const {
  void* function = dlsym(handle_, name);
  if (function == nullptr) throw RunError(fmt::format("the Gmsh SDK lacks the function {}", name));
  return function;
}

void Library::fail(const char* name) {
  if (std::string_view(name) != "gmshLoggerGet") check_log();
  throw InputError(fmt::format("Gmsh failed in {}, so the file is damaged or too large", name));
}

}  // namespace byparts::gmsh
