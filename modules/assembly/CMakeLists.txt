byparts_library(assembly
  SOURCES element_tables.cpp geometry.cpp halo.cpp matrices.cpp metrics.cpp neighbours.cpp
          node_sums.cpp packs.cpp shared_nodes.cpp space.cpp state.cpp symmetry.cpp transfers.cpp
          velocity_check.cpp
  PUBLIC byparts_mesh byparts_operators byparts_fields
  TASKS coupling
  TESTS assembly_test.cpp)
