title: A hard sphere scatters a plane pulse of sound

parameters:
  p: 2

pipeline:
  mesh: {module: mesh.gmsh, file: ../meshes/sphere.msh}
  cubature: {module: cubature.symmetric, degree: 2*p - 1}
  operator: {module: operator.sbp, degree: p}
  assembly: {module: assembly.discontinuous}
  equation: {module: equation.acoustics, density: 1, sound_speed: 1}
  pulse:
    module: field.expression
    where:
      wave: exp(-((x + 3.5 - t) / 0.7)^2)
    values:
      pressure: wave
      velocity: [wave, 0, 0]
  # The far field lets the pulse in and the scattered sound out.
  sat:
    module: sat.upwind
    boundaries:
      sphere: {type: wall}
      far_field: {type: farfield, data: pulse}
  solve: {module: time.runge_kutta, final_time: 7}
  microphones: {module: diagnostics.probes, points: [[-1.5, 0, 0], [0, 1.5, 0], [1.5, 0, 0]]}
  force: {module: diagnostics.forces, boundary: sphere}
  energy: {module: diagnostics.energy}
  snapshots: {module: output.vtk, every_time: 1}
