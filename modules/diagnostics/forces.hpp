// A gauge of the force that the pressure exerts on a boundary, with its drag and lift.
#pragma once

#include <optional>

#include "modules/diagnostics/history.hpp"

namespace byparts {

struct ForceOptions {
  std::string boundary;  ///< A group's name or number.

  /// The free stream. Drag lies along its velocity.
  Point velocity{1, 0, 0};
  double density = 1;
  double pressure = 0;

  double area = 1;  ///< Of the coefficients; a length in two dimensions.
  /// Only its part across the velocity counts. If absent, the velocity turned left about z.
  std::optional<Point> lift_direction{};
};

/// `force_x` …, `drag`, `lift`, `drag_coefficient` and `lift_coefficient`.
std::vector<std::string> force_columns(int dimension);

/// Throws an InputError if the equation has no pressure, the mesh no such boundary, or the
/// directions of drag and lift are not defined.
void check_forces(const Mesh& mesh, const Equation& equation, const ForceOptions& options);

/// The integral of (p − p∞) n, with n pointing out of the fluid, by the operator's face cubature.
Gauge force_gauge(const System& system, const ForceOptions& options);

}  // namespace byparts
