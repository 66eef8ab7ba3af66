// A stage of the discontinuous scheme: each batch of cells is read once and written once.
#pragma once

#include "framework/kokkos.hpp"
#include "modules/assembly/volume.hpp"
#include "modules/scheme/update.hpp"

namespace byparts {

template <class Physics, class Shape>
class AdvanceCells {
 public:
  AdvanceCells(const Physics& physics, const DiscontinuousView& view)
      : physics_(physics), view_(view) {}

  KOKKOS_FUNCTION void operator()(int item) const {
    const Item worker(item);
    const JobView& jobs = view_.jobs;
    if constexpr (device_layout) {
      advance({jobs.jobs[worker.index] >> JobView::stage_bits, worker.lane}, view_.stages[0]);
    } else {
      for (int job = jobs.start[worker.index]; job < jobs.start[worker.index + 1]; ++job) {
        const int stage = jobs.jobs[job] & ((1 << JobView::stage_bits) - 1);
        if (stage >= view_.stage_count) continue;
        advance({jobs.jobs[job] >> JobView::stage_bits, 0}, view_.stages[stage]);
      }
    }
  }

 private:
  static constexpr int variables = Physics::variables;
  static constexpr int sides = Physics::dimension + 1;
  using Values = Vec<Real, variables>;
  using Nodal = Vec<Values, Shape::node_capacity>;

  BYPARTS_INLINE void advance(Item batch, const StageView& stage) const {
    const int nodes = Shape::nodes(view_.element);
    const double* in = batch.in(stage.in, nodes * variables);
    const auto stored = [&](int i) BYPARTS_LAMBDA { return simd::load<variables>(in, i); };

    Nodal residual;
    if constexpr (Physics::linear) {
      compute_residual(batch, stage, stored, residual);
    } else {
      Vec<decltype(physics_.prepare(stored(0))), Shape::node_capacity> prepared;
      for (int i = 0; i < nodes; ++i) prepared[i] = physics_.prepare(stored(i));
      compute_residual(
          batch, stage, [&](int i) BYPARTS_LAMBDA { return prepared[i]; }, residual);
    }

    const double* inverse =
        Shape::affine ? view_.element.inverse_weights : batch.in(view_.metrics.inverse_mass, nodes);
    update(physics_, stage, batch, nodes, [&](int i) BYPARTS_LAMBDA {
      if constexpr (Shape::affine) {
        return inverse[i] * residual[i];
      } else {
        return simd::load<1>(inverse, i)[0] * residual[i];
      }
    });
  }

  template <class Nodes>
  BYPARTS_INLINE void compute_residual(Item batch, const StageView& stage, const Nodes& node,
                                       Nodal& residual) const {
    Volume<Physics, Shape>(physics_, view_.element, view_.metrics, batch).apply(node, residual);
    for (int face = 0; face < sides; ++face) add_face(batch, stage, face, node, residual);
  }

  template <class Nodes>
  BYPARTS_INLINE void add_face(Item batch, const StageView& stage, int face, const Nodes& node,
                               Nodal& residual) const {
    const FaceView& faces = view_.element.faces;
    const int points = Shape::points(faces);
    const int reads = Shape::fixed ? points : faces.reads;
    const std::int32_t* support = faces.support + std::ptrdiff_t{face} * reads;
    const double* lift = faces.lift + std::ptrdiff_t{face} * reads * points;
    const FaceNeighbour across(view_.neighbours, batch, sides, face, points);
    const double* neighbours = stage.across;
    const double upwinding = view_.upwinding;

    typename Frame<Physics>::Direction normal{};
    if constexpr (Shape::affine) {
      normal = Frame<Physics>::normal(batch.in(view_.metrics.volume, Frame<Physics>::packs), face);
    }
    const auto term = [&](int k, const auto& own) BYPARTS_LAMBDA {
      if constexpr (!Shape::affine) {
        normal = simd::load<Physics::directions>(
            batch.in(view_.metrics.normals, sides * points * Physics::directions),
            face * points + k);
      }
      const Values outside = simd::gather<variables>(neighbours, across.offsets(k, variables));
      return face_term(physics_, own, physics_.prepare(outside), normal, upwinding);
    };

    // Flux differencing is offered with a diagonal E only.
    if (!Physics::linear || (!Shape::fixed && faces.diagonal)) {
      for (std::ptrdiff_t k = 0; k < points; ++k) {
        residual[support[k]] += lift[k * (points + 1)] * term(k, node(support[k]));
      }
    } else if constexpr (Physics::linear) {
      Vec<Values, Shape::point_capacity> terms;
      if constexpr (Shape::fixed && variables == 1) {
        BYPARTS_UNROLL
        for (int k = 0; k < Shape::point_capacity; ++k) terms[k] = term(k, node(support[k]));
      } else {
        const bool collocated = Shape::fixed || faces.collocated;
        const double* traces = batch.in(neighbours, collocated ? 0 : sides * points * variables);
        for (int k = 0; k < points; ++k) {
          terms[k] = term(
              k, collocated ? node(support[k]) : simd::load<variables>(traces, face * points + k));
        }
      }
      lift_face<Shape::fixed ? Shape::point_capacity : 0>(
          lift, reads, points, terms,
          [&](int row) BYPARTS_LAMBDA -> Values& { return residual[support[row]]; });
    }
  }

  Physics physics_;
  DiscontinuousView view_;
};

template <class Physics>
struct FillGhosts {
  Physics physics;
  BoundaryView boundary;
  const double* array;
  double* ghosts;

  KOKKOS_FUNCTION void operator()(int item) const {
    const Item batch(item);
    for (int k = 0; k < boundary.points; ++k) {
      const auto own = boundary.read<Physics>(array, batch, k, boundary.points);
      simd::store(batch.in(ghosts, boundary.points * Physics::variables), k,
                  boundary.ghost(physics, batch, k, own));
    }
  }
};

}  // namespace byparts
