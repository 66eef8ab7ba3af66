# save.000005.h5 is a checkpoint of this case in format 1. Never write it anew: it stands for the
# files that users keep, which every later release must resume.
title: A checkpoint of format 1

pipeline:
  mesh: {module: mesh.box, cells: [2, 2]}
  cubature: {module: cubature.symmetric, degree: 1}
  operator: {module: operator.sbp, degree: 1}
  assembly: {module: assembly.discontinuous}
  equation: {module: equation.acoustics, density: 1, sound_speed: 2}
  sat: {module: sat.upwind, sigma: 0.5, boundaries: {default: {type: wall}}}
  start: {module: field.expression, values: {pressure: x*y, velocity: [y, 0]}}
  solve: {module: time.runge_kutta, scheme: leapfrog, final_time: 0.125, steps: 8}
  energy: {module: diagnostics.energy, every_steps: 1}
  totals: {module: diagnostics.totals, every_steps: 2}
  probes: {module: diagnostics.probes, points: [[0.3, 0.1]], every_steps: 2}
  forces: {module: diagnostics.forces, boundary: x_max, every_steps: 2}
  snapshots: {module: output.vtk, every_steps: 2}
  save: {module: output.checkpoint, every_steps: 5}
