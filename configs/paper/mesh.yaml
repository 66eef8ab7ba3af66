title: "Figure 3: the mesh and the bump, with p = 3 and N = 12"

parameters:
  p: 3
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
  solve: {module: time.runge_kutta, final_time: 1, cfl: 0.9 * 1.816, length: 1/n}
  snapshots: {module: output.vtk, every_time: 1}

expect:
  - {metric: mesh.elements, near: 2 * 12^2, atol: 0}
  # Each square has a vertex, three edges with two nodes each and two cells with three.
  - {metric: assembly.nodes, near: 13 * 12^2, atol: 0}
  - {metric: assembly.volume, near: 1, rtol: 1e-13}
