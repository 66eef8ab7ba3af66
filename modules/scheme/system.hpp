// The semi-discrete system du/dt = f(u, t): volume terms and penalties, on the execution space.
#pragma once

#include <array>
#include <memory>
#include <span>

#include "modules/assembly/limits.hpp"
#include "modules/assembly/state.hpp"
#include "modules/scheme/equation.hpp"

namespace byparts {

/// One evaluation of f = f(in, time), fused with what a Runge-Kutta scheme does with it:
///
///     out = base_factor · base + in_factor · in + rate_factor · f
///     sum = kept_factor · kept + sum_rate_factor · f          (if `sum` is given)
///
/// `base` and `kept` are read before anything is written, so either may be `out` or `sum`. Neither
/// `out` nor `sum` may be `in`.
struct Stage {
  const State* in = nullptr;
  double time = 0;

  State* out = nullptr;
  const State* base = nullptr;
  double base_factor = 1;
  double in_factor = 0;
  double rate_factor = 0;

  State* sum = nullptr;
  const State* kept = nullptr;
  double kept_factor = 1;
  double sum_rate_factor = 0;
};

/// Integrals over the whole domain, in the norm H.
struct Integrals {
  /// uᵀHu for advection, the acoustic energy (twice the physical one), or the total entropy.
  double energy = 0;
  /// Its derivative in time, if the rate of the state was given.
  double energy_rate = 0;
  std::array<double, max_variables> totals{};  ///< Of the conserved variables.
};

/// What limits the time step, over the whole domain.
struct Speeds {
  double fastest = 0;         ///< The largest wave speed.
  double per_size = 0;        ///< The largest ratio of wave speed to cell size.
  double spectral_bound = 0;  ///< No point of the numerical range of ∂f/∂u lies farther out.
};

/// All functions that take a state are collective. None allocates, and none gives a result that
/// depends on the number of threads.
class System {
 public:
  System(std::shared_ptr<const Space> space, std::shared_ptr<const Equation> equation)
      : space_(std::move(space)), equation_(std::move(equation)) {}
  virtual ~System() = default;

  [[nodiscard]] const Space& space() const { return *space_; }
  [[nodiscard]] const Equation& equation() const { return *equation_; }
  [[nodiscard]] const std::shared_ptr<const Equation>& shared_equation() const { return equation_; }

  /// Whether f(u, t) = L u + g, with neither L nor g depending on time.
  [[nodiscard]] virtual bool is_linear_autonomous() const = 0;
  /// Whether any penalty takes energy out.
  [[nodiscard]] virtual bool is_dissipative() const = 0;

  /// A state of zeros that the kernels can work on.
  [[nodiscard]] State make_state() const { return {space_, equation_->variables(), ghost_packs()}; }

  /// Runs up to `max_stages` stages, each of which may read the one before. Returns whether the
  /// last one's result is admissible on this rank.
  virtual bool run(std::span<const Stage> stages) = 0;
  /// rate = f(state, time)
  void evaluate(const State& state, double time, State& rate);

  virtual Integrals integrals(const State& state, const State* rate) = 0;
  double energy(const State& state) { return integrals(state, nullptr).energy; }
  virtual Speeds speeds(const State& state) = 0;

 private:
  [[nodiscard]] virtual int ghost_packs() const = 0;

  std::shared_ptr<const Space> space_;
  std::shared_ptr<const Equation> equation_;
};

/// Evaluates a field, with one evaluator for each host thread, in all slots. If an equation is
/// given, the field has its primitive variables and the result its conserved ones.
void evaluate_at_nodes(const Space& space, const std::vector<Field::Evaluator>& evaluators,
                       double time, const Equation* conversion, const NodalValues<double>& into);

/// A field's primitive variables at the nodes, as a state of the system.
State sample(const System& system, const Field& field, double time);

}  // namespace byparts
