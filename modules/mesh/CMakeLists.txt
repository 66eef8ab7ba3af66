byparts_library(mesh
  SOURCES box.cpp distribute.cpp draft.cpp faces.cpp hilbert.cpp jacobian.cpp lagrange.cpp
          partition.cpp periodic.cpp shape.cpp summary.cpp
  PUBLIC byparts_framework
  TASKS box
  TESTS box_test.cpp distribute_test.cpp lagrange_test.cpp)

if(BYPARTS_MPI)
  find_path(BYPARTS_METIS_INCLUDE_DIR metis.h REQUIRED)
  find_library(BYPARTS_METIS_LIBRARY metis REQUIRED)
  target_include_directories(byparts_mesh SYSTEM PRIVATE ${BYPARTS_METIS_INCLUDE_DIR})
  target_link_libraries(byparts_mesh PRIVATE ${BYPARTS_METIS_LIBRARY})
endif()
target_compile_definitions(byparts_mesh PRIVATE BYPARTS_HAS_METIS=$<BOOL:${BYPARTS_MPI}>)
