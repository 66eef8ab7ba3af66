// How far a solution lies from an exact one, at the nodes and in the norm H.
#pragma once

#include <filesystem>
#include <optional>
#include <vector>

#include "modules/scheme/system.hpp"

namespace byparts {

/// Over all components of the primitive variables.
struct ErrorNorms {
  double l2 = 0;
  std::optional<double> relative_l2;  ///< Over the norm of the exact field, unless that is zero.
  double max = 0;
  std::vector<double> variable_l2;  ///< For each primitive variable; a vector is one variable.
};

/// Collective. Throws a RunError, with the place, if the exact field or the error is not finite.
ErrorNorms error_norms(const System& system, const State& state, const Field& exact, double time);

/// Collective. A VTU file with each primitive variable and, as `error_` and its name, the solution
/// minus the exact field.
void write_error_picture(const std::filesystem::path& path, const System& system,
                         const State& state, const Field& exact, double time);

}  // namespace byparts
