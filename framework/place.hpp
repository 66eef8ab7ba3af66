// Places in a case file, and errors that point at them.
#pragma once

#include <string>
#include <string_view>

#include "framework/error.hpp"

namespace byparts {

/// An InputError whose message already starts with its place.
class PlacedError : public InputError {
 public:
  using InputError::InputError;
};

struct Place {
  std::string file;
  int line = 0;  ///< From 1; 0 if the place is not in a file's text.
  int column = 0;
  std::string trail;  ///< The keys that lead here, as in `pipeline.mesh.cells[1]`.

  /// `file:line:column: trail: message`, without the parts that are not known.
  [[nodiscard]] std::string annotate(std::string_view message) const;
  [[noreturn]] void fail(std::string_view message) const;

  /// Returns `work()`. An InputError from it that has no place yet gets this one.
  template <class Work>
  auto blame(const Work& work) const {  // NOLINT(modernize-use-nodiscard): often void
    try {
      return work();
    } catch (const PlacedError&) {
      throw;
    } catch (const InputError& error) {
      fail(error.what());
    }
  }
};

}  // namespace byparts
