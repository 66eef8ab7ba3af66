find_package(ZLIB REQUIRED)

byparts_library(diagnostics
  SOURCES error.cpp forces.cpp history.cpp integrals.cpp locate.cpp probes.cpp
  PUBLIC byparts_output
  PRIVATE ZLIB::ZLIB
  TASKS error energy totals probes forces)
set_target_properties(byparts_diagnostics PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
