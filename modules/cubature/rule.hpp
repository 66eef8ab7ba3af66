// A cubature rule: the nodes of an SBP operator and the diagonal of its norm H.
#pragma once

#include <Eigen/Core>
#include <vector>

namespace byparts {

struct Rule {
  Eigen::MatrixXd nodes;                  ///< One row for each node, one column for each dimension.
  Eigen::VectorXd weights;                ///< Positive; they sum to the measure of the domain.
  int degree = 0;                         ///< Of exactness.
  bool on_simplex = true;                 ///< The domain is the reference simplex.
  std::vector<Eigen::MatrixXd> boundary;  ///< Of any other domain: see facets.hpp.

  [[nodiscard]] int dimension() const { return static_cast<int>(nodes.cols()); }
  [[nodiscard]] int size() const { return static_cast<int>(nodes.rows()); }
};

/// A positive rule of any degree on the unit simplex of dimension 1 to 3, from products of Gauss
/// rules. It is neither symmetric nor economical: it serves set-up and tests.
Rule collapsed_gauss_rule(int dimension, int degree);

}  // namespace byparts
