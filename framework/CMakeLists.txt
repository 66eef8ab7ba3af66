byparts_library(framework
  SOURCES buffer.cpp error.cpp threads.cpp
  PUBLIC fmt::fmt Kokkos::kokkos)
