byparts_library(framework
  SOURCES error.cpp
  PUBLIC fmt::fmt)
