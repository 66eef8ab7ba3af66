// The kernels of one equation, as the code that launches them sees them, and what each reads.
#pragma once

#include "modules/assembly/limits.hpp"
#include "modules/sat/face_terms.hpp"

namespace byparts {

/// A `Stage` on the execution space.
struct StageView {
  const double* in = nullptr;
  double* across = nullptr;        ///< The array that `Neighbours` indexes, with room for ghosts.
  const double* source = nullptr;  ///< Added to the rate, if given.

  double* out = nullptr;
  const double* base = nullptr;
  double base_factor = 1;
  double in_factor = 0;
  double rate_factor = 0;

  double* sum = nullptr;
  const double* kept = nullptr;
  double kept_factor = 1;
  double sum_rate_factor = 0;

  bool plain = false;              ///< All there is to do is out = base + rate_factor · f.
  std::int32_t* failed = nullptr;  ///< If given, set to 1 where `out` is not admissible.
};

/// One stage of one batch, which packs into one integer.
struct Job {
  BYPARTS_INLINE explicit Job(std::int32_t packed) : batch(packed >> 3), stage(packed & 7) {}
  static std::int32_t pack(std::int32_t batch, int stage) { return batch << 3 | stage; }

  std::int32_t batch;
  int stage;
};

/// Each of several workers takes its own run of jobs, in order. On a device, every job is a worker.
struct JobView {
  int workers = 0;
  const std::int32_t* start = nullptr;
  const std::int32_t* jobs = nullptr;
};

struct DiscontinuousView {
  ElementView element;
  MetricView metrics;
  NeighbourView neighbours{};
  double upwinding = 0;
  JobView jobs;
  int stage_count = 0;  ///< Jobs of later stages are skipped.
  Vec<StageView, device_layout ? 1 : max_stages> stages{};
};

/// The plan of node_sums.hpp.
struct ContinuousView {
  ElementView element;
  MetricView metrics;
  StageView stage;
  int batches = 0;
  const std::int32_t* cell_offsets = nullptr;
  const double* extra_residual = nullptr;  ///< Added to that of the cells, if given.

  int workers = 0;
  int patch_count = 0;
  const std::int32_t* patches = nullptr;
  int patch_batches = 0;
  int most_patch_packs = 0;
  SumView<std::uint16_t> in_patch{};
  const std::int32_t* patch_start = nullptr;
  const std::int32_t* target = nullptr;
  /// [worker][variable][slot]. On a device, every patch is a worker.
  double* scratch = nullptr;
  int scratch_slots = 0;

  double* partials = nullptr;
  int first_boundary_pack = 0;
  SumView<std::int32_t> shared{};
  int first_shared_pack = 0;
  int shared_packs = 0;
};

/// Sums over chunks of a fixed size, so that their order does not depend on the threads.
struct IntegralView {
  static constexpr int chunk_packs = 128;

  int packs = 0;
  const double* weights = nullptr;
  const double* state = nullptr;
  const double* rate = nullptr;  ///< May be null.
  double* sums = nullptr;        ///< [chunk][energy, its rate, the variables]

  [[nodiscard]] int chunks() const { return (packs + chunk_packs - 1) / chunk_packs; }
};

/// The largest products of the wave speed in a discontinuous cell with its `factors`.
struct SpeedView {
  static constexpr int chunk_batches = 16;

  int batches = 0;
  int nodes = 0;
  const double* state = nullptr;
  const double* factors = nullptr;  ///< [batch][the three of `Speeds`]
  double* largest = nullptr;        ///< [chunk][the same]

  [[nodiscard]] int chunks() const { return (batches + chunk_batches - 1) / chunk_batches; }
};

class Kernels {
 public:
  virtual ~Kernels() = default;

  /// Volume term, penalties and update, fused.
  virtual void advance_cells(const DiscontinuousView& view) const = 0;
  virtual void fill_ghosts(const BoundaryView& boundary, const double* array,
                           double* ghosts) const = 0;

  // Only linear equations have the continuous coupling.
  virtual void advance_patches(const ContinuousView& view) const = 0;
  virtual void lift_boundary(const ContinuousView& view, const BoundaryView& boundary,
                             double upwinding) const = 0;
  virtual void advance_shared_nodes(const ContinuousView& view) const = 0;

  virtual void integrate(const IntegralView& view) const = 0;
  virtual void find_speeds(const SpeedView& view) const = 0;
};

}  // namespace byparts
