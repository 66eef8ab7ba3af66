byparts_library(operators
  SOURCES faces.cpp operator.cpp sbp.cpp spectral_element.cpp
  PUBLIC byparts_cubature)
