title: A uniform flow stays uniform on curved Gmsh meshes of every order

parameters: {shape: disc, order: 2, p: 2, velocity: [0.3, 0.2]}

pipeline:
  mesh: {module: mesh.geo, file: ../../meshes/$shape.geo, order: order}
  cubature: {module: cubature.symmetric, family: diagonal_e, degree: 2*p - 1}
  operator: {module: operator.sbp, degree: p}
  assembly: {module: assembly.discontinuous}
  equation: {module: equation.euler}
  stream: {module: field.expression, values: {density: 1, velocity: $velocity, pressure: 1}}
  sat:
    module: sat.upwind
    boundaries:
      default: {type: farfield, data: stream}
  solve: {module: time.runge_kutta, final_time: 0.02}
  error: {module: diagnostics.error, exact: stream}

sweep:
  - {shape: disc, order: 2, p: 1}
  - {shape: disc, order: 2, p: 4}
  - {shape: disc, order: 3, p: 3}
  - {shape: disc, order: 4, p: 2}
  - {shape: disc, order: 4, p: 6}
  - {shape: sphere, velocity: [0.3, 0.2, -0.1], order: 2, p: 1}
  - {shape: sphere, velocity: [0.3, 0.2, -0.1], order: 3, p: 3}
  - {shape: sphere, velocity: [0.3, 0.2, -0.1], order: 4, p: 2}

expect:
  - {metric: error.max, below: 1e-12}
