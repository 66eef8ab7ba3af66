// The explicit schemes, each as the list of fused stages that make one step.
#pragma once

#include <span>

#include "modules/time/run.hpp"

namespace byparts {

/// Takes steps with the scheme of a run, and holds the states that it needs on the way.
class Stepper {
 public:
  /// Throws an InputError for an unknown scheme. Gives the run a `previous` state if it needs one.
  explicit Stepper(Run& run);

  /// Advances the run's state by `run.dt`, from `run.time` to `end`. Returns whether the result is
  /// admissible on this rank.
  bool step(double end);

  [[nodiscard]] int stages() const;
  /// The scheme is stable for Δt L in the left half of the disc of this radius, or in the case of
  /// leapfrog on its diameter.
  [[nodiscard]] double stable_radius() const;
  [[nodiscard]] bool is_leapfrog() const;

  static std::vector<std::string> names();

 private:
  struct Scheme;
  static std::span<const Scheme> schemes();

  bool rk4(double end);
  bool rk4_linear();
  bool ssp_rk3(double end);
  bool low_storage_rk4(double end);
  bool leapfrog(double end);

  Run& run_;
  const Scheme* scheme_ = nullptr;
  State a_;
  State b_;
  State sum_;
};

}  // namespace byparts
