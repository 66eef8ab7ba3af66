# ranks: 1 2 3 5
title: Advection in periodic boxes, down to fewer cells than ranks

parameters: {p: 3, coupling: continuous, cells: [1, 1], periodic: [x, y], velocity: [1, 0.5]}

pipeline:
  mesh: {module: mesh.box, cells: $cells, periodic: $periodic}
  cubature: {module: cubature.symmetric, degree: 2*p - 1}
  operator: {module: operator.sbp, degree: p}
  assembly: {module: assembly.$coupling}
  equation: {module: equation.advection, velocity: $velocity}
  start: {module: field.expression, values: {u: 2 + sin(2*pi*(x + z)) * cos(2*pi*y)}}
  solve: {module: time.runge_kutta, final_time: 0.03}
  totals: {module: diagnostics.totals}
  energy: {module: diagnostics.energy}
  checkpoint: {module: output.checkpoint}

sweep:
  - {coupling: continuous, cells: [1, 1]}
  - {coupling: continuous, cells: [8, 7]}
  - {coupling: continuous, cells: [1, 1, 1], periodic: [x, y, z], velocity: [1, 0.5, 0.25]}
  - {coupling: continuous, cells: [3, 3, 2], periodic: [x, y, z], velocity: [1, 0.5, 0.25]}
  - {coupling: discontinuous, cells: [1, 1]}
  - {coupling: discontinuous, cells: [8, 7]}
  - {coupling: discontinuous, cells: [1, 1, 1], periodic: [x, y, z], velocity: [1, 0.5, 0.25]}
  - {coupling: discontinuous, cells: [3, 3, 2], periodic: [x, y, z], velocity: [1, 0.5, 0.25]}

expect:
  - {metric: totals.drift, below: 1e-13}
  - {metric: energy.max_rate, below: 1e-12}
  - {metric: assembly.volume, near: 1, rtol: 1e-13}
