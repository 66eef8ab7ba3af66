#include "framework/place.hpp"

#include <fmt/core.h>

namespace byparts {

std::string Place::annotate(std::string_view message) const {
  std::string text = line > 0 ? fmt::format("{}:{}:{}", file, line, column) : file;
  if (!text.empty()) text += ": ";
  if (!trail.empty()) text += trail + ": ";
  return text.append(message);
}

void Place::fail(std::string_view message) const { throw PlacedError(annotate(message)); }

}  // namespace byparts
