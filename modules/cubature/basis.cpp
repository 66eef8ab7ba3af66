#include "modules/cubature/basis.hpp"

#include <cmath>

namespace byparts {
namespace {

/// A value with its gradient.
template <class Real>
struct Jet {
  Real value = 0;
  std::array<Real, 3> slope{};

  friend Jet operator+(Jet a, const Jet& b) {
    a.value += b.value;
    for (int r = 0; r < 3; ++r) a.slope[r] += b.slope[r];
    return a;
  }
  friend Jet operator*(Real factor, Jet a) {
    a.value *= factor;
    for (Real& entry : a.slope) entry *= factor;
    return a;
  }
  friend Jet operator*(const Jet& a, const Jet& b) {
    Jet product = a.value * b + b.value * a;
    product.value = a.value * b.value;
    return product;
  }
};

template <class Real>
Jet<Real> coordinate(Real value, int axis) {
  Jet<Real> jet{value, {}};
  jet.slope[axis] = 1;
  return jet;
}

/// tⁿ Pₙ^(α,0)(x/t) for n up to `degree`. The homogeneous recurrence never divides by t, which
/// vanishes where the collapsed coordinates are singular.
template <class Real>
std::vector<Jet<Real>> scaled_jacobi(int degree, Real alpha, const Jet<Real>& x,
                                     const Jet<Real>& t) {
  std::vector<Jet<Real>> P(degree + 1, Jet<Real>{1, {}});
  if (degree > 0) P[1] = (alpha / 2 + 1) * x + (alpha / 2) * t;
  for (int n = 2; n <= degree; ++n) {
    const Real s = 2 * n + alpha;
    const Real divisor = 2 * n * (n + alpha) * (s - 2);
    P[n] = ((s - 1) / divisor) * ((s * (s - 2)) * x + (alpha * alpha) * t) * P[n - 1] +
           (-2 * (n + alpha - 1) * (n - 1) * s / divisor) * (t * t) * P[n - 2];
  }
  return P;
}

/// Both bases are products with one factor for each axis. `factors(axis, used)` lists those that
/// may follow a product of degree `used`. The result is in order of total degree.
template <class Real, class Factors>
std::vector<Jet<Real>> graded_products(int dimension, int degree, const Factors& factors) {
  std::vector<Jet<Real>> products{Jet<Real>{1, {}}};
  for (int axis = 0; axis < dimension; ++axis) {
    std::vector<Jet<Real>> next(basis_size(axis + 1, degree));
    for (int used = 0; used <= (axis == 0 ? 0 : degree); ++used) {
      const std::vector<Jet<Real>> factor = factors(axis, used);
      const int first = basis_size(axis, used - 1);
      const int last = basis_size(axis, used);
      for (int total = used; total <= degree; ++total) {
        const int offset = basis_size(axis + 1, total - 1);
        for (int k = first; k < last; ++k) next[offset + k] = products[k] * factor[total - used];
      }
    }
    products = std::move(next);
  }
  return products;
}

template <class Real>
std::vector<Jet<Real>> simplex_functions(const std::array<Real, 3>& point, int dimension,
                                         int degree) {
  return graded_products<Real>(dimension, degree, [&](int axis, int used) {
    Jet<Real> t{1, {}};
    for (int r = axis + 1; r < dimension; ++r) t = t + Real{-1} * coordinate(point[r], r);
    const Jet<Real> x = Real{2} * coordinate(point[axis], axis) + Real{-1} * t;
    auto P = scaled_jacobi(degree - used, static_cast<Real>(2 * used + axis), x, t);
    for (int n = 0; n + used <= degree; ++n) {
      P[n] = std::sqrt(static_cast<Real>(2 * (used + n) + axis + 1)) * P[n];
    }
    return P;
  });
}

template <class Functions>
Basis tabulate(const Eigen::MatrixXd& points, int degree, const Functions& functions) {
  const int dimension = static_cast<int>(points.cols());
  Basis basis;
  basis.V.resize(points.rows(), basis_size(dimension, degree));
  basis.gradient.assign(dimension, Eigen::MatrixXd(basis.V.rows(), basis.V.cols()));
  if (degree < 0) return basis;
  for (Eigen::Index i = 0; i < points.rows(); ++i) {
    std::array<double, 3> point{};
    for (int r = 0; r < dimension; ++r) point[r] = points(i, r);
    const std::vector<Jet<double>> jets = functions(point, dimension);
    for (Eigen::Index k = 0; k < basis.V.cols(); ++k) {
      basis.V(i, k) = jets[k].value;
      for (int r = 0; r < dimension; ++r) basis.gradient[r](i, k) = jets[k].slope[r];
    }
  }
  return basis;
}

}  // namespace

int basis_size(int dimension, int degree) {
  if (degree < 0) return 0;
  int size = 1;
  for (int k = 1; k <= dimension; ++k) size = size * (degree + k) / k;
  return size;
}

Basis simplex_basis(const Eigen::MatrixXd& points, int degree) {
  return tabulate(points, degree, [&](const std::array<double, 3>& point, int dimension) {
    return simplex_functions(point, dimension, degree);
  });
}

std::vector<long double> extended_simplex_basis(const std::array<long double, 3>& point,
                                                int dimension, int degree) {
  std::vector<long double> values;
  values.reserve(basis_size(dimension, degree));
  for (const auto& jet : simplex_functions(point, dimension, degree)) values.push_back(jet.value);
  return values;
}

Basis box_basis(const Eigen::MatrixXd& points, int degree, const Eigen::VectorXd& lower,
                const Eigen::VectorXd& upper) {
  return tabulate(points, degree, [&](const std::array<double, 3>& point, int dimension) {
    return graded_products<double>(dimension, degree, [&](int axis, int used) {
      const Jet<double> x = (2 / (upper[axis] - lower[axis])) *
                            coordinate(point[axis] - (lower[axis] + upper[axis]) / 2, axis);
      auto P = scaled_jacobi(degree - used, 0.0, x, Jet<double>{1, {}});
      for (int n = 0; n + used <= degree; ++n) P[n] = std::sqrt(2.0 * n + 1) * P[n];
      return P;
    });
  });
}

Eigen::MatrixXd barycentric(const Eigen::MatrixXd& points) {
  Eigen::MatrixXd lambda(points.rows(), points.cols() + 1);
  lambda.col(0) = 1 - points.rowwise().sum().array();
  lambda.rightCols(points.cols()) = points;
  return lambda;
}

}  // namespace byparts
