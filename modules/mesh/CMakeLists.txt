find_package(Threads REQUIRED)
byparts_library(mesh
  SOURCES box.cpp distribute.cpp draft.cpp faces.cpp gmsh.cpp groups.cpp hilbert.cpp jacobian.cpp
          lagrange.cpp partition.cpp periodic.cpp shape.cpp summary.cpp
          gmsh/child.cpp gmsh/convert.cpp gmsh/library.cpp gmsh/links.cpp gmsh/msh_copy.cpp
          gmsh/msh_sections.cpp gmsh/sdk.cpp
  PUBLIC byparts_framework
  PRIVATE Threads::Threads ${CMAKE_DL_LIBS}
  TASKS box gmsh
  TESTS box_test.cpp distribute_test.cpp geo_test.cpp lagrange_test.cpp msh_test.cpp)

# The Gmsh SDK is not linked, but loaded when a case needs it.
find_path(BYPARTS_GMSH_INCLUDE_DIR gmshc.h REQUIRED)
find_library(BYPARTS_GMSH_LIBRARY gmsh REQUIRED)
cmake_path(GET BYPARTS_GMSH_LIBRARY PARENT_PATH gmsh_folder)
target_include_directories(byparts_mesh SYSTEM PRIVATE ${BYPARTS_GMSH_INCLUDE_DIR})
target_compile_definitions(byparts_mesh PRIVATE BYPARTS_GMSH_FOLDER="${gmsh_folder}"
                                                BYPARTS_HAS_METIS=$<BOOL:${BYPARTS_MPI}>)

if(BYPARTS_MPI)
  find_path(BYPARTS_METIS_INCLUDE_DIR metis.h REQUIRED)
  find_library(BYPARTS_METIS_LIBRARY metis REQUIRED)
  target_include_directories(byparts_mesh SYSTEM PRIVATE ${BYPARTS_METIS_INCLUDE_DIR})
  target_link_libraries(byparts_mesh PRIVATE ${BYPARTS_METIS_LIBRARY})
endif()

byparts_ranks_test(unit/distribute 3 $<TARGET_FILE:test_mesh> "--test-case=every rank*")
