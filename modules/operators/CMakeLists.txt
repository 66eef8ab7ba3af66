byparts_library(operators
  SOURCES faces.cpp operator.cpp sbp.cpp spectral_element.cpp
  PUBLIC byparts_cubature
  TASKS operators
  TESTS theorems_test.cpp)
set_target_properties(byparts_operators PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
