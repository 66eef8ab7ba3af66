byparts_library(operators
  SOURCES faces.cpp operator.cpp sbp.cpp spectral_element.cpp
  PUBLIC byparts_cubature
  TASKS operators
  TESTS arguments_test.cpp theorems_test.cpp)
