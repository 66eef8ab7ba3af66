# ranks: 1 2 3 5
title: Acoustics on Gmsh meshes, between walls and in a periodic cube

parameters: {p: 2, coupling: continuous, shape: cube, velocity: [0, 0, 0]}

pipeline:
  mesh: {module: mesh.gmsh, file: ../../meshes/$shape.msh}
  cubature: {module: cubature.symmetric, degree: 2*p - 1}
  operator: {module: operator.sbp, degree: p}
  assembly: {module: assembly.$coupling}
  equation: {module: equation.acoustics}
  sat:
    module: sat.upwind
    boundaries:
      default: {type: wall}
  start:
    module: field.expression
    values: {pressure: 1 + cos(2*pi*x) * sin(2*pi*(y + z)), velocity: $velocity}
  solve: {module: time.runge_kutta, final_time: 0.05}
  totals: {module: diagnostics.totals}
  energy: {module: diagnostics.energy}
  checkpoint: {module: output.checkpoint}

sweep:
  - {coupling: continuous, shape: disc, velocity: [0, 0]}
  - {coupling: continuous, shape: cube}
  - {coupling: discontinuous, shape: disc, velocity: [0, 0]}
  - {coupling: discontinuous, shape: cube}

expect:
  - {metric: totals.drift_pressure, below: 1e-13}
  - {metric: energy.max_rate, below: 1e-12}
