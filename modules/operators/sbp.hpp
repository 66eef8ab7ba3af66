// Builds the diagonal-norm SBP operator of a cubature rule: the paper's existence theorem.
#pragma once

#include "modules/cubature/rule.hpp"
#include "modules/operators/operator.hpp"

namespace byparts {

/// The operator of this degree whose Q has the least Frobenius norm. Throws InputError, naming the
/// hypothesis that fails, unless the rule has degree 2p − 1 and a Vandermonde matrix of full rank.
Operator sbp_operator(const Rule& rule, int degree);

/// β·E = plus + minus: the integrals over the outflow and the inflow boundary, positive and
/// negative semi-definite.
struct BoundarySplit {
  Eigen::MatrixXd plus;
  Eigen::MatrixXd minus;
};

/// The split of the paper's appendix for the velocity β, on any domain. If its boundary is not
/// known, the split is by the signs of the eigenvalues instead.
BoundarySplit split_boundary_operator(const Operator& op, const Eigen::VectorXd& velocity);

}  // namespace byparts
