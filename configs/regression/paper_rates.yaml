title: "The paper's rates of convergence, from N = 32 to 64"

parameters:
  coupling: continuous
  p: 1
  max_cfl: 1.885
  n: 32

pipeline:
  mesh:
    module: mesh.box
    cells: [n, n]
    periodic: [x, y]
    map:
      - x + sin(2*pi*x) * sin(2*pi*y) / 40
      - y + sin(2*pi*x) * sin(2*pi*y) / 40
  cubature: {module: cubature.symmetric, degree: 2*p - 1}
  operator: {module: operator.sbp, degree: p}
  assembly: {module: assembly.$coupling}
  equation: {module: equation.advection, velocity: [1, 1]}
  sat: {module: sat.upwind, sigma: 1}
  bump:
    module: field.expression
    where:
      r2: (mod(x - t, 1) - 0.5)^2 + (mod(y - t, 1) - 0.5)^2
    values:
      u: "r2 <= 0.25 ? 1 - (4*r2 - 1)^5 : 1"
  solve: {module: time.runge_kutta, final_time: 1, cfl: 0.9 * max_cfl, length: 1/n}
  error: {module: diagnostics.error, exact: bump}

# The maximum CFL numbers are the paper's.
sweep:
  - {coupling: continuous, p: 1, max_cfl: 1.885, n: 32}
  - {coupling: continuous, p: 1, max_cfl: 1.885, n: 64}
  - {coupling: continuous, p: 2, max_cfl: 2.257, n: 32}
  - {coupling: continuous, p: 2, max_cfl: 2.257, n: 64}
  - {coupling: discontinuous, p: 1, max_cfl: 0.696, n: 32}
  - {coupling: discontinuous, p: 1, max_cfl: 0.696, n: 64}
  - {coupling: discontinuous, p: 2, max_cfl: 1.269, n: 32}
  - {coupling: discontinuous, p: 2, max_cfl: 1.269, n: 64}

# From an independent implementation.
expect:
  - {metric: error.l2_rate, when: {coupling: continuous, p: 1, n: 64}, near: 2.00, atol: 0.006}
  - {metric: error.l2_rate, when: {coupling: continuous, p: 2, n: 64}, near: 2.07, atol: 0.006}
  - {metric: error.l2_rate, when: {coupling: discontinuous, p: 1, n: 64}, near: 1.88, atol: 0.006}
  - {metric: error.l2_rate, when: {coupling: discontinuous, p: 2, n: 64}, near: 3.16, atol: 0.006}
