title: "Figure 10: the energy over two periods, for SBP operators and spectral elements"

parameters:
  method: sbp
  p: 1
  n: 12
  cfl: 0.01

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
  bump:
    module: field.expression
    where:
      r2: (mod(x - t, 1) - 0.5)^2 + (mod(y - t, 1) - 0.5)^2
    values:
      u: "r2 <= 0.25 ? 1 - (4*r2 - 1)^5 : 1"
  solve: {module: time.runge_kutta, final_time: 2, cfl: cfl, length: 1/n}
  energy: {module: diagnostics.energy}

sweep:
  method: [sbp, spectral_element]
  p: [1, 2, 3, 4]

expect:
  - {metric: energy.change, when: {method: sbp}, near: 0, atol: 1e-12}
  # From an independent implementation at cfl 0.1, to its two digits.
  - {metric: energy.change, when: {method: spectral_element, p: 2}, near: 1.1e-4, rtol: 0.05}
  - {metric: energy.change, when: {method: spectral_element, p: 3}, near: 7.4, rtol: 0.05}
  - {metric: energy.change, when: {method: spectral_element, p: 4}, near: 2.5e25, rtol: 0.05}
