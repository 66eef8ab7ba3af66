byparts_library(operators
  SOURCES faces.cpp operator.cpp sbp.cpp spectral_element.cpp
  PUBLIC byparts_cubature
  TASKS operators
  TESTS theorems_test.cpp)
