title: A manufactured solution of the Euler equations

parameters:
  p: 3
  n: 8
  gamma: 1.4

pipeline:
  mesh: {module: mesh.box, cells: [n, n], periodic: [x, y]}
  cubature: {module: cubature.symmetric, family: diagonal_e, degree: 2*p}
  operator: {module: operator.sbp, degree: p}
  assembly: {module: assembly.discontinuous}
  equation: {module: equation.euler, gamma: gamma}
  wave:
    module: field.expression
    where:
      f: 2 + sin(2*pi*(x + y - t)) / 5
    values: {density: f, velocity: [1, 1], pressure: f}
  # What the wave leaves over in the equations of mass, momentum and energy.
  residual:
    module: field.expression
    where:
      slope: 2*pi * cos(2*pi*(x + y - t)) / 5
    values:
      density: slope
      momentum: [2*slope, 2*slope]
      energy: (3 + 1/(gamma - 1)) * slope
  solve: {module: time.runge_kutta, final_time: 0.05, initial: wave, source: residual}
  error: {module: diagnostics.error, exact: wave}

sweep:
  p: [2, 3]
  n: [6, 12]

expect:
  - {metric: error.l2_rate, when: {n: 12}, above: p}
