title: In the middle of a period, acoustics on the omega family converges at p + ½ up to p = 3

parameters: {p: 1, n: 12}

pipeline:
  mesh: {module: mesh.box, cells: [n, n], periodic: [x, y]}
  cubature: {module: cubature.symmetric, family: omega, degree: 2*p - 1}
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
  solve: {module: time.runge_kutta, final_time: 0.25}
  error: {module: diagnostics.error, exact: wave}

sweep:
  p: [1, 2, 3, 4]
  n: [12, 24]

expect:
  - {metric: error.l2_pressure_rate, when: {n: 24}, above: p + 0.5}
  # At p = 4 the velocity converges at order p, as it does with the other families.
  - {metric: error.l2_rate, when: {n: 24}, above: "p < 4 ? p + 0.5 : p"}
