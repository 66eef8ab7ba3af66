// The equispaced Lagrange basis that maps the reference simplex to a cell of any order.
#pragma once

#include <vector>

#include "modules/mesh/simplex.hpp"

namespace byparts {

/// The barycentric coordinates of a lattice point, times the order.
using LatticeIndex = std::array<int, 4>;

/// A cell's points, vertices first.
std::vector<LatticeIndex> lattice_indices(int dimension, int order);

/// The cell's points that lie on a face, in the order of the lattice one dimension down. With a
/// link's face and orientation, they are the neighbour's points in the order of this side's.
std::vector<int> face_lattice(int dimension, int order, int face, int orientation = 0);

/// The reference coordinates of a cell's points, vertices first.
std::vector<Point> lattice(int dimension, int order);

/// The basis functions of the points of `lattice`, at one place.
struct LagrangeBasis {
  std::vector<double> values;
  std::vector<Point> gradients;
};

LagrangeBasis lagrange_basis(int dimension, int order, const Point& reference);

}  // namespace byparts
