find_package(HDF5 1.10.7 REQUIRED COMPONENTS C)
find_package(ZLIB REQUIRED)

byparts_library(output
  SOURCES base64.cpp cell_blocks.cpp cell_identity.cpp checkpoint_file.cpp checkpoints.cpp
          hdf5_file.cpp interval.cpp matrix_market.cpp primitives.cpp series.cpp snapshots.cpp
          vtk_cell.cpp vtu.cpp
  PUBLIC byparts_time
  PRIVATE HDF5::HDF5 ZLIB::ZLIB
  TASKS vtk checkpoint operators
  TESTS files_test.cpp)
