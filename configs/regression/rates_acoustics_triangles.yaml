title: After a whole period, acoustics converges at p + ½ or better, but for diagonal_e at p = 4

parameters: {family: gamma, curved: 0, p: 1, n: 16}

pipeline:
  mesh:
    module: mesh.box
    cells: [n, n]
    periodic: [x, y]
    order: "curved ? max(p, 2) : 1"
    map: [x + sin(2*pi*y) / 20, y + sin(2*pi*x) / 20]
  cubature: {module: cubature.symmetric, family: $family, degree: 2*p - 1}
  operator: {module: operator.sbp, degree: p}
  assembly: {module: assembly.discontinuous}
  equation: {module: equation.acoustics, density: 2, sound_speed: 0.5}
  wave:
    module: field.expression
    where:
      f: sin(2*pi*(x + y - t/sqrt(2)))
    values: {pressure: f, velocity: [f/sqrt(2), f/sqrt(2)]}
  # One period. Within a period the velocity converges only at p: see docs/equations.md.
  solve: {module: time.runge_kutta, final_time: sqrt(2)}
  error: {module: diagnostics.error, exact: wave}
  energy: {module: diagnostics.energy, every_steps: 20}

sweep:
  family: [gamma, omega, diagonal_e]
  curved: [0, 1]
  p: [1, 2, 3, 4]
  n: [8, 16]

expect:
  - {metric: error.l2_pressure_rate, when: {n: 16}, above: p + 0.5}
  - {metric: error.l2_rate, when: {n: 16, family: gamma}, above: p + 0.5}
  - {metric: error.l2_rate, when: {n: 16, family: omega}, above: p + 0.5}
  # At p = 4 this family's velocity falls short of p + ½ even after a whole period.
  - {metric: error.l2_rate, when: {n: 16, family: diagonal_e}, above: "p < 4 ? p + 0.5 : p"}
  - {metric: energy.max_rate, below: 1e-12}
  - {metric: energy.change, below: 0}
