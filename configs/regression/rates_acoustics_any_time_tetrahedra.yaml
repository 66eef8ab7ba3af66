title: With omega of degree 2p, acoustics on tetrahedra converges at p + ½ or better at any time

parameters: {order: 1, p: 1, n: 4}

pipeline:
  mesh:
    module: mesh.box
    cells: [n, n, n]
    order: order
    map: [x + sin(pi*x) * y * z / 10, y + sin(pi*y) * x / 20, z]
  cubature: {module: cubature.symmetric, family: omega, degree: 2*p}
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
  # A quarter of a period, when all the energy is in the velocity.
  solve: {module: time.runge_kutta, final_time: 0.5/sqrt(3)}
  error: {module: diagnostics.error, exact: mode}

sweep:
  order: [1, 2]
  p: [1, 2, 3, 4]
  n: [2, 4]

expect:
  - {metric: error.l2_pressure_rate, when: {n: 4}, above: p + 0.5}
  - {metric: error.l2_velocity_rate, when: {n: 4}, above: p + 0.5}
