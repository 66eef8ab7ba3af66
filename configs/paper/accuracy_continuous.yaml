title: "Figures 5 and 7: the continuous scheme's error against h and against time"

parameters:
  p: 1
  n: 4

pipeline:
  mesh:
    module: mesh.box
    cells: [n, n]
    periodic: [x, y]
    map:
      - x + sin(2*pi*x) * sin(2*pi*y) / 40
      - y + sin(2*pi*x) * sin(2*pi*y) / 40
  cubature: {module: cubature.symmetric, degree: 2*p - 1}
  operator: {module: operator.sbp, degree: p}
  assembly: {module: assembly.continuous}
  equation: {module: equation.advection, velocity: [1, 1]}
  bump:
    module: field.expression
    where:
      r2: (mod(x - t, 1) - 0.5)^2 + (mod(y - t, 1) - 0.5)^2
    values:
      u: "r2 <= 0.25 ? 1 - (4*r2 - 1)^5 : 1"
  solve:
    module: time.runge_kutta
    final_time: 1
    # Nine tenths of the paper's maximum.
    cfl: "0.9 * (p == 1 ? 1.885 : p == 2 ? 2.257 : p == 3 ? 1.816 : 1.57)"
    length: 1/n
  error: {module: diagnostics.error, exact: bump}

sweep:
  p: [1, 2, 3, 4]
  n: [4, 8, 12, 16, 20, 24, 28, 32, 36, 40, 44, 48, 52, 56, 60, 64]

# The paper's orders: p + 1, but p at even degrees.
expect:
  - {metric: error.relative_l2_rate, when: {p: 1, n: 64}, near: 2, atol: 0.3}
  - {metric: error.relative_l2_rate, when: {p: 2, n: 64}, near: 2, atol: 0.3}
  # At p = 3 that holds on coarser meshes only; the rate then falls towards p. See docs/paper.md.
  - {metric: error.relative_l2_rate, when: {p: 3, n: 32}, near: 4, atol: 0.3}
  - {metric: error.relative_l2_rate, when: {p: 3, n: 64}, above: 3}
  - {metric: error.relative_l2_rate, when: {p: 4, n: 64}, near: 4, atol: 0.3}
