#include "modules/operators/faces.hpp"

#include <cmath>
#include <numeric>
#include <optional>

#include "modules/cubature/basis.hpp"
#include "modules/cubature/dense.hpp"
#include "modules/cubature/symmetric.hpp"
#include "modules/mesh/simplex.hpp"

namespace byparts {
namespace {

constexpr double same_place = 1e-11;

/// The nodes on the faces, in one order for all.
struct FacePattern {
  Eigen::MatrixXd points;  ///< Barycentric.
  std::vector<std::vector<int>> support;
  Eigen::VectorXd weights;  ///< H, averaged over all the ways that faces can meet.
};

/// The node at each of the points, if all have one.
std::optional<std::vector<int>> nodes_at(const Operator& op, const Eigen::MatrixXd& points) {
  std::vector<int> nodes;
  for (Eigen::Index i = 0; i < points.rows(); ++i) {
    int node = 0;
    while (node < op.size() && (op.nodes.row(node) - points.row(i)).norm() > same_place) ++node;
    if (node == op.size()) return std::nullopt;
    nodes.push_back(node);
  }
  return nodes;
}

std::optional<FacePattern> symmetric_face_pattern(const Operator& op) {
  const int dimension = op.dimension();
  const Eigen::MatrixXd lambda = barycentric(op.nodes);
  const auto count_on = [&](int face) {
    return (lambda.col(face).array().abs() < same_place).count();
  };
  if (count_on(dimension) == 0) return std::nullopt;

  FacePattern pattern;
  pattern.points.resize(count_on(dimension), dimension);
  pattern.weights.setZero(pattern.points.rows());
  for (int i = 0, row = 0; i < op.size(); ++i) {
    if (std::abs(lambda(i, dimension)) < same_place) {
      pattern.points.row(row++) = lambda.row(i).head(dimension);
    }
  }
  pattern.points = (pattern.points.array().abs() < same_place).select(0, pattern.points);

  for (int face = 0; face <= dimension; ++face) {
    if (count_on(face) != pattern.points.rows()) return std::nullopt;
    for (int orientation = 0; orientation < face_orientation_count(dimension); ++orientation) {
      const Eigen::MatrixXd turned = turned_on_face(pattern.points, orientation);
      const auto nodes = nodes_at(op, points_on_face(turned, face));
      if (!nodes) return std::nullopt;
      if (orientation == 0) pattern.support.push_back(*nodes);
      for (Eigen::Index i = 0; i < turned.rows(); ++i) pattern.weights[i] += op.H[(*nodes)[i]];
    }
  }
  return pattern;
}

Eigen::MatrixXd face_basis(const Eigen::MatrixXd& points, int degree) {
  return simplex_basis(points.rightCols(points.cols() - 1), degree).V;
}

/// Positive weights on the points that are exact to this degree. Where the degree leaves the
/// weights free, those of least norm may be negative although the points were made for a positive
/// rule of higher degree, so higher degrees are tried until none is exact.
std::optional<Eigen::VectorXd> positive_face_weights(const Eigen::MatrixXd& points, int degree) {
  std::optional<Eigen::VectorXd> found;
  for (;; ++degree) {
    const Eigen::MatrixXd moments = face_basis(points, degree).transpose();
    Eigen::VectorXd integrals = Eigen::VectorXd::Zero(moments.rows());
    integrals[0] = 1 / moments(0, 0);
    const Eigen::VectorXd weights = dense::solve(moments, integrals);
    if (!((moments * weights - integrals).norm() < same_place)) return found;
    if (weights.minCoeff() > 1e-8) found = weights;
  }
}

FaceOperator collocated_faces(const FacePattern& pattern, const Eigen::MatrixXd& mass,
                              bool diagonal) {
  FaceOperator faces;
  faces.points = pattern.points;
  faces.mass = mass;
  faces.support = pattern.support;
  faces.R.assign(pattern.support.size(), Eigen::MatrixXd::Identity(mass.rows(), mass.cols()));
  faces.collocated = true;
  faces.diagonal = diagonal;
  return faces;
}

void choose_face_operators(Operator& op) {
  const int dimension = op.dimension();
  const std::optional<FacePattern> pattern = symmetric_face_pattern(op);
  const Eigen::MatrixXd V = pattern ? face_basis(pattern->points, op.degree) : Eigen::MatrixXd();
  const bool nodes_suffice = pattern && dense::rank(V) == V.cols();
  if (nodes_suffice) {
    op.face_nodes = pattern->points;
    if (const auto weights = positive_face_weights(pattern->points, 2 * op.degree)) {
      op.faces = op.face_cubature = collocated_faces(*pattern, weights->asDiagonal(), true);
      return;
    }
  }

  const Rule rule = face_rule(dimension - 1, 2 * op.degree);
  FaceOperator& cubature = op.face_cubature;
  cubature.points = barycentric(rule.nodes);
  cubature.mass = rule.weights.asDiagonal();
  cubature.diagonal = true;
  if (nodes_suffice) {
    const Eigen::MatrixXd fit = dense::weighted_fit(V, pattern->weights);
    cubature.support = pattern->support;
    cubature.R.assign(dimension + 1, face_basis(cubature.points, op.degree) * fit);
    // The basis is orthonormal, so the mass matrix of the coefficients is the identity.
    op.faces =
        V.rows() == V.cols() ? collocated_faces(*pattern, fit.transpose() * fit, false) : cubature;
    return;
  }
  std::vector<int> all(op.size());
  std::iota(all.begin(), all.end(), 0);
  cubature.support.assign(dimension + 1, all);
  for (int face = 0; face <= dimension; ++face) {
    cubature.R.push_back(interpolation(op, points_on_face(cubature.points, face)));
  }
  op.faces = cubature;
}

}  // namespace

Eigen::MatrixXd points_on_face(const Eigen::MatrixXd& points, int face) {
  const int dimension = static_cast<int>(points.cols());
  Eigen::MatrixXd result = Eigen::MatrixXd::Zero(points.rows(), dimension);
  for (int k = 0; k < dimension; ++k) {
    if (const int vertex = face_vertex(face, k); vertex > 0) result.col(vertex - 1) = points.col(k);
  }
  return result;
}

Eigen::MatrixXd turned_on_face(const Eigen::MatrixXd& points, int orientation) {
  Eigen::MatrixXd turned = points;
  for (int k = 0; k < points.cols(); ++k)
    turned.col(k) = points.col(face_orientations[orientation][k]);
  return turned;
}

void add_face_operators(Operator& op) {
  choose_face_operators(op);
  op.E.assign(op.dimension(), Eigen::MatrixXd::Zero(op.size(), op.size()));
  for (int face = 0; face <= op.dimension(); ++face) {
    const Eigen::MatrixXd integral = face_integral(op.faces, face, op.size());
    for (int r = 0; r < op.dimension(); ++r) op.E[r] += reference_normal(face, r) * integral;
  }
}

Eigen::MatrixXd face_integral(const FaceOperator& faces, int face, int size) {
  const std::vector<int>& nodes = faces.support[face];
  const Eigen::MatrixXd weighted = faces.mass * faces.R[face];
  const Eigen::MatrixXd block = faces.R[face].transpose() * weighted;
  Eigen::MatrixXd integral = Eigen::MatrixXd::Zero(size, size);
  for (int i = 0; i < block.rows(); ++i) {
    for (int j = 0; j < block.cols(); ++j) {
      integral(nodes[i], nodes[j]) = (block(i, j) + block(j, i)) / 2;
    }
  }
  return integral;
}

}  // namespace byparts
