title: "The paper's spectra of Sx + Sy"

parameters:
  method: sbp
  p: 2
  n: 12

pipeline:
  mesh:
    module: mesh.box
    cells: [n, n]
    periodic: [x, y]
    map:
      - x + sin(2*pi*x) * sin(2*pi*y) / 40
      - y + sin(2*pi*x) * sin(2*pi*y) / 40
  cubature: {module: cubature.symmetric, degree: 2*p - 1}
  operator: {module: operator.$method, degree: p}
  assembly: {module: assembly.continuous}
  equation: {module: equation.advection, velocity: [1, 1]}
  spectrum: {module: diagnostics.spectrum, matrix: S}

sweep:
  method: [sbp, spectral_element]
  p: [1, 2]

expect:
  - {metric: spectrum.max_real, when: {method: sbp}, below: 1e-15}
  - {metric: spectrum.max_real, when: {p: 1}, below: 1e-15}
  # From an independent implementation.
  - {metric: spectrum.max_real, when: {method: spectral_element, p: 2}, near: 6.307e-3, rtol: 1e-4}
