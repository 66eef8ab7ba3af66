title: Solid-body rotation in a disc

parameters:
  p: 3
  size: 0.1
  coupling: discontinuous

pipeline:
  mesh: {module: mesh.geo, file: ../../meshes/disc.geo, size: size, order: p}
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
  solve: {module: time.runge_kutta, final_time: pi/2}
  error: {module: diagnostics.error, exact: hill}
  energy: {module: diagnostics.energy}

sweep:
  size: [0.2, 0.1]
  coupling: [continuous, discontinuous]

expect:
  - {metric: error.l2_rate, when: {size: 0.1, coupling: discontinuous}, above: p + 0.5}
  - {metric: error.l2_rate, when: {size: 0.1, coupling: continuous}, above: p}
  - {metric: energy.change, below: 0}
