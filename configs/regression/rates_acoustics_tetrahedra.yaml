title: Acoustics converges at p + ½ or better on straight and curved tetrahedra

parameters: {family: gamma, order: 1, p: 1, n: 4}

pipeline:
  mesh:
    module: mesh.box
    cells: [n, n, n]
    order: order
    map: [x + sin(pi*x) * y * z / 10, y + sin(pi*y) * x / 20, z]
  cubature: {module: cubature.symmetric, family: $family, degree: 2*p - 1}
  operator: {module: operator.sbp, degree: p}
  assembly: {module: assembly.discontinuous}
  equation: {module: equation.acoustics}
  sat:
    module: sat.upwind
    boundaries:
      default: {type: wall}
  mode:
    module: field.expression
    where:
      a: sin(sqrt(3)*pi*t) / sqrt(3)
    values:
      pressure: cos(pi*x) * cos(pi*y) * cos(pi*z) * cos(sqrt(3)*pi*t)
      velocity:
        - a * sin(pi*x) * cos(pi*y) * cos(pi*z)
        - a * cos(pi*x) * sin(pi*y) * cos(pi*z)
        - a * cos(pi*x) * cos(pi*y) * sin(pi*z)
  # One period. Within a period the velocity converges only at p: see docs/equations.md.
  solve: {module: time.runge_kutta, final_time: 2/sqrt(3)}
  error: {module: diagnostics.error, exact: mode}
  energy: {module: diagnostics.energy, every_steps: 20}

sweep:
  - {family: gamma, order: 1, p: 1, n: 8}
  - {family: gamma, order: 1, p: 1, n: 12}
  - {family: gamma, order: 1, p: 2, n: 2}
  - {family: gamma, order: 1, p: 2, n: 4}
  - {family: gamma, order: 1, p: 3, n: 2}
  - {family: gamma, order: 1, p: 3, n: 4}
  - {family: gamma, order: 1, p: 4, n: 2}
  - {family: gamma, order: 1, p: 4, n: 4}
  - {family: gamma, order: 2, p: 2, n: 2}
  - {family: gamma, order: 2, p: 2, n: 4}
  - {family: omega, order: 2, p: 2, n: 2}
  - {family: omega, order: 2, p: 2, n: 4}
  - {family: diagonal_e, order: 1, p: 2, n: 2}
  - {family: diagonal_e, order: 1, p: 2, n: 4}

expect:
  - {metric: error.l2_rate, when: {n: 4}, above: p + 0.5}
  - {metric: error.l2_pressure_rate, when: {n: 4}, above: p + 0.5}
  - {metric: error.l2_rate, when: {n: 12}, above: p + 0.5}
  - {metric: energy.max_rate, below: 1e-12}
  - {metric: energy.change, below: 0}
