// Observed orders of convergence over a sweep.
#pragma once

#include "framework/run/results.hpp"

namespace byparts {

/// Gives each converging metric KEY a companion KEY_rate, log(e₁/e₂) / log(h₁/h₂), in every run
/// that has a coarser neighbour. Neighbours differ in just one swept parameter: the one that
/// changes the mesh size h the most.
void add_rates(Results& results);

}  // namespace byparts
