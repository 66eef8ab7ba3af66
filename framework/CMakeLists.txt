byparts_library(framework
  SOURCES buffer.cpp console.cpp context.cpp error.cpp expression.cpp files.cpp memory.cpp
          place.cpp ranks.cpp runtime.cpp signals.cpp task.cpp text.cpp threads.cpp
  PUBLIC fmt::fmt Kokkos::kokkos
  PRIVATE muparser::muparser)

set_source_files_properties(runtime.cpp TARGET_DIRECTORY byparts_framework PROPERTIES
  COMPILE_DEFINITIONS "BYPARTS_VERSION=\"${PROJECT_VERSION}\";BYPARTS_HAS_MPI=$<BOOL:${BYPARTS_MPI}>")
if(BYPARTS_MPI)
  target_sources(byparts_framework PRIVATE ranks_mpi.cpp)
  target_link_libraries(byparts_framework PRIVATE MPI::MPI_C)
  set_source_files_properties(ranks_mpi.cpp PROPERTIES
                              COMPILE_DEFINITIONS "OMPI_SKIP_MPICXX;MPICH_SKIP_MPICXX")
else()
  target_sources(byparts_framework PRIVATE ranks_alone.cpp)
endif()
