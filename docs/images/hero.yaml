title: Rings of sound, scattered by five cylinders

pipeline:
  mesh: {module: mesh.geo, file: hero.geo, size: 0.09, order: 4}
  cubature: {module: cubature.symmetric, degree: 7}
  operator: {module: operator.sbp, degree: 4}
  assembly: {module: assembly.discontinuous}
  equation: {module: equation.acoustics, density: 1, sound_speed: 1}
  quiet: {module: field.expression, values: {pressure: 0, velocity: [0, 0]}}
  sat:
    module: sat.upwind
    boundaries:
      cylinders: {type: wall}
      far: {type: farfield, data: quiet}
  rings:
    module: field.expression
    where:
      r: sqrt((x - 0.6)^2 + y^2) + 1e-9
      wave: sin(2*pi*r / 0.24) * exp(-((r - 0.45) / 0.24)^4)
    values:
      pressure: wave
      velocity: [wave * (x - 0.6) / r, wave * y / r]
  solve: {module: time.runge_kutta, initial: rings, final_time: 2.2}
  snapshots: {module: output.vtk}
