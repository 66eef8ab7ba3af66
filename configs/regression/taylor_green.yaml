title: The under-resolved Taylor-Green vortex reaches t = 10 with no filter

parameters:
  p: 3
  n: 2
  mach: 0.1

pipeline:
  mesh:
    module: mesh.box
    cells: [n, n, n]
    upper: [2*pi, 2*pi, 2*pi]
    periodic: [x, y, z]
  cubature: {module: cubature.symmetric, family: diagonal_e, degree: 2*p - 1}
  operator: {module: operator.sbp, degree: p}
  assembly: {module: assembly.discontinuous}
  equation: {module: equation.euler, gamma: 1.4}
  start:
    module: field.expression
    values:
      density: 1
      velocity: [sin(x)*cos(y)*cos(z), -cos(x)*sin(y)*cos(z), 0]
      pressure: 1 / (1.4*mach^2) + (cos(2*x) + cos(2*y)) * (cos(2*z) + 2) / 16
  solve: {module: time.runge_kutta, final_time: 10}
  entropy: {module: diagnostics.energy}
  totals: {module: diagnostics.totals}

sweep:
  p: [2, 3]

expect:
  - {metric: totals.drift, below: 1e-12}
  - {metric: entropy.max_rate, below: 1e-10}
  - {metric: entropy.change, below: 0}
