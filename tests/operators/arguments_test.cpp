// The functions of <byparts/operators.hpp> refuse arguments that do not fit together.
#include <doctest/doctest.h>

#include "framework/error.hpp"
#include "modules/cubature/symmetric.hpp"
#include "modules/operators/sbp.hpp"

namespace byparts {

TEST_CASE("arguments of the wrong size are refused") {
  using doctest::Contains;
  CHECK_THROWS_WITH_AS(symmetric_rule(Family::gamma, 1, 3), Contains("not 1"), InputError);
  Rule rule = symmetric_rule(Family::gamma, 3, 1);
  const Operator op = sbp_operator(rule, 1);
  for (const int axis : {-1, 3}) {
    CHECK_THROWS_WITH_AS(static_cast<void>(op.D(axis)), Contains("axes 0 to 2"), InputError);
  }
  CHECK_THROWS_WITH_AS(interpolation(op, Eigen::MatrixXd::Zero(3, 2)), Contains("2 columns"),
                       InputError);
  CHECK_THROWS_WITH_AS(split_boundary_operator(op, Eigen::VectorXd::Ones(2)),
                       Contains("2 components"), InputError);
  rule.weights = Eigen::VectorXd::Ones(3);
  CHECK_THROWS_WITH_AS(sbp_operator(rule, 1), Contains("3 weights"), InputError);
  CHECK_THROWS_WITH_AS(sbp_operator({}, 1), Contains("0 rows"), InputError);
}

TEST_CASE("a rule on an interval gives an operator, but not as a simplex with faces") {
  Rule rule = collapsed_gauss_rule(1, 5);
  CHECK_THROWS_AS(sbp_operator(rule, 2), InputError);
  rule.on_simplex = false;
  const Eigen::VectorXd x = rule.nodes;
  CHECK((sbp_operator(rule, 2).D(0) * x.cwiseAbs2() - 2 * x).norm() < 1e-13);
}

}  // namespace byparts
