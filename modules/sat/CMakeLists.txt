byparts_library(sat
  SOURCES boundary.cpp derivative_jump.cpp derivative_jump_kernels.cpp penalties.cpp
  PUBLIC byparts_assembly
  TASKS upwind)
set_target_properties(byparts_sat PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
