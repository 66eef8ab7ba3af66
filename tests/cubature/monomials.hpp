// Monomials and their integrals in closed form, which owe nothing to the code under test.
#pragma once

#include <Eigen/Core>
#include <array>
#include <cmath>
#include <vector>

#include "modules/cubature/rule.hpp"

namespace byparts::testing {

using Powers = std::array<int, 3>;

inline int total(const Powers& powers) { return powers[0] + powers[1] + powers[2]; }

inline std::vector<Powers> monomials(int dimension, int degree) {
  std::vector<Powers> all;
  for (int a = 0; a <= degree; ++a) {
    for (int b = 0; a + b <= degree; ++b) {
      for (int c = 0; c <= (dimension == 3 ? degree - a - b : 0); ++c) all.push_back({a, b, c});
    }
  }
  return all;
}

inline Eigen::VectorXd at_nodes(const Powers& powers, const Eigen::MatrixXd& nodes) {
  Eigen::VectorXd values = Eigen::VectorXd::Ones(nodes.rows());
  for (int i = 0; i < nodes.rows(); ++i) {
    for (int r = 0; r < nodes.cols(); ++r) values[i] *= std::pow(nodes(i, r), powers[r]);
  }
  return values;
}

/// Dirichlet's formula, for a product of barycentric coordinates on the unit simplex.
inline double simplex_integral(const Powers& powers, int dimension) {
  double integral = 1 / std::tgamma(total(powers) + dimension + 1);
  for (const int power : powers) integral *= std::tgamma(power + 1);
  return integral;
}

/// The largest relative error of a rule on the unit simplex, over the monomials up to a degree.
inline double monomial_error(const Rule& rule, int degree) {
  double worst = 0;
  for (const Powers& powers : monomials(rule.dimension(), degree)) {
    const double sum = rule.weights.dot(at_nodes(powers, rule.nodes));
    const double error = std::abs(sum / simplex_integral(powers, rule.dimension()) - 1);
    worst = error <= worst || std::isnan(worst) ? worst : error;
  }
  return worst;
}

/// A Gauss rule on each of these unit squares or cubes, given by their lower corners.
inline Rule rule_on_cells(const Eigen::MatrixXd& cells, int degree) {
  const Rule line = collapsed_gauss_rule(1, degree);
  const auto per_cell = static_cast<int>(std::pow(line.size(), cells.cols()));
  Rule rule;
  rule.degree = degree;
  rule.on_simplex = false;
  rule.nodes.resize(cells.rows() * per_cell, cells.cols());
  rule.weights.setOnes(rule.size());
  for (int i = 0; i < rule.size(); ++i) {
    for (int r = 0, rest = i; r < rule.dimension(); ++r, rest /= line.size()) {
      rule.nodes(i, r) = cells(i / per_cell, r) + line.nodes(rest % line.size(), 0);
      rule.weights[i] *= line.weights[rest % line.size()];
    }
  }
  return rule;
}

/// The cells of an L, which is one cell thick in 3D.
inline Eigen::MatrixXd l_shape(int dimension) {
  return Eigen::MatrixXd{{0, 0, 0}, {1, 0, 0}, {0, 1, 0}}.leftCols(dimension);
}

inline Eigen::MatrixXd boxes_of(const Eigen::MatrixXd& cells) {
  Eigen::MatrixXd boxes(cells.rows(), 2 * cells.cols());
  boxes.leftCols(cells.cols()) = cells;
  boxes.rightCols(cells.cols()) = cells.array() + 1;
  return boxes;
}

}  // namespace byparts::testing
