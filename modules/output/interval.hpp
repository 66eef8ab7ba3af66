// How often an observer looks at a run.
#pragma once

#include <cstdint>

#include "modules/time/run.hpp"

namespace byparts {

/// At most one of the two is set. The time step is never shortened to meet an interval.
struct Interval {
  std::int64_t steps = 0;
  double time = 0;

  [[nodiscard]] bool is_set() const { return steps > 0 || time > 0; }

  /// True for the first and last states, and for the first state at or past each multiple of the
  /// interval. It depends on nothing but the run, so a resumed run keeps to the same steps.
  [[nodiscard]] bool is_due(const Run& run) const;
};

}  // namespace byparts
