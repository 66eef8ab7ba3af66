title: Advection converges at p + ½ or better on straight and curved tetrahedra

parameters: {family: gamma, order: 1, p: 1, n: 6}

pipeline:
  mesh:
    module: mesh.box
    cells: [n, n, n]
    periodic: [x, y, z]
    order: order
    map: [x + sin(2*pi*y) / 40, y + sin(2*pi*z) / 40, z + sin(2*pi*x) / 40]
  cubature: {module: cubature.symmetric, family: $family, degree: 2*p - 1}
  operator: {module: operator.sbp, degree: p}
  assembly: {module: assembly.discontinuous}
  equation: {module: equation.advection, velocity: [1, 0.5, -0.75]}
  wave:
    module: field.expression
    values:
      u: sin(2*pi*(x - t)) + sin(2*pi*(y - t/2)) + sin(2*pi*(z + 0.75*t))
  solve: {module: time.runge_kutta, final_time: 0.2}
  error: {module: diagnostics.error, exact: wave}
  energy: {module: diagnostics.energy, every_steps: 5}

sweep:
  - {family: gamma, order: 1, p: 1, n: 8}
  - {family: gamma, order: 1, p: 1, n: 12}
  - {family: gamma, order: 1, p: 2, n: 4}
  - {family: gamma, order: 1, p: 2, n: 6}
  - {family: gamma, order: 1, p: 3, n: 4}
  - {family: gamma, order: 1, p: 3, n: 6}
  - {family: gamma, order: 1, p: 4, n: 4}
  - {family: gamma, order: 1, p: 4, n: 6}
  - {family: gamma, order: 2, p: 2, n: 4}
  - {family: gamma, order: 2, p: 2, n: 6}
  - {family: gamma, order: 2, p: 3, n: 4}
  - {family: gamma, order: 2, p: 3, n: 6}
  - {family: omega, order: 1, p: 3, n: 4}
  - {family: omega, order: 1, p: 3, n: 6}
  - {family: omega, order: 2, p: 2, n: 4}
  - {family: omega, order: 2, p: 2, n: 6}
  - {family: diagonal_e, order: 1, p: 3, n: 4}
  - {family: diagonal_e, order: 1, p: 3, n: 6}
  - {family: diagonal_e, order: 2, p: 2, n: 4}
  - {family: diagonal_e, order: 2, p: 2, n: 6}

expect:
  - {metric: error.l2_rate, when: {n: 6}, above: p + 0.5}
  - {metric: error.l2_rate, when: {n: 12}, above: p + 0.5}
  - {metric: energy.max_rate, below: 1e-12}
  - {metric: energy.change, below: 0}
