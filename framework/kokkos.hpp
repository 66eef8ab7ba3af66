// Kokkos, in the few forms that byparts uses. All of them hold from version 3.4 to 5.
#pragma once

#include <Kokkos_Core.hpp>
#include <string>
#include <type_traits>

namespace byparts {

using Execution = Kokkos::DefaultExecutionSpace;

inline constexpr bool runs_on_host = std::is_same_v<Execution, Kokkos::DefaultHostExecutionSpace>;

/// Calls `kernel(item)` for each item below `items`. Pass a label that outlives the call, such as a
/// static: building a string here would allocate in every stage.
template <class Kernel>
void launch(const std::string& label, int items, const Kernel& kernel) {
  if (items == 0) return;
  Kokkos::parallel_for(label, Kokkos::RangePolicy<Execution, Kokkos::IndexType<int>>(0, items),
                       kernel);
}

}  // namespace byparts
