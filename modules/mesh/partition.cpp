#include "modules/mesh/partition.hpp"

#if BYPARTS_HAS_METIS
#include <metis.h>
#endif

#include <algorithm>

#include "framework/error.hpp"

namespace byparts {
namespace {

#if BYPARTS_HAS_METIS
std::vector<std::int32_t> metis_partition(const Mesh& whole, idx_t parts) {
  // Across a short period a cell meets itself, or one neighbour twice; METIS allows neither.
  std::vector<idx_t> first{0};
  std::vector<idx_t> neighbours;
  neighbours.reserve(whole.links.size());
  for (std::int32_t cell = 0; cell < whole.cells(); ++cell) {
    for (int face = 0; face < whole.faces_per_cell(); ++face) {
      const idx_t other = whole.link(cell, face).cell;
      const bool known =
          std::find(neighbours.begin() + first.back(), neighbours.end(), other) != neighbours.end();
      if (other >= 0 && other != cell && !known) neighbours.push_back(other);
    }
    first.push_back(static_cast<idx_t>(neighbours.size()));
  }

  std::array<idx_t, METIS_NOPTIONS> options{};
  METIS_SetDefaultOptions(options.data());
  // In thousandths. Every stage waits for the largest part, so balance matters more than the cut.
  options[METIS_OPTION_UFACTOR] = 5;
  idx_t cells = whole.cells();
  idx_t constraints = 1;
  idx_t cut = 0;
  std::vector<idx_t> part(cells);
  const int status =
      METIS_PartGraphKway(&cells, &constraints, first.data(), neighbours.data(), nullptr, nullptr,
                          nullptr, &parts, nullptr, nullptr, options.data(), &cut, part.data());
  if (status != METIS_OK) {
    throw RunError(whole.source + ": METIS could not partition the mesh" +
                   (status == METIS_ERROR_MEMORY ? ", for lack of memory" : ""));
  }
  return {part.begin(), part.end()};
}
#endif

}  // namespace

std::vector<std::int32_t> partition_cells(const Mesh& whole, int parts) {
#if BYPARTS_HAS_METIS
  // With fewer, METIS leaves parts empty and complains on standard output.
  constexpr int least_cells_per_part = 16;
  if (parts > 1 && whole.cells() / parts >= least_cells_per_part) {
    return metis_partition(whole, parts);
  }
#endif
  std::vector<std::int32_t> rank(whole.cells());
  for (std::int64_t cell = 0; cell < whole.cells(); ++cell) {
    rank[cell] = static_cast<std::int32_t>(cell * parts / whole.cells());
  }
  return rank;
}

}  // namespace byparts
