byparts_library(scheme
  SOURCES continuous.cpp discontinuous.cpp discretisation.cpp model.cpp schedule.cpp
          step_bound.cpp system.cpp
  PUBLIC byparts_sat)
set_target_properties(byparts_scheme PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
