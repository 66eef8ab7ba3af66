// The volume term of a linear equation on affine cells, in the basis of symmetry.hpp.
#pragma once

#include "modules/assembly/shapes.hpp"

namespace byparts {

template <class Physics, class Shape>
class SymmetricVolume {
 public:
  using Values = Vec<Real, Physics::variables>;
  using Nodal = Vec<Values, Shape::node_capacity>;

  BYPARTS_INLINE SymmetricVolume(const Physics& physics, const ElementView& element,
                                 const MetricView& metrics, Item batch)
      : physics_(physics),
        symmetry_(element.symmetry),
        frame_(Frame<Physics>::load(batch.in(metrics.volume, Frame<Physics>::packs))) {}

  template <class Nodes>
  BYPARTS_INLINE void apply(const Nodes& node, Nodal& residual) const {
    apply(node, [&](int i, const Values& values) BYPARTS_LAMBDA { residual[i] = values; });
  }

  /// Calls `node(i)` once for the values at each node, and `keep(i, r)` with its residual, which is
  /// −H J du/dt.
  template <class Nodes, class Keep>
  BYPARTS_INLINE void apply(const Nodes& node, const Keep& keep) const {
    Nodal modes;
    Nodal sums;
    to_modes(node, modes);
    const double* table = symmetry_.blocks;
    if constexpr (Physics::dimension == 2) {
      within<0>(table, modes, sums);
      within<1>(table, modes, sums);
      between<0, 1>(table, modes, sums);
    } else {
      between<0, 1>(table, modes, sums);
      between<0, 2>(table, modes, sums);
      between<0, 3>(table, modes, sums);
      between<1, 2>(table, modes, sums);
      between<1, 3>(table, modes, sums);
      between<2, 3>(table, modes, sums);
    }
    to_nodes(sums, keep);
  }

 private:
  using Direction = typename Frame<Physics>::Direction;
  static constexpr int quads = Shape::quads;
  static constexpr int pairs = Shape::axes * Shape::pairs;
  static constexpr int even = quads + pairs + Shape::singles;
  static constexpr int odd = quads + Shape::pairs;

  /// Where the modes of a class begin.
  BYPARTS_INLINE static constexpr int first(int mode_class) {
    return mode_class == 0 ? 0 : even + (mode_class - 1) * odd;
  }
  /// Where the difference of a pair lies.
  BYPARTS_INLINE static constexpr int difference(int pair) {
    constexpr int on_axis = Shape::pairs > 0 ? Shape::pairs : 1;
    return first(1 + pair / on_axis) + quads + pair % on_axis;
  }

  /// The metric term of the axis that takes class a to class a xor `c`.
  [[nodiscard]] BYPARTS_INLINE Direction axis(int c) const {
    const auto& terms = frame_.terms;
    if constexpr (Physics::dimension == 2) {
      return c == 0 ? terms[0] + terms[1] : terms[0] - terms[1];
    } else {
      return terms[c % 3] + terms[(c + 1) % 3];
    }
  }

  /// The Hadamard transform of a quad, which is its own transpose.
  BYPARTS_INLINE static Vec<Values, 4> mix(const Values& a, const Values& b, const Values& c,
                                           const Values& d) {
    return {(a + b) + (c + d), (a + b) - (c + d), (a - b) + (c - d), (a - b) - (c - d)};
  }

  template <class Nodes>
  BYPARTS_INLINE void to_modes(const Nodes& node, Nodal& modes) const {
    const std::int32_t* order = symmetry_.order;
    for (int quad = 0; quad < quads; ++quad, order += 4) {
      const auto mixed = mix(node(order[0]), node(order[1]), node(order[2]), node(order[3]));
      BYPARTS_UNROLL
      for (int c = 0; c < 4; ++c) modes[first(c) + quad] = mixed[c];
    }
    BYPARTS_UNROLL
    for (int pair = 0; pair < pairs; ++pair, order += 2) {
      const Values a = node(order[0]);
      const Values b = node(order[1]);
      modes[quads + pair] = a + b;
      modes[difference(pair)] = a - b;
    }
    BYPARTS_UNROLL
    for (int i = 0; i < Shape::singles; ++i) modes[quads + pairs + i] = node(order[i]);
  }

  template <class Keep>
  BYPARTS_INLINE void to_nodes(const Nodal& sums, const Keep& keep) const {
    const std::int32_t* order = symmetry_.order;
    if constexpr (quads > 0) {
      for (int quad = 0; quad < quads; ++quad, order += 4) {
        const auto mixed =
            mix(sums[quad], sums[first(1) + quad], sums[first(2) + quad], sums[first(3) + quad]);
        BYPARTS_UNROLL
        for (int c = 0; c < 4; ++c) keep(order[c], mixed[c]);
      }
    }
    BYPARTS_UNROLL
    for (int pair = 0; pair < pairs; ++pair, order += 2) {
      keep(order[0], sums[quads + pair] + sums[difference(pair)]);
      keep(order[1], sums[quads + pair] - sums[difference(pair)]);
    }
    BYPARTS_UNROLL
    for (int i = 0; i < Shape::singles; ++i) keep(order[i], sums[quads + pairs + i]);
  }

  // Blocks are applied one variable at a time, so that a class fits the registers. Antisymmetry
  // gives two multiply-adds for each entry that is read.

  /// The fluxes of a class's modes along an axis. Those of a system are stored first, so that one
  /// loop serves all its variables.
  template <int Class>
  class Fluxes {
   public:
    static constexpr int size = Class == 0 ? even : odd;

    BYPARTS_INLINE Fluxes(const Physics& physics, const Nodal& modes, const Direction& along)
        : physics_(physics), modes_(&modes[first(Class)]), along_(along) {
      if constexpr (Physics::variables > 1) {
        for (int i = 0; i < size; ++i) stored_[i] = physics.flux(modes_[i], along);
      }
    }

    BYPARTS_INLINE Real operator()(int mode, int variable) const {
      if constexpr (Physics::variables > 1) {
        return stored_[mode][variable];
      } else {
        return physics_.flux(modes_[mode], along_)[0];
      }
    }

   private:
    const Physics& physics_;
    const Values* modes_;
    Direction along_;
    Vec<Values, (Physics::variables > 1 ? size : 1)> stored_;
  };

  /// Sets the sums of a class.
  template <int Class>
  BYPARTS_INLINE void within(const double*& table, const Nodal& modes, Nodal& sums) const {
    constexpr int size = Fluxes<Class>::size;
    const Fluxes<Class> fluxes(physics_, modes, axis(0));
    for (int v = 0; v < Physics::variables; ++v) {
      const double* entry = table;
      Vec<Real, size> flux;
      Vec<Real, size> sum{};
      BYPARTS_UNROLL
      for (int j = 0; j < size; ++j) {
        flux[j] = fluxes(j, v);
        BYPARTS_UNROLL
        for (int i = 0; i < j; ++i, ++entry) {
          sum[i] += *entry * flux[j];
          sum[j] -= *entry * flux[i];
        }
      }
      BYPARTS_UNROLL
      for (int j = 0; j < size; ++j) sums[first(Class) + j][v] = sum[j];
    }
    table += size * (size - 1) / 2;
  }

  /// Class B stays in registers while class A passes by.
  template <int A, int B>
  BYPARTS_INLINE void between(const double*& table, const Nodal& modes, Nodal& sums) const {
    constexpr int rows = Fluxes<A>::size;
    constexpr bool sets_a = Physics::dimension == 3 && B == 1;
    constexpr bool sets_b = Physics::dimension == 3 && A == 0;
    const Fluxes<A> fluxes_a(physics_, modes, axis(A ^ B));
    const Fluxes<B> fluxes_b(physics_, modes, axis(A ^ B));
    for (int v = 0; v < Physics::variables; ++v) {
      Vec<Real, odd> flux;
      Vec<Real, odd> sum;
      BYPARTS_UNROLL
      for (int j = 0; j < odd; ++j) {
        flux[j] = fluxes_b(j, v);
        sum[j] = sets_b ? Real{} : sums[first(B) + j][v];
      }
      const double* entry = table;
      for (int i = first(A); i < first(A) + rows; ++i, entry += odd) {
        const Real row_flux = fluxes_a(i - first(A), v);
        Real row_sum = sets_a ? Real{} : sums[i][v];
        BYPARTS_UNROLL
        for (int j = 0; j < odd; ++j) {
          row_sum += entry[j] * flux[j];
          sum[j] -= entry[j] * row_flux;
        }
        sums[i][v] = row_sum;
      }
      BYPARTS_UNROLL
      for (int j = 0; j < odd; ++j) sums[first(B) + j][v] = sum[j];
    }
    table += rows * odd;
  }

  const Physics& physics_;
  const SymmetryView& symmetry_;
  Frame<Physics> frame_;
};

}  // namespace byparts
