title: "Table 1 and Figure 1: the triangle's rules, derived from their orbits"

parameters:
  p: 1
  orbits: [vertices]

pipeline:
  cubature: {module: cubature.derive, shape: triangle, degree: 2*p - 1, orbits: $orbits}
  operator: {module: operator.sbp, degree: p}
  matrices: {module: output.operators}

sweep:
  - {p: 1, orbits: [vertices]}
  - {p: 2, orbits: [vertices, mid-edge, centroid]}
  - {p: 3, orbits: [vertices, edge, S21]}
  - {p: 4, orbits: [vertices, mid-edge, edge, 2 S21]}

expect:
  - {metric: cubature.nodes, when: {p: 1}, near: 3, atol: 0}
  - {metric: cubature.nodes, when: {p: 2}, near: 7, atol: 0}
  - {metric: cubature.nodes, when: {p: 3}, near: 12, atol: 0}
  - {metric: cubature.nodes, when: {p: 4}, near: 18, atol: 0}
  - {metric: cubature.min_weight, above: 0}
  - {metric: cubature.min_weight, when: {p: 2}, near: 1/20 / 2, rtol: 1e-14}
  - {metric: operator.min_spacing, when: {p: 1}, near: 1, atol: 1e-6}
  - {metric: operator.min_spacing, when: {p: 2}, near: 0.235702, atol: 1e-6}
  - {metric: operator.min_spacing, when: {p: 3}, near: 0.148701, atol: 1e-6}
  - {metric: operator.min_spacing, when: {p: 4}, near: 0.094929, atol: 1e-6}
