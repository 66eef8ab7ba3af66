// The results as text for a terminal.
#pragma once

#include "framework/run/results.hpp"

namespace byparts {

/// A row for each run, in as many tables as 100 columns need. Metrics that are the same in all runs
/// are listed once.
std::string format_table(const Results& results);

}  // namespace byparts
