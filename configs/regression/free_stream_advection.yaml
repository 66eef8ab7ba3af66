title: A constant stays constant on curved tetrahedra, in every family and coupling

parameters: {family: gamma, p: 2, coupling: discontinuous}

pipeline:
  mesh: {module: mesh.geo, file: ../../meshes/sphere.geo, size: 1, order: 3}
  cubature: {module: cubature.symmetric, family: $family, degree: 2*p - 1}
  operator: {module: operator.sbp, degree: p}
  assembly: {module: assembly.$coupling}
  equation: {module: equation.advection, velocity: [1, 0.5, -0.25]}
  one: {module: field.expression, values: {u: 1}}
  sat:
    module: sat.upwind
    boundaries:
      default: {type: farfield, data: one}
  solve: {module: time.runge_kutta, final_time: 0.05}
  error: {module: diagnostics.error, exact: one}

sweep:
  - {family: gamma, coupling: continuous, p: 1}
  - {family: gamma, coupling: continuous, p: 4}
  - {family: gamma, coupling: discontinuous, p: 2}
  - {family: gamma, coupling: discontinuous, p: 3}
  - {family: omega, coupling: discontinuous, p: 1}
  - {family: omega, coupling: discontinuous, p: 4}
  - {family: diagonal_e, coupling: continuous, p: 2}
  - {family: diagonal_e, coupling: discontinuous, p: 3}

expect:
  - {metric: error.max, below: 1e-12}
