// Advection of a scalar. Each direction n arrives as the one number β·n.

#include <fmt/format.h>

#include "modules/equations/equations.hpp"
#include "modules/scheme/make_equation.hpp"

namespace byparts {

template <int Dimension>
struct Advection : PhysicsBase<Dimension, 1, 1> {
  using Values = Vec<Real, 1>;
  using Flow = Vec<Real, 1>;
  static constexpr bool linear = true;

  BYPARTS_INLINE static Values flux(const Values& u, const Flow& flow) { return flow[0] * u; }

  BYPARTS_INLINE static Values dissipation(const Values& own, const Values& outside,
                                           const Flow& flow) {
    return simd::abs(flow[0]) * (own - outside);
  }

  BYPARTS_INLINE static Values farfield(const Values& own, const Values& data, const Flow& flow) {
    return simd::select(flow[0] < 0, data, own);
  }

  /// Nothing comes in. A wall is meant to lie along the flow, where this hardly matters.
  BYPARTS_INLINE static Values wall(const Values& own, const Flow& flow) {
    return farfield(own, {}, flow);
  }

  BYPARTS_INLINE static Real max_speed(const Values& /*u*/) { return simd::constant<Real>(1); }
  BYPARTS_INLINE static Real entropy(const Values& u) { return u[0] * u[0]; }
  BYPARTS_INLINE static Values entropy_variables(const Values& u) { return 2.0 * u; }
};

std::shared_ptr<Equation> advection(int dimension, const Velocity& velocity,
                                    const std::string& formula) {
  const Equation::Description description{.name = "advection",
                                          .primitive = {{"u"}},
                                          .conserved = {{"u"}},
                                          .coefficients = "velocity " + formula};
  return dimension == 2 ? make_equation<PaperShapes<2>>(Advection<2>{}, description, velocity)
                        : make_equation<PaperShapes<3>>(Advection<3>{}, description, velocity);
}

std::shared_ptr<Equation> advection(const std::vector<double>& velocity) {
  const auto dimension = static_cast<int>(velocity.size());
  return advection(dimension, {uniform_field("velocity", {{"velocity", dimension}}, velocity)},
                   fmt::format("{}", fmt::join(velocity, ", ")));
}

}  // namespace byparts
