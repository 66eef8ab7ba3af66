title: A polynomial of degree p stays exact on Gmsh tetrahedra, in every family

parameters: {family: gamma, p: 1, coupling: discontinuous}

pipeline:
  mesh: {module: mesh.gmsh, file: ../../meshes/cube.msh, periodic: false}
  cubature: {module: cubature.symmetric, family: $family, degree: 2*p - 1}
  operator: {module: operator.sbp, degree: p}
  assembly: {module: assembly.$coupling}
  equation: {module: equation.advection, velocity: [1, 0.5, -0.25]}
  # Linear in time, so that the steps are exact too.
  exact:
    module: field.expression
    values:
      u: ((x - 2*y + 1) / 2)^p - ((y + 2*z) / 3)^p + x - t
  sat:
    module: sat.upwind
    boundaries:
      default: {type: farfield, data: exact}
  solve: {module: time.runge_kutta, final_time: 0.03}
  error: {module: diagnostics.error, exact: exact}

sweep:
  - {family: gamma, coupling: continuous, p: 1}
  - {family: gamma, coupling: continuous, p: 2}
  - {family: gamma, coupling: continuous, p: 3}
  - {family: gamma, coupling: continuous, p: 4}
  - {family: gamma, coupling: discontinuous, p: 1}
  - {family: gamma, coupling: discontinuous, p: 2}
  - {family: gamma, coupling: discontinuous, p: 3}
  - {family: gamma, coupling: discontinuous, p: 4}
  - {family: omega, coupling: discontinuous, p: 1}
  - {family: omega, coupling: discontinuous, p: 2}
  - {family: omega, coupling: discontinuous, p: 3}
  - {family: omega, coupling: discontinuous, p: 4}
  - {family: diagonal_e, coupling: discontinuous, p: 1}
  - {family: diagonal_e, coupling: discontinuous, p: 2}
  - {family: diagonal_e, coupling: discontinuous, p: 3}
  - {family: diagonal_e, coupling: discontinuous, p: 4}

expect:
  - {metric: error.max, below: 1e-12}
  - {metric: assembly.volume, near: 1, rtol: 1e-13}
