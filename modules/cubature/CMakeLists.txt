byparts_library(cubature
  SOURCES basis.cpp conditions.cpp dense.cpp derive.cpp domain.cpp layouts.cpp orbit.cpp rule.cpp symmetric.cpp
  PUBLIC byparts_framework Eigen3::Eigen)

add_executable(tabulate_rules EXCLUDE_FROM_ALL tabulate.cpp)
target_link_libraries(tabulate_rules PRIVATE byparts_cubature)
add_custom_target(rule_tables
  COMMAND tabulate_rules ${CMAKE_CURRENT_SOURCE_DIR}/tables.inc
  COMMENT "Deriving the built-in cubature rules"
  USES_TERMINAL)
