#include "modules/cubature/domain.hpp"

#include <algorithm>
#include <cmath>

#include "modules/cubature/dense.hpp"

namespace byparts {
namespace {

/// The exact integral of each function of the box basis around the domain.
Eigen::VectorXd basis_integrals(const Facets& boundary, int degree) {
  const int dimension = static_cast<int>(boundary[0].cols());
  Eigen::VectorXd integrals = Eigen::VectorXd::Zero(basis_size(dimension, degree));
  // The domain is the signed sum of the simplices that join its facets to any one point.
  const AxisBox bounds = bounds_of(boundary);
  const Eigen::RowVectorXd apex = (bounds.lower + bounds.upper) / 2;
  const Rule rule = collapsed_gauss_rule(dimension, degree);
  for (const Eigen::MatrixXd& facet : boundary) {
    const Eigen::MatrixXd edges = facet.rowwise() - apex;
    Eigen::MatrixXd points = rule.nodes * edges;
    points.rowwise() += apex;
    const Eigen::MatrixXd V = box_basis(points, degree, bounds.lower, bounds.upper).V;
    const Eigen::VectorXd part = V.transpose() * rule.weights;
    integrals += edges.row(0).dot(facet_normal(facet)) * part;
  }
  return integrals;
}

}  // namespace

std::vector<double> moment_errors(const Rule& rule) {
  const int dimension = rule.dimension();
  Eigen::VectorXd errors;
  if (rule.on_simplex) {
    const Eigen::MatrixXd V = simplex_basis(rule.nodes, rule.degree).V;
    errors = V.transpose() * rule.weights;
    errors *= V(0, 0);
    errors[0] -= 1;
  } else {
    const AxisBox bounds = bounds_of(rule.boundary);
    const Eigen::VectorXd integrals = basis_integrals(rule.boundary, rule.degree);
    errors =
        box_basis(rule.nodes, rule.degree, bounds.lower, bounds.upper).V.transpose() * rule.weights;
    errors = (errors - integrals) / integrals[0];
  }
  std::vector<double> by_degree(rule.degree + 1, 0);
  for (int k = 0; k <= rule.degree; ++k) {
    for (int i = basis_size(dimension, k - 1); i < basis_size(dimension, k); ++i) {
      by_degree[k] = std::max(by_degree[k], std::isnan(errors[i]) ? HUGE_VAL : std::abs(errors[i]));
    }
  }
  return by_degree;
}

Basis domain_basis(bool on_simplex, const Eigen::MatrixXd& nodes, const Eigen::MatrixXd& points,
                   int degree) {
  if (on_simplex) return simplex_basis(points, degree);
  AxisBox bounds = bounds_of({nodes});
  // Nodes in one plane then give a matrix of low rank, and not one of infinities.
  for (int r = 0; r < nodes.cols(); ++r) {
    if (bounds.upper[r] == bounds.lower[r]) bounds.upper[r] += 1 + std::abs(bounds.upper[r]);
  }
  return box_basis(points, degree, bounds.lower, bounds.upper);
}

int highest_operator_degree(const Rule& rule) {
  int p = (rule.degree + 1) / 2;
  const Eigen::MatrixXd V = domain_basis(rule.on_simplex, rule.nodes, rule.nodes, p).V;
  for (; p > 0; --p) {
    const int size = basis_size(rule.dimension(), p);
    if (size <= rule.size() && dense::rank(V.leftCols(size)) == size) break;
  }
  return p;
}

}  // namespace byparts
