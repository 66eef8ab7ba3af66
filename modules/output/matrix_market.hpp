// Operators as Matrix Market files, which SciPy, Julia and MATLAB read.
#pragma once

#include <filesystem>

#include "modules/assembly/matrices.hpp"

namespace byparts {

/// Writes nodes.mtx, H.mtx and, for each direction, Qx.mtx, Ex.mtx, Sx.mtx and Dx.mtx.
void export_operator(const std::filesystem::path& folder, const Operator& op);

/// The same, and cells.mtx: for each cell the rows of its nodes, counted from one.
void export_operator(const std::filesystem::path& folder, const GlobalOperator& op, int cell_nodes);

/// Writes NAME_plus.mtx and NAME_minus.mtx, the outflow and inflow parts of velocity · E.
void export_split(const std::filesystem::path& folder, const std::string& name, const Operator& op,
                  const Eigen::VectorXd& velocity);

}  // namespace byparts
