byparts_library(fields
  SOURCES field.cpp
  PUBLIC byparts_framework
  TASKS expression)
