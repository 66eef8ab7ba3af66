// A first-derivative operator on the reference element, in the notation of Hicken, Del Rey
// Fernández and Zingg (2016): D = H⁻¹S and S = Q + E/2.
#pragma once

#include <Eigen/Core>
#include <vector>

namespace byparts {

/// Takes nodal values to points on the faces and integrates there, so that
/// E_r = Σ_f reference_normal(f, r) R_fᵀ mass R_f, each term placed at the nodes `support[f]`.
struct FaceOperator {
  /// One row of barycentric coordinates for each point, with respect to a face's vertices. All
  /// faces have the same points, and every orientation of a face maps the set onto itself.
  Eigen::MatrixXd points;
  /// Exact for products of two polynomials of the operator's degree. Its entries sum to
  /// `simplex_measure(dimension - 1)`.
  Eigen::MatrixXd mass;
  std::vector<std::vector<int>> support;  ///< For each face the nodes it reads, equally many.
  std::vector<Eigen::MatrixXd> R;         ///< For each face, points × support.

  bool collocated = false;  ///< The points are the nodes `support[f]`: every R is the identity.
  bool diagonal = false;    ///< `mass` is diagonal and positive.

  [[nodiscard]] int size() const { return static_cast<int>(points.rows()); }
};

struct Operator {
  int degree = 0;
  Eigen::MatrixXd nodes;  ///< One row for each node, one column for each dimension.
  Eigen::VectorXd H;
  std::vector<Eigen::MatrixXd> Q;  ///< For each direction.
  std::vector<Eigen::MatrixXd> E;

  bool summation_by_parts = true;         ///< Q is antisymmetric; not so for spectral elements.
  std::vector<Eigen::MatrixXd> boundary;  ///< Of the domain, unless it is the simplex.
  bool on_simplex = true;                 ///< If not, the members below are empty.

  /// The cheapest form of the face terms, for coefficients that are constant on a face.
  FaceOperator faces;
  /// The same E from a diagonal `mass`, for coefficients that vary along a face.
  FaceOperator face_cubature;
  /// If the faces read only nodes that lie on them, in the same symmetric pattern on all, the
  /// barycentric coordinates of `support[f]`, and then R is the same for all faces. Otherwise
  /// empty, and elements cannot share nodes.
  Eigen::MatrixXd face_nodes;

  [[nodiscard]] int dimension() const { return static_cast<int>(nodes.cols()); }
  [[nodiscard]] int size() const { return static_cast<int>(nodes.rows()); }
  [[nodiscard]] bool has_diagonal_e() const { return faces.collocated && faces.diagonal; }
  [[nodiscard]] Eigen::MatrixXd S(int axis) const;
  [[nodiscard]] Eigen::MatrixXd D(int axis) const;
};

/// Δr, the least distance between two nodes.
double min_spacing(const Operator& op);

/// The matrix that takes nodal values to the rows of `points`, exact for the operator's degree: the
/// H-weighted least-squares polynomial.
Eigen::MatrixXd interpolation(const Operator& op, const Eigen::MatrixXd& points);

}  // namespace byparts
