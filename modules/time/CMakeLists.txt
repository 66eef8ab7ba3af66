byparts_library(time
  SOURCES integrate.cpp schemes.cpp
  PUBLIC byparts_scheme
  TASKS runge_kutta
  TESTS time_test.cpp allocations.cpp
  TEST_LIBRARIES byparts_equations)
