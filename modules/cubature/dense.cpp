#include "modules/cubature/dense.hpp"

#include <Eigen/Eigenvalues>
#include <Eigen/QR>
#include <unsupported/Eigen/LevenbergMarquardt>

namespace byparts::dense {
namespace {

Eigen::CompleteOrthogonalDecomposition<Eigen::MatrixXd> decompose(const Eigen::MatrixXd& A) {
  Eigen::CompleteOrthogonalDecomposition<Eigen::MatrixXd> decomposition;
  decomposition.setThreshold(1e-10);
  decomposition.compute(A);
  return decomposition;
}

/// Eigen needs at least as many residuals as unknowns. Each unknown gets a zero residual with a
/// tiny slope, which also makes the step the shortest one where the equations leave a choice.
class PaddedResiduals : public Eigen::DenseFunctor<double> {
 public:
  PaddedResiduals(const Residuals& residuals, int unknowns, int equations)
      : DenseFunctor(unknowns, equations + unknowns), residuals_(residuals) {}

  int operator()(const Eigen::VectorXd& x, Eigen::VectorXd& padded) const {
    padded.setZero();
    padded.head(values() - inputs()) = residuals_(x, nullptr);
    return padded.allFinite() ? 0 : -1;
  }

  int df(const Eigen::VectorXd& x, Eigen::MatrixXd& padded) {
    residuals_(x, &jacobian_);
    padded.setZero();
    padded.topRows(jacobian_.rows()) = jacobian_;
    padded.bottomRows(inputs()).diagonal().setConstant(1e-8);
    return 0;
  }

 private:
  const Residuals& residuals_;
  Eigen::MatrixXd jacobian_;
};

}  // namespace

Eigen::MatrixXd solve(const Eigen::MatrixXd& A, const Eigen::MatrixXd& B) {
  return decompose(A).solve(B);
}

Eigen::MatrixXd pseudo_inverse(const Eigen::MatrixXd& A) {
  return solve(A, Eigen::MatrixXd::Identity(A.rows(), A.rows()));
}

Eigen::MatrixXd weighted_fit(const Eigen::MatrixXd& V, const Eigen::VectorXd& weights) {
  const Eigen::VectorXd roots = weights.cwiseSqrt();
  return solve(roots.asDiagonal() * V, roots.asDiagonal());
}

int rank(const Eigen::MatrixXd& A) {
  return A.size() == 0 ? 0 : static_cast<int>(decompose(A).rank());
}

SymmetricEigen symmetric_eigen(const Eigen::MatrixXd& A) {
  const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> solver(A);
  return {solver.eigenvalues(), solver.eigenvectors()};
}

double levenberg_marquardt(const Residuals& residuals, Eigen::VectorXd& x, int max_evaluations) {
  PaddedResiduals padded(residuals, static_cast<int>(x.size()),
                         static_cast<int>(residuals(x, nullptr).size()));
  Eigen::LevenbergMarquardt<PaddedResiduals> solver(padded);
  solver.setExternalScaling(true);
  solver.diag().setOnes(x.size());
  solver.setFactor(0.1);
  solver.setMaxfev(max_evaluations);
  solver.setFtol(1e-4);
  solver.setXtol(1e-13);
  solver.minimize(x);
  return solver.fnorm();
}

}  // namespace byparts::dense
