title: A polynomial of degree p stays exact on Gmsh triangles, in every family

parameters: {family: gamma, p: 1, coupling: discontinuous}

pipeline:
  mesh: {module: mesh.geo, file: ../../meshes/channel.geo, size: 0.8, order: 1}
  cubature: {module: cubature.symmetric, family: $family, degree: 2*p - 1}
  operator: {module: operator.sbp, degree: p}
  assembly: {module: assembly.$coupling}
  equation: {module: equation.advection, velocity: [1, 0.5]}
  # Linear in time, so that the steps are exact too.
  exact: {module: field.expression, values: {u: ((x - 2*y + 1) / 6)^p + (x - t) / 3}}
  sat:
    module: sat.upwind
    boundaries:
      inflow: {type: farfield, data: exact}
      default: {type: farfield, data: exact}
  solve: {module: time.runge_kutta, final_time: 0.2}
  error: {module: diagnostics.error, exact: exact}

sweep:
  - {family: gamma, coupling: continuous, p: 1}
  - {family: gamma, coupling: continuous, p: 2}
  - {family: gamma, coupling: continuous, p: 3}
  - {family: gamma, coupling: continuous, p: 4}
  - {family: gamma, coupling: continuous, p: 5}
  - {family: gamma, coupling: discontinuous, p: 1}
  - {family: gamma, coupling: discontinuous, p: 2}
  - {family: gamma, coupling: discontinuous, p: 3}
  - {family: gamma, coupling: discontinuous, p: 4}
  - {family: gamma, coupling: discontinuous, p: 5}
  - {family: omega, coupling: discontinuous, p: 1}
  - {family: omega, coupling: discontinuous, p: 2}
  - {family: omega, coupling: discontinuous, p: 3}
  - {family: omega, coupling: discontinuous, p: 4}
  - {family: diagonal_e, coupling: continuous, p: 1}
  - {family: diagonal_e, coupling: continuous, p: 2}
  - {family: diagonal_e, coupling: continuous, p: 3}
  - {family: diagonal_e, coupling: continuous, p: 4}
  - {family: diagonal_e, coupling: continuous, p: 5}
  - {family: diagonal_e, coupling: continuous, p: 6}
  - {family: diagonal_e, coupling: discontinuous, p: 1}
  - {family: diagonal_e, coupling: discontinuous, p: 2}
  - {family: diagonal_e, coupling: discontinuous, p: 3}
  - {family: diagonal_e, coupling: discontinuous, p: 4}
  - {family: diagonal_e, coupling: discontinuous, p: 5}
  - {family: diagonal_e, coupling: discontinuous, p: 6}

expect:
  - {metric: error.max, below: 1e-12}
