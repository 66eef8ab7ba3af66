// What a kernel knows of its element when it is compiled.
#pragma once

#include <type_traits>

#include "modules/assembly/element_view.hpp"
#include "modules/assembly/gathers.hpp"
#include "modules/assembly/limits.hpp"

namespace byparts {

/// Any operator: its sizes are read at run time.
template <bool Affine>
struct AnyShape {
  static constexpr bool fixed = false;
  static constexpr bool affine = Affine;
  static constexpr int node_capacity = max_element_nodes;
  static constexpr int point_capacity = max_face_points;

  static bool fits(const ElementView& element) { return element.affine == Affine; }
  BYPARTS_INLINE static int nodes(const ElementView& element) { return element.nodes; }
  BYPARTS_INLINE static int points(const FaceView& faces) { return faces.points; }
};

/// A symmetric operator on affine cells, with the orbits of symmetry.hpp and collocated faces.
template <int Dimension, int Quads, int Pairs, int Singles, int FacePoints>
struct FixedShape {
  static constexpr bool fixed = true;
  static constexpr bool affine = true;
  static constexpr int quads = Quads;
  static constexpr int pairs = Pairs;
  static constexpr int singles = Singles;
  static constexpr int axes = Dimension == 2 ? 1 : 3;
  static constexpr int node_capacity = 4 * Quads + 2 * axes * Pairs + Singles;
  static constexpr int point_capacity = FacePoints;

  static bool fits(const ElementView& element) {
    const SymmetryView& symmetry = element.symmetry;
    return symmetry.quads == Quads && symmetry.pairs == Pairs && symmetry.singles == Singles &&
           element.faces.collocated && element.faces.points == FacePoints;
  }
  BYPARTS_INLINE static int nodes(const ElementView& /*element*/) { return node_capacity; }
  BYPARTS_INLINE static int points(const FaceView& /*faces*/) { return FacePoints; }
};

/// Shapes to try in order.
template <class... Shapes>
struct ShapeList {
  /// Calls `use(shape)` with the first that fits.
  template <class Use>
  static void choose(const ElementView& element, const Use& use) {
    static_cast<void>(((Shapes::fits(element) && (use(Shapes{}), true)) || ...));
  }
};

using AnyShapes = ShapeList<AnyShape<true>, AnyShape<false>>;

/// The paper's operators of degrees 1 to 4, and then any other.
template <int Dimension>
using PaperShapes = std::conditional_t<
    Dimension == 2,
    ShapeList<FixedShape<2, 0, 1, 1, 2>, FixedShape<2, 0, 2, 3, 3>, FixedShape<2, 0, 5, 2, 4>,
              FixedShape<2, 0, 7, 4, 5>, AnyShape<true>, AnyShape<false>>,
    ShapeList<FixedShape<3, 1, 0, 0, 3>, FixedShape<3, 1, 1, 1, 6>, FixedShape<3, 6, 0, 0, 10>,
              FixedShape<3, 8, 2, 1, 15>, AnyShape<true>, AnyShape<false>>>;

/// The metric terms Λ_r at one place, each as a direction that the physics understands.
template <class Physics>
struct Frame {
  static constexpr int dimension = Physics::dimension;
  static constexpr int packs = dimension * Physics::directions;
  using Direction = Vec<Real, Physics::directions>;

  Vec<Direction, dimension> terms;

  BYPARTS_INLINE static Frame load(const double* metrics, int node = 0) {
    Frame frame;
    BYPARTS_UNROLL
    for (int r = 0; r < dimension; ++r) {
      frame.terms[r] = simd::load<Physics::directions>(metrics, node * dimension + r);
    }
    return frame;
  }

  /// The outward normal of a face of an affine cell.
  BYPARTS_INLINE static Direction normal(const double* metrics, int face) {
    if (face > 0) return -1.0 * simd::load<Physics::directions>(metrics, face - 1);
    const Frame frame = load(metrics);
    Direction sum = frame.terms[0];
    BYPARTS_UNROLL
    for (int r = 1; r < dimension; ++r) sum += frame.terms[r];
    return sum;
  }
};

}  // namespace byparts
