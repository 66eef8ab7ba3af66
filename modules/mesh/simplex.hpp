// The reference simplex: how its vertices and faces are numbered, everywhere in byparts.
//
// Vertex 0 is the origin and vertex i the i-th unit point, so the barycentric coordinates are
// λ₀ = 1 − Σξ and λᵢ = ξᵢ. Face f lies opposite vertex f and lists its vertices in ascending order.
#pragma once

#include <array>

namespace byparts {

/// A position or direction. The third coordinate is zero in two dimensions.
using Point = std::array<double, 3>;

/// The cell's vertex that is vertex `k` of face `face`.
constexpr int face_vertex(int face, int k) { return k < face ? k : k + 1; }

/// Component `axis` of −∇λ_face, the outward normal that goes with a face rule whose weights sum to
/// the measure of the unit simplex one dimension down.
constexpr double reference_normal(int face, int axis) {
  if (face == 0) return 1;
  return face == axis + 1 ? -1 : 0;
}

/// The ways in which two faces can meet: vertex k of one is vertex `face_orientations[o][k]` of the
/// other. Edges use the first two.
inline constexpr std::array<std::array<int, 3>, 6> face_orientations{
    {{0, 1, 2}, {1, 0, 2}, {0, 2, 1}, {2, 1, 0}, {1, 2, 0}, {2, 0, 1}}};

constexpr int face_orientation_count(int dimension) { return dimension == 2 ? 2 : 6; }

/// The measure of the unit simplex, for dimensions 1 to 3.
constexpr double simplex_measure(int dimension) {
  return dimension == 3 ? 1.0 / 6 : 1.0 / dimension;
}

}  // namespace byparts
