title: On curved triangles, Euler conserves its totals, and entropy unless σ exceeds ½

parameters: {p: 1, sigma: 1}

pipeline:
  mesh:
    module: mesh.box
    cells: [4, 4]
    periodic: [x, y]
    map: [x + sin(2*pi*y) / 20, y + sin(2*pi*x) / 20]
    order: 2
  cubature: {module: cubature.symmetric, family: diagonal_e, degree: 2*p - 1}
  operator: {module: operator.sbp, degree: p}
  assembly: {module: assembly.discontinuous}
  equation: {module: equation.euler}
  sat: {module: sat.upwind, sigma: sigma}
  start:
    module: field.expression
    values:
      density: 1 + sin(2*pi*(x + y)) / 4
      velocity: [0.4 + sin(2*pi*y) / 3, cos(2*pi*x) / 4]
      pressure: 1 + cos(2*pi*(x - y)) / 5
  solve: {module: time.runge_kutta, final_time: 0.1}
  entropy: {module: diagnostics.energy, every_steps: 1}
  totals: {module: diagnostics.totals}

sweep:
  p: [1, 2, 3, 4]
  sigma: [0.5, 0.6, 1]

expect:
  - {metric: totals.drift, below: 1e-13}
  - {metric: entropy.max_abs_rate, when: {sigma: 0.5}, below: 1e-12}
  - {metric: entropy.max_rate, below: 1e-12}
  - {metric: entropy.change, when: {sigma: 1}, below: 0}
