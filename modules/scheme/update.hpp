// The Runge-Kutta update with which every kernel ends.
#pragma once

#include "modules/scheme/kernels.hpp"

namespace byparts {

/// Updates the `count` packs of nodes that belong to an item. `decay(i)` is −du/dt without sources.
template <class Physics, class Decay>
BYPARTS_INLINE void update(const Physics& physics, const StageView& stage, Item item, int count,
                           const Decay& decay) {
  constexpr int variables = Physics::variables;
  const int packs = count * variables;
  double* out = item.in(stage.out, packs);
  const double* base = item.in(stage.base, packs);
  // Local copies, which the stores below cannot be suspected of changing.
  const double rate_factor = stage.rate_factor;

  if (stage.plain) {
    BYPARTS_UNROLL_BY_6
    for (int i = 0; i < count; ++i) {
      simd::store(out, i, simd::load<variables>(base, i) - rate_factor * decay(i));
    }
  } else {
    const StageView local = stage;
    const auto read = [&](const double* array, int i) BYPARTS_LAMBDA {
      return simd::load<variables>(item.in(array, packs), i);
    };
    for (int i = 0; i < count; ++i) {
      auto loss = decay(i);
      if (local.source != nullptr) loss -= read(local.source, i);
      const auto start =
          local.base_factor * read(local.base, i) + local.in_factor * read(local.in, i);
      if (local.sum != nullptr) {
        simd::store(item.in(local.sum, packs), i,
                    local.kept_factor * read(local.kept, i) - local.sum_rate_factor * loss);
      }
      simd::store(out, i, start - rate_factor * loss);
    }
  }

  if (stage.failed == nullptr) return;
  bool admissible = true;
  Vec<Real, variables> zero_if_finite{};
  for (int i = 0; i < count; ++i) {
    const auto u = simd::load<variables>(out, i);
    zero_if_finite += 0.0 * u;
    admissible &= physics.is_admissible(u);
  }
  if (!admissible || !simd::all(dot(zero_if_finite, zero_if_finite) == 0)) *stage.failed = 1;
}

}  // namespace byparts
