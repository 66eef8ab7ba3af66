byparts_library(scheme
  SOURCES continuous.cpp discontinuous.cpp discretisation.cpp model.cpp schedule.cpp
          step_bound.cpp system.cpp
  PUBLIC byparts_sat)
