title: "The paper's maximum CFL numbers"

parameters:
  coupling: continuous
  p: 1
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
  limit: {module: diagnostics.max_cfl, scheme: rk4, final_time: 1, length: 1/n}

sweep:
  coupling: [continuous, discontinuous]
  p: [1, 3]

# From an independent implementation. docs/paper.md compares them with the paper's.
expect:
  - {metric: limit.cfl, when: {coupling: continuous, p: 1}, near: 1.886, rtol: 0.01}
  - {metric: limit.cfl, when: {coupling: continuous, p: 3}, near: 1.879, rtol: 0.01}
  - {metric: limit.cfl, when: {coupling: discontinuous, p: 1}, near: 0.696, rtol: 0.01}
  - {metric: limit.cfl, when: {coupling: discontinuous, p: 3}, near: 1.162, rtol: 0.01}
