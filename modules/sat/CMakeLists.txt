byparts_library(sat
  SOURCES boundary.cpp derivative_jump.cpp derivative_jump_kernels.cpp penalties.cpp
  PUBLIC byparts_assembly
  TASKS upwind)
