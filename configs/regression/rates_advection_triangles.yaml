title: Advection converges at p + ½ or better on straight and curved triangles

parameters: {family: gamma, order: 1, p: 1, n: 20}

pipeline:
  mesh:
    module: mesh.box
    cells: [n, n]
    periodic: [x, y]
    order: order
    map: [x + sin(2*pi*y) / 20, y + sin(2*pi*x) / 20]
  cubature: {module: cubature.symmetric, family: $family, degree: 2*p - 1}
  operator: {module: operator.sbp, degree: p}
  assembly: {module: assembly.discontinuous}
  equation: {module: equation.advection, velocity: [1, 0.5]}
  wave: {module: field.expression, values: {u: sin(2*pi*(x - t)) * cos(2*pi*(y - t/2))}}
  solve: {module: time.runge_kutta, final_time: 0.25}
  error: {module: diagnostics.error, exact: wave}
  energy: {module: diagnostics.energy, every_steps: 5}

sweep:
  family: [gamma, omega, diagonal_e]
  order: [1, 3]
  p: [1, 2, 3, 4]
  n: [10, 20]

expect:
  - {metric: error.l2_rate, when: {n: 20}, above: p + 0.5}
  - {metric: energy.max_rate, below: 1e-12}
  - {metric: energy.change, below: 0}
