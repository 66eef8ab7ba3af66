#include "modules/cubature/rule.hpp"

#include <cmath>

#include "modules/cubature/dense.hpp"

namespace byparts {
namespace {

/// The Gauss rule for the weight (1 − x)^α on [0, 1], by Golub and Welsch's eigenvalue method.
Rule gauss_jacobi_rule(int count, double alpha) {
  Eigen::MatrixXd recurrence = Eigen::MatrixXd::Zero(count, count);
  recurrence(0, 0) = -alpha / (alpha + 2);
  for (int n = 1; n < count; ++n) {
    const double s = 2 * n + alpha;
    recurrence(n, n) = -alpha * alpha / (s * (s + 2));
    recurrence(n, n - 1) = 2 * n * (n + alpha) / (s * std::sqrt(s * s - 1));
  }
  const dense::SymmetricEigen eigen = dense::symmetric_eigen(recurrence);
  Rule rule;
  rule.nodes = (eigen.values.array() + 1) / 2;
  rule.weights = eigen.vectors.row(0).array().square() / (alpha + 1);
  return rule;
}

}  // namespace

Rule collapsed_gauss_rule(int dimension, int degree) {
  const int count = degree / 2 + 1;
  Rule rule = gauss_jacobi_rule(count, 0);
  // A simplex is a stack of shrinking copies of the simplex one dimension down.
  for (int axis = 1; axis < dimension; ++axis) {
    const Rule layer = rule;
    const Rule heights = gauss_jacobi_rule(count, axis);
    const Eigen::Index size = layer.size();
    rule.nodes.resize(size * count, axis + 1);
    rule.weights.resize(size * count);
    for (int k = 0; k < count; ++k) {
      rule.nodes.block(k * size, 0, size, axis) = (1 - heights.nodes(k, 0)) * layer.nodes;
      rule.nodes.col(axis).segment(k * size, size).setConstant(heights.nodes(k, 0));
      rule.weights.segment(k * size, size) = heights.weights[k] * layer.weights;
    }
  }
  rule.degree = 2 * count - 1;
  return rule;
}

}  // namespace byparts
