title: A mode of a disc with a hard wall, against its Bessel solution

parameters:
  p: 3
  size: 0.1
  coupling: discontinuous
  k: 6.706133194158459  # The second zero of the derivative of J₂.

pipeline:
  mesh: {module: mesh.geo, file: ../meshes/disc.geo, size: size, order: p}
  cubature: {module: cubature.symmetric, degree: 2*p - 1}
  operator: {module: operator.sbp, degree: p}
  assembly: {module: assembly.$coupling}
  equation: {module: equation.acoustics, density: 1, sound_speed: 1}
  sat:
    module: sat.upwind
    boundaries:
      rim: {type: wall}
  # The recurrences of the Bessel functions give the gradient without a division by r.
  mode:
    module: field.expression
    where:
      kr: k * sqrt(x^2 + y^2)
      angle: atan2(y, x)
      j1: besselj(1, kr)
      j3: besselj(3, kr)
    values:
      pressure: besselj(2, kr) * cos(2*angle) * cos(k*t)
      velocity:
        - (j3*cos(3*angle) - j1*cos(angle)) * sin(k*t) / 2
        - (j3*sin(3*angle) + j1*sin(angle)) * sin(k*t) / 2
  solve: {module: time.runge_kutta, final_time: 2}
  error: {module: diagnostics.error, exact: mode}
  energy: {module: diagnostics.energy}
  snapshots: {module: output.vtk, every_time: 0.5}

sweep:
  size: [0.28, 0.14, 0.07]
