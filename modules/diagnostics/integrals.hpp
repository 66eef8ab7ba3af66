// Gauges of what the scheme bounds or conserves: the energy or entropy, and the totals.
#pragma once

#include "modules/diagnostics/history.hpp"

namespace byparts {

/// Columns: `energy`, and `rate`, its derivative in time by the semi-discrete system.
/// Summary: `change`, `initial`, `max_increase`, `max_rate`, `max_abs_rate`.
Gauge energy_gauge(const Run& run);

/// Columns: the integral of each conserved component. Summary: `drift`, then `drift_` and each
/// column, the farthest that it strays from its first value.
Gauge totals_gauge(const Run& run);

}  // namespace byparts
