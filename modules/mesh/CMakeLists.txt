byparts_library(mesh
  SOURCES box.cpp draft.cpp faces.cpp hilbert.cpp jacobian.cpp lagrange.cpp periodic.cpp shape.cpp
  PUBLIC byparts_framework
  TESTS box_test.cpp lagrange_test.cpp)
