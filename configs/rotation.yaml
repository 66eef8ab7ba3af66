title: Solid-body rotation in a disc

parameters:
  p: 3
  size: 0.1
  coupling: discontinuous

pipeline:
  mesh: {module: mesh.geo, file: ../meshes/disc.geo, size: size, order: p}
  cubature: {module: cubature.symmetric, degree: 2*p - 1}
  operator: {module: operator.sbp, degree: p}
  assembly: {module: assembly.$coupling}
  equation: {module: equation.advection, velocity: [-y, x]}
  hill:
    module: field.expression
    values:
      u: exp(-40 * ((x - 0.4*cos(t))^2 + (y - 0.4*sin(t))^2))
  sat:
    module: sat.upwind
    boundaries:
      rim: {type: farfield, data: hill}
  solve: {module: time.runge_kutta, final_time: 2*pi}
  error: {module: diagnostics.error, exact: hill}
  energy: {module: diagnostics.energy}
  snapshots: {module: output.vtk, every_time: pi/2}

sweep:
  size: [0.28, 0.14, 0.07]
