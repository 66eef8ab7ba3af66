// What a user wants to know of a mesh that has just been loaded.
#pragma once

#include <string>
#include <vector>

#include "modules/mesh/mesh.hpp"

namespace byparts {

struct MeshSummary {
  /// (d! measure / cells)^(1/d) in d dimensions: for a box of equal squares or cubes, their side.
  double mean_size = 0;
  std::vector<std::string> lines;  ///< The counts, the worst cell and the groups.
  std::string warning;             ///< Empty if all seems well.
};

MeshSummary summarise(const Mesh& whole);

}  // namespace byparts
