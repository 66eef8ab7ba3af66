title: "Figure 4: the continuous scheme's error is smooth at p = 1 and oscillates at p = 2"

parameters:
  p: 1
  n: 12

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
  bump:
    module: field.expression
    where:
      r2: (mod(x - t, 1) - 0.5)^2 + (mod(y - t, 1) - 0.5)^2
    values:
      u: "r2 <= 0.25 ? 1 - (4*r2 - 1)^5 : 1"
  solve:
    module: time.runge_kutta
    final_time: 1
    cfl: "0.9 * (p == 1 ? 1.885 : 2.257)"
    length: 1/n
  error: {module: diagnostics.error, exact: bump, vtk: true}
  energy: {module: diagnostics.energy}

sweep:
  p: [1, 2]

expect:
  - {metric: energy.change, below: 0}
