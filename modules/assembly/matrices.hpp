// The assembled operators as sparse matrices, for export and study. The solver never forms them.
#pragma once

#include <Eigen/SparseCore>
#include <vector>

#include "modules/assembly/space.hpp"

namespace byparts {

using SparseMatrix = Eigen::SparseMatrix<double, Eigen::RowMajor>;

/// The paper's global operator. With the discontinuous coupling it is block diagonal: the penalties
/// between cells belong to the equation and are not part of it.
struct GlobalOperator {
  /// The row of node i of a cell, at `cell * op.size() + i`. Rows are numbered as cells meet them.
  std::vector<std::int32_t> row;
  Eigen::MatrixXd nodes;  ///< One row of coordinates for each.
  Eigen::VectorXd H;
  std::vector<SparseMatrix> Q;  ///< For each direction.
  std::vector<SparseMatrix> E;

  [[nodiscard]] SparseMatrix S(int axis) const;
  [[nodiscard]] SparseMatrix D(int axis) const;
};

/// Throws an InputError on more than one rank.
GlobalOperator assemble(const Space& space);

}  // namespace byparts
