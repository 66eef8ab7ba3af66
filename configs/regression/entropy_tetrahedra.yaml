title: On curved tetrahedra, Euler conserves its totals, and entropy unless σ exceeds ½

parameters: {p: 1, sigma: 1}

pipeline:
  mesh:
    module: mesh.box
    cells: [3, 2, 2]
    periodic: [x, y, z]
    map: [x + sin(2*pi*y) / 40, y + sin(2*pi*z) / 40, z + sin(2*pi*x) / 40]
    order: 2
  cubature: {module: cubature.symmetric, family: diagonal_e, degree: 2*p - 1}
  operator: {module: operator.sbp, degree: p}
  assembly: {module: assembly.discontinuous}
  equation: {module: equation.euler}
  sat: {module: sat.upwind, sigma: sigma}
  start:
    module: field.expression
    values:
      density: 1 + sin(2*pi*(x + y + z)) / 4
      velocity: [0.4 + sin(2*pi*y) / 3, cos(2*pi*z) / 4, sin(2*pi*x) / 5]
      pressure: 1 + cos(2*pi*(x - y)) / 5
  solve: {module: time.runge_kutta, final_time: 0.02}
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
