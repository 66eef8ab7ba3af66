// A gauge of the primitive variables at fixed points.
#pragma once

#include "modules/diagnostics/history.hpp"

namespace byparts {

/// Each component at each point, counted from one: `pressure_1`, `velocity_x_1`, …
std::vector<std::string> probe_columns(const Equation& equation, std::size_t points);

/// Collective. Exact for polynomials of the operator's degree in a cell's reference coordinates.
/// Throws an InputError for a point outside the mesh.
Gauge probe_gauge(const System& system, const std::vector<Point>& points);

}  // namespace byparts
