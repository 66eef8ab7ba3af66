// How kernels read values that belong to other cells.
#pragma once

#include "framework/vec.hpp"

namespace byparts {

/// A kernel's work item: `simd_lanes` lanes of one batch or pack.
struct Item {
  BYPARTS_INLINE explicit Item(int item)
      : index(item / items_per_batch), lane(item % items_per_batch * simd_lanes) {}
  BYPARTS_INLINE Item(std::ptrdiff_t batch, int first_lane) : index(batch), lane(first_lane) {}

  /// The item's place in an array that has `packs` packs for each index.
  template <class T>
  BYPARTS_INLINE T* in(T* array, int packs) const {
    return array + index * packs * batch_width + lane;
  }

  std::ptrdiff_t index;
  int lane;
};

/// `SumLists` on the execution space.
template <class Integer>
struct SumView {
  const std::int32_t* start;
  const Integer* offsets;

  /// Variable v of a term lies `v * stride` after its offset.
  template <int Variables>
  BYPARTS_INLINE Vec<Real, Variables> sum(Item pack, const double* source,
                                          std::ptrdiff_t stride = batch_width) const {
    const auto term = [&](int row) BYPARTS_LAMBDA {
      return simd::gather<Variables>(source, simd::load_index(Item(row, pack.lane).in(offsets, 1)),
                                     stride);
    };
    Vec<Real, Variables> total = term(start[pack.index]);
    for (int row = start[pack.index] + 1; row < start[pack.index + 1]; ++row) total += term(row);
    return total;
  }
};

/// Where the values across each face lie. One byte names a point within the neighbour, which makes
/// the table a quarter of the size of plain offsets.
struct NeighbourView {
  const std::int32_t* base;   ///< [batch][face]
  const std::uint8_t* point;  ///< [batch][face][point]
};

/// One face's part of those tables.
class FaceNeighbour {
 public:
  BYPARTS_INLINE FaceNeighbour(const NeighbourView& view, Item batch, int faces,
                               std::ptrdiff_t face, int points)
      : base_(simd::load_index(batch.in(view.base, faces) + face * batch_width)),
        point_(batch.in(view.point, faces * points) + face * points * batch_width) {}

  /// Of the first variable of the values across point k.
  [[nodiscard]] BYPARTS_INLINE simd::Index offsets(std::ptrdiff_t k, int variables) const {
    return base_ + simd::load_index(point_ + k * batch_width) * (variables * batch_width);
  }

 private:
  simd::Index base_;
  const std::uint8_t* point_;
};

}  // namespace byparts
