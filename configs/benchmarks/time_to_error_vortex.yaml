title: The isentropic vortex at 0.9 of the longest stable step

parameters: {n: 64, degree: 6, cfl: 0.4}

pipeline:
  mesh: {module: mesh.box, cells: [n, n], lower: [-8, -8], upper: [8, 8], periodic: [x, y]}
  cubature: {module: cubature.symmetric, family: diagonal_e, degree: degree}
  operator: {module: operator.sbp, degree: 3}
  assembly: {module: assembly.discontinuous}
  equation: {module: equation.euler}
  vortex:
    module: field.expression
    where:
      swirl: 5 / (2*pi) * exp((1 - (x - t)^2 - y^2) / 2)
      temperature: 1 - swirl^2 / 7
    values:
      density: temperature^2.5
      velocity: [1 - y*swirl, (x - t)*swirl]
      pressure: temperature^3.5
  solve: {module: time.runge_kutta, final_time: 2, cfl: cfl}
  error: {module: diagnostics.error, exact: vortex}
