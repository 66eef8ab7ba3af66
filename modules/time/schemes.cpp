#include "modules/time/schemes.hpp"

#include <fmt/format.h>

#include "framework/error.hpp"

namespace byparts {

struct Stepper::Scheme {
  std::string_view name;
  bool (Stepper::*step)(double end);
  int stages;
  double stable_radius;
};

std::span<const Stepper::Scheme> Stepper::schemes() {
  static constexpr std::array<Scheme, 4> all{
      {{"rk4", &Stepper::rk4, 4, 2.615},
       {"ssp_rk3", &Stepper::ssp_rk3, 3, 1.732},
       {"low_storage_rk4", &Stepper::low_storage_rk4, 5, 3.168},
       {"leapfrog", &Stepper::leapfrog, 1, 0.95}}};
  return all;
}

std::vector<std::string> Stepper::names() {
  std::vector<std::string> names;
  for (const Scheme& scheme : schemes()) names.emplace_back(scheme.name);
  return names;
}

Stepper::Stepper(Run& run) : run_(run) {
  for (const Scheme& scheme : schemes()) {
    if (scheme.name == run.scheme) scheme_ = &scheme;
  }
  if (scheme_ == nullptr) {
    throw InputError(
        fmt::format("unknown scheme '{}'; choose one of {}", run.scheme, fmt::join(names(), ", ")));
  }
  const System& system = *run.system;
  a_ = system.make_state();
  b_ = system.make_state();
  if (is_leapfrog()) run.previous = system.make_state();
  const bool takes_rk4 = is_leapfrog() || scheme_->step == &Stepper::rk4;
  if (takes_rk4 && !system.is_linear_autonomous()) sum_ = system.make_state();
}

bool Stepper::step(double end) { return (this->*scheme_->step)(end); }
int Stepper::stages() const { return scheme_->stages; }
double Stepper::stable_radius() const { return scheme_->stable_radius; }
bool Stepper::is_leapfrog() const { return scheme_->step == &Stepper::leapfrog; }

bool Stepper::rk4(double end) {
  if (run_.system->is_linear_autonomous()) return rk4_linear();
  State* u = &run_.state;
  const double dt = run_.dt;
  const auto stage = [&](const State* in, double time, State* out, double advance, double weight) {
    return Stage{.in = in,
                 .time = time,
                 .out = out,
                 .base = u,
                 .rate_factor = advance * dt,
                 .sum = &sum_,
                 .kept = in == u ? u : &sum_,
                 .sum_rate_factor = weight * dt};
  };
  const double middle = run_.time + dt / 2;
  return run_.system->run(
      std::array{stage(u, run_.time, &a_, 0.5, 1.0 / 6), stage(&a_, middle, &b_, 0.5, 1.0 / 3),
                 stage(&b_, middle, &a_, 1, 1.0 / 3),
                 Stage{.in = &a_, .time = end, .out = u, .base = &sum_, .rate_factor = dt / 6}});
}

/// For f = L u + g, a step of RK4 is a polynomial in L. Horner's rule needs no running sum.
bool Stepper::rk4_linear() {
  State* u = &run_.state;
  const auto stage = [&](const State* in, State* out, int divisor) {
    return Stage{
        .in = in, .time = run_.time, .out = out, .base = u, .rate_factor = run_.dt / divisor};
  };
  return run_.system->run(
      std::array{stage(u, &a_, 4), stage(&a_, &b_, 3), stage(&b_, &a_, 2), stage(&a_, u, 1)});
}

/// Shu and Osher, J. Comput. Phys. 77 (1988).
bool Stepper::ssp_rk3(double end) {
  State* u = &run_.state;
  const auto stage = [&](const State* in, double time, State* out, double weight) {
    return Stage{.in = in,
                 .time = time,
                 .out = out,
                 .base = u,
                 .base_factor = 1 - weight,
                 .in_factor = weight,
                 .rate_factor = weight * run_.dt};
  };
  return run_.system->run(std::array{stage(u, run_.time, &a_, 1), stage(&a_, end, &b_, 0.25),
                                     stage(&b_, run_.time + run_.dt / 2, u, 2.0 / 3)});
}

/// Carpenter and Kennedy, NASA TM 109112 (1994): k ← A k + Δt f(u), then u ← u + B k. A fused stage
/// cannot write the state that neighbours are reading, so u alternates between two.
bool Stepper::low_storage_rk4(double /*end*/) {
  constexpr std::array A{0.0, -567301805773.0 / 1357537059087, -2404267990393.0 / 2016746695238,
                         -3550918686646.0 / 2091501179385, -1275806237668.0 / 842570457699};
  constexpr std::array B{1432997174477.0 / 9575080441755, 5161836677717.0 / 13612068292357,
                         1720146321549.0 / 2090206949498, 3134564353537.0 / 4481467310338,
                         2277821191437.0 / 14882151754819};
  constexpr std::array C{0.0, 1432997174477.0 / 9575080441755, 2526269341429.0 / 6820363962896,
                         2006345519317.0 / 3224310063776, 2802321613138.0 / 2924317926251};
  std::array<Stage, A.size()> stages;
  for (std::size_t s = 0; s < stages.size(); ++s) {
    // The first stage reads nothing of the step before, which a checkpoint does not hold.
    const State* k = s == 0 ? &run_.state : &b_;
    stages[s] = {.in = s % 2 == 0 ? &run_.state : &a_,
                 .time = run_.time + C[s] * run_.dt,
                 .out = s % 2 == 0 ? &a_ : &run_.state,
                 .base = k,
                 .base_factor = B[s] * A[s],
                 .in_factor = 1,
                 .rate_factor = B[s] * run_.dt,
                 .sum = &b_,
                 .kept = k,
                 .kept_factor = A[s],
                 .sum_rate_factor = run_.dt};
  }
  const bool admissible = run_.system->run(stages);
  std::swap(run_.state, a_);
  return admissible;
}

/// The first step is one of RK4.
bool Stepper::leapfrog(double end) {
  if (run_.step == 0) {
    run_.previous.copy_from(run_.state);
    return rk4(end);
  }
  const bool admissible = run_.system->run(std::array{Stage{.in = &run_.state,
                                                            .time = run_.time,
                                                            .out = &run_.previous,
                                                            .base = &run_.previous,
                                                            .rate_factor = 2 * run_.dt}});
  std::swap(run_.state, run_.previous);
  return admissible;
}

}  // namespace byparts
