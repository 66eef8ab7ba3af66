// Dense linear algebra for set-up. Eigen's decompositions are slow to compile, so the project
// instantiates them once, behind these functions.
#pragma once

#include <Eigen/Core>
#include <functional>

namespace byparts::dense {

/// The X of least norm among those that minimise |A X − B|, for A of any shape and rank.
Eigen::MatrixXd solve(const Eigen::MatrixXd& A, const Eigen::MatrixXd& B);

/// The Moore-Penrose inverse, for A of any shape and rank.
Eigen::MatrixXd pseudo_inverse(const Eigen::MatrixXd& A);

/// (VᵀWV)⁻¹VᵀW, which takes values to the coefficients of their weighted least-squares fit.
Eigen::MatrixXd weighted_fit(const Eigen::MatrixXd& V, const Eigen::VectorXd& weights);

/// Pivots below 1e-10 of the largest count as zero, here and in the functions above.
int rank(const Eigen::MatrixXd& A);

struct SymmetricEigen {
  Eigen::VectorXd values;   ///< Ascending.
  Eigen::MatrixXd vectors;  ///< Orthonormal columns.
};

/// Reads the lower triangle of A.
SymmetricEigen symmetric_eigen(const Eigen::MatrixXd& A);

/// Returns the residuals at x, and fills in their Jacobian unless that is null.
using Residuals = std::function<Eigen::VectorXd(const Eigen::VectorXd& x, Eigen::MatrixXd*)>;

/// Moves x, whose entries should be of order one, towards a least sum of squared residuals. There
/// may be fewer residuals than unknowns. Returns their norm.
double levenberg_marquardt(const Residuals& residuals, Eigen::VectorXd& x, int max_evaluations);

}  // namespace byparts::dense
