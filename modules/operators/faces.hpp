// The face operators and E on the reference simplex, chosen from where a rule's nodes lie.
#pragma once

#include "modules/operators/operator.hpp"

namespace byparts {

/// Fills in `faces`, `face_cubature`, `face_nodes` and `E` from the degree, the nodes and H. The
/// first of these that is possible is taken:
///
/// 1. The nodes on each face carry a positive rule of degree 2p: collocated and diagonal.
/// 2. They are just enough to determine a polynomial: collocated, with the paper's dense mass.
/// 3. They are more than enough: a fit to them, evaluated at a face rule.
/// 4. A fit to all nodes, extrapolated to a face rule.
///
/// The first three need the same symmetric set on every face.
void add_face_operators(Operator& op);

/// R_fᵀ mass R_f, placed among `size` nodes: the integral over one face, before its normal.
Eigen::MatrixXd face_integral(const FaceOperator& faces, int face, int size);

/// The points of the element at these barycentric coordinates on one of its faces.
Eigen::MatrixXd points_on_face(const Eigen::MatrixXd& points, int face);

/// The same barycentric coordinates, in the order of one of the `face_orientations`.
Eigen::MatrixXd turned_on_face(const Eigen::MatrixXd& points, int orientation);

}  // namespace byparts
