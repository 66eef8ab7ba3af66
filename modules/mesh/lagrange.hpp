// The equispaced Lagrange basis that maps the reference simplex to a cell of any order.
#pragma once

#include <vector>

#include "modules/mesh/simplex.hpp"

namespace byparts {

/// The reference coordinates of a cell's points, vertices first.
std::vector<Point> lattice(int dimension, int order);

/// The basis functions of the points of `lattice`, at one place.
struct LagrangeBasis {
  std::vector<double> values;
  std::vector<Point> gradients;
};

LagrangeBasis lagrange_basis(int dimension, int order, const Point& reference);

}  // namespace byparts
