// Orthonormal polynomial bases on the unit simplex (Proriol, Koornwinder, Dubiner) and on boxes.
#pragma once

#include <Eigen/Core>
#include <array>
#include <vector>

namespace byparts {

/// The number of polynomials of total degree at most `degree`; none if that is negative.
int basis_size(int dimension, int degree);

/// One row for each point and one column for each function. Functions come in order of total
/// degree, so the first `basis_size(dimension, q)` columns are the basis of degree q.
struct Basis {
  Eigen::MatrixXd V;
  std::vector<Eigen::MatrixXd> gradient;  ///< For each direction.
};

/// The basis of the unit simplex of dimension 1 to 3 at the rows of `points`, which may be
/// anywhere, vertices included.
Basis simplex_basis(const Eigen::MatrixXd& points, int degree);

/// The same functions at one point, in extended precision.
std::vector<long double> extended_simplex_basis(const std::array<long double, 3>& point,
                                                int dimension, int degree);

/// Products of Legendre polynomials, each with a mean square of one over the box.
Basis box_basis(const Eigen::MatrixXd& points, int degree, const Eigen::VectorXd& lower,
                const Eigen::VectorXd& upper);

/// Rows of barycentric coordinates for rows of points of the unit simplex.
Eigen::MatrixXd barycentric(const Eigen::MatrixXd& points);

}  // namespace byparts
