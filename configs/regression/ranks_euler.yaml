# ranks: 1 2 3 5
title: Euler between walls, with forces and probes

parameters: {p: 2, cells: [1, 1], velocity: [0.3, 0.1], probe: [0.3, 0.6]}

pipeline:
  mesh: {module: mesh.box, cells: $cells, periodic: [x]}
  cubature: {module: cubature.symmetric, family: diagonal_e, degree: 2*p - 1}
  operator: {module: operator.sbp, degree: p}
  assembly: {module: assembly.discontinuous}
  equation: {module: equation.euler}
  sat:
    module: sat.upwind
    boundaries:
      default: {type: wall}
  start:
    module: field.expression
    values: {density: 1 + sin(2*pi*x) / 5, velocity: $velocity, pressure: 1 + y*(1 + z) / 4}
  solve: {module: time.runge_kutta, final_time: 0.03}
  totals: {module: diagnostics.totals}
  forces: {module: diagnostics.forces, boundary: y_max}
  probes: {module: diagnostics.probes, points: [$probe]}
  energy: {module: diagnostics.energy}
  checkpoint: {module: output.checkpoint}

sweep:
  - {cells: [1, 1]}
  - {cells: [8, 6]}
  - {cells: [3, 3, 2], velocity: [0.3, 0.1, -0.1], probe: [0.3, 0.6, 0.8]}

expect:
  - {metric: totals.drift_density, below: 1e-13}
  - {metric: totals.drift_energy, below: 1e-13}
  - {metric: energy.max_rate, below: 1e-12}
