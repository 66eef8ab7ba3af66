title: The derivative-jump penalty raises the rate of the continuous scheme at p = 2

parameters: {p: 2, n: 32, jump: 0}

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
  assembly: {module: assembly.continuous}
  equation: {module: equation.advection, velocity: [1, 1]}
  sat: {module: sat.upwind, derivative_jump: jump}
  bump:
    module: field.expression
    where:
      r2: (mod(x - t, 1) - 0.5)^2 + (mod(y - t, 1) - 0.5)^2
    values:
      u: "r2 <= 0.25 ? 1 - (4*r2 - 1)^5 : 1"
  solve: {module: time.runge_kutta, final_time: 0.25}
  error: {module: diagnostics.error, exact: bump}
  energy: {module: diagnostics.energy}
  totals: {module: diagnostics.totals}

sweep:
  jump: [0, 1]
  n: [16, 32]

expect:
  - {metric: error.l2_rate, when: {jump: 0, n: 32}, below: 2.2}
  - {metric: error.l2_rate, when: {jump: 1, n: 32}, above: p + 0.5}
  - {metric: energy.max_rate, below: 1e-12}
  - {metric: totals.drift, below: 1e-13}
