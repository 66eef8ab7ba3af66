title: With omega of degree 2p, acoustics on triangles converges at p + ½ or better at any time

parameters: {curved: 0, p: 1, n: 16, periods: 0.35}

pipeline:
  mesh:
    module: mesh.box
    cells: [n, n]
    periodic: [x, y]
    order: "curved ? max(p, 2) : 1"
    map: [x + sin(2*pi*y) / 20, y + sin(2*pi*x) / 20]
  cubature: {module: cubature.symmetric, family: omega, degree: 2*p}
  operator: {module: operator.sbp, degree: p}
  assembly: {module: assembly.discontinuous}
  equation: {module: equation.acoustics, density: 1, sound_speed: 1}
  wave:
    module: field.expression
    where:
      amplitude: sin(2*pi*(x + y - sqrt(2)*t))
    values:
      pressure: amplitude
      velocity: [amplitude / sqrt(2), amplitude / sqrt(2)]
  solve: {module: time.runge_kutta, final_time: periods / sqrt(2)}
  error: {module: diagnostics.error, exact: wave}

sweep:
  curved: [0, 1]
  p: [1, 2, 3, 4]
  n: [12, 24]

expect:
  - {metric: error.l2_pressure_rate, when: {n: 24}, above: p + 0.5}
  - {metric: error.l2_velocity_rate, when: {n: 24}, above: p + 0.5}
