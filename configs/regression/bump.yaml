title: The paper's bump, against an independent implementation with sparse matrices

parameters: {p: 1, n: 8, coupling: continuous, steps: 0, nodes: 0, l2: 0}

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
  assembly: {module: assembly.$coupling}
  equation: {module: equation.advection, velocity: [1, 1]}
  bump:
    module: field.expression
    where:
      r2: (mod(x - t, 1) - 0.5)^2 + (mod(y - t, 1) - 0.5)^2
    values:
      u: "r2 <= 0.25 ? 1 - (4*r2 - 1)^5 : 1"
  solve: {module: time.runge_kutta, final_time: 1, cfl: 0.6, length: 1/n}
  error: {module: diagnostics.error, exact: bump}
  energy: {module: diagnostics.energy}

# Each point brings its reference values along.
sweep:
  - {coupling: continuous, p: 1, n: 8, steps: 19, nodes: 64, l2: 1.918286629e-01}
  - {coupling: continuous, p: 1, n: 16, steps: 38, nodes: 256, l2: 9.747582019e-02}
  - {coupling: continuous, p: 1, n: 32, steps: 76, nodes: 1024, l2: 2.696751143e-02}
  - {coupling: continuous, p: 2, n: 8, steps: 80, nodes: 384, l2: 9.684163357e-03}
  - {coupling: continuous, p: 2, n: 16, steps: 160, nodes: 1536, l2: 2.177824950e-03}
  - {coupling: continuous, p: 2, n: 32, steps: 320, nodes: 6144, l2: 5.376909633e-04}
  - {coupling: continuous, p: 3, n: 8, steps: 127, nodes: 832, l2: 1.434601127e-03}
  - {coupling: continuous, p: 3, n: 16, steps: 254, nodes: 3328, l2: 6.630155874e-05}
  - {coupling: continuous, p: 3, n: 32, steps: 508, nodes: 13312, l2: 3.125233028e-06}
  - {coupling: continuous, p: 4, n: 8, steps: 199, nodes: 1408, l2: 1.434346067e-04}
  - {coupling: continuous, p: 4, n: 16, steps: 398, nodes: 5632, l2: 6.290414924e-06}
  - {coupling: continuous, p: 4, n: 32, steps: 795, nodes: 22528, l2: 2.354556084e-07}
  - {coupling: discontinuous, p: 1, n: 8, steps: 19, nodes: 384, l2: 1.444691639e-01}
  - {coupling: discontinuous, p: 1, n: 16, steps: 38, nodes: 1536, l2: 7.324240042e-02}
  - {coupling: discontinuous, p: 1, n: 32, steps: 76, nodes: 6144, l2: 2.483762590e-02}
  - {coupling: discontinuous, p: 2, n: 8, steps: 80, nodes: 896, l2: 9.715141100e-03}
  - {coupling: discontinuous, p: 2, n: 16, steps: 160, nodes: 3584, l2: 9.201346842e-04}
  - {coupling: discontinuous, p: 2, n: 32, steps: 320, nodes: 14336, l2: 9.091745307e-05}
  - {coupling: discontinuous, p: 3, n: 8, steps: 127, nodes: 1536, l2: 5.992020943e-04}
  - {coupling: discontinuous, p: 3, n: 16, steps: 254, nodes: 6144, l2: 3.235594770e-05}
  - {coupling: discontinuous, p: 3, n: 32, steps: 508, nodes: 24576, l2: 1.859798450e-06}
  - {coupling: discontinuous, p: 4, n: 8, steps: 199, nodes: 2304, l2: 8.968392639e-05}
  - {coupling: discontinuous, p: 4, n: 16, steps: 398, nodes: 9216, l2: 3.012156198e-06}
  - {coupling: discontinuous, p: 4, n: 32, steps: 795, nodes: 36864, l2: 9.523820805e-08}

expect:
  - {metric: error.l2, near: l2, rtol: 1e-6}
  - {metric: solve.steps, near: steps, atol: 0}
  - {metric: assembly.nodes, near: nodes, atol: 0}
  - {metric: energy.change, below: 0}
