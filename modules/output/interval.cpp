#include "modules/output/interval.hpp"

#include <cmath>

namespace byparts {

bool Interval::is_due(const Run& run) const {
  if (run.step == 0 || run.finished()) return true;
  if (steps > 0) return run.step % steps == 0;
  if (time <= 0) return false;
  if (time <= run.dt) return true;
  // A step that falls short of a multiple by round-off alone has reached it.
  const double slack = 1e-6 * run.dt;
  return std::floor((run.time + slack) / time) > std::floor((run.time - run.dt + slack) / time);
}

}  // namespace byparts
