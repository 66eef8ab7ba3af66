// Systems and states for the tests of the equations and the time loop.
#pragma once

#include "modules/equations/equations.hpp"
#include "modules/scheme/system.hpp"
#include "tests/assembly/spaces.hpp"

namespace byparts::testing {

inline std::shared_ptr<const Field> make_field(std::vector<Variable> variables,
                                               const Field::Evaluator& values,
                                               bool depends_on_time = false) {
  return std::make_shared<Field>("test", std::move(variables), depends_on_time,
                                 [values] { return values; });
}

inline std::vector<double> slanted(int dimension) {
  return dimension == 2 ? std::vector{1.0, -0.6} : std::vector{1.0, -0.6, 0.3};
}

/// All boundaries are far fields with these data, or walls if there are none.
inline Terms make_terms(double sigma = 1, const std::shared_ptr<const Field>& data = {}) {
  Terms terms;
  terms.penalties.sigma = sigma;
  terms.penalties.boundaries = {
      {"default", data ? BoundaryType::farfield : BoundaryType::wall, data}};
  return terms;
}

/// Primitive variables between ½ and 3/2, independently at each node.
inline State random_state(const System& system, unsigned seed = 1) {
  std::mt19937 random(seed);
  std::uniform_real_distribution<double> uniform(0.5, 1.5);
  State state = system.make_state();
  state.write([&](const NodalValues<double>& values) {
    std::vector<double> point(values.variables);
    for (std::int32_t slot = 0; slot < system.space().slots(); ++slot) {
      std::ranges::generate(point, [&] { return uniform(random); });
      system.equation().to_conserved(point);
      for (int v = 0; v < values.variables; ++v) values(slot, v) = point[v];
    }
  });
  return state;
}

inline State rate_of(System& system, const State& state, double time = 0) {
  State rate = system.make_state();
  system.evaluate(state, time, rate);
  return rate;
}

/// Cell by cell, node by node.
inline Eigen::VectorXd flatten(const State& state) {
  const NodalValues<const double> values = state.read();
  std::vector<double> flat;
  for (std::int32_t cell = 0; cell < values.space->mesh().owned_cells; ++cell) {
    for (int node = 0; node < values.space->op().size(); ++node) {
      for (int v = 0; v < values.variables; ++v) flat.push_back(values(cell, node, v));
    }
  }
  return Eigen::Map<Eigen::VectorXd>(flat.data(), static_cast<Eigen::Index>(flat.size()));
}

inline double largest(const Eigen::VectorXd& values) {
  double most = 0;
  for (const double value : values) {
    if (std::isnan(value)) return value;
    most = std::max(most, std::abs(value));
  }
  return most;
}

}  // namespace byparts::testing
