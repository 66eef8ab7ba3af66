# ranks: 1 2 3 5
title: A varying velocity and an inflow on curved Gmsh triangles

parameters: {p: 2, family: gamma, coupling: continuous, jump: 0}

pipeline:
  mesh: {module: mesh.geo, file: ../../meshes/disc.geo, size: 0.25, order: 3}
  cubature: {module: cubature.symmetric, family: $family, degree: 2*p - 1}
  operator: {module: operator.sbp, degree: p}
  assembly: {module: assembly.$coupling}
  equation: {module: equation.advection, velocity: [-y, x - 0.5]}
  exact: {module: field.expression, values: {u: sin((x - 0.5)*cos(t) + y*sin(t))}}
  sat:
    module: sat.upwind
    derivative_jump: jump
    boundaries:
      rim: {type: farfield, data: exact}
  solve: {module: time.runge_kutta, final_time: 0.1}
  error: {module: diagnostics.error, exact: exact}
  energy: {module: diagnostics.energy}
  checkpoint: {module: output.checkpoint}

sweep:
  - {coupling: continuous}
  - {coupling: continuous, jump: 0.15}
  - {coupling: discontinuous}
  - {coupling: discontinuous, family: omega}

expect:
  - {metric: error.max, below: 5e-3}
