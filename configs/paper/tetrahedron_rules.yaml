title: "Table 2 and Figure 2: the tetrahedron's rules, derived from their orbits"

parameters:
  p: 1
  orbits: [vertices]

pipeline:
  cubature: {module: cubature.derive, shape: tetrahedron, degree: 2*p - 1, orbits: $orbits}
  operator: {module: operator.sbp, degree: p}
  matrices: {module: output.operators}

sweep:
  - {p: 1, orbits: [vertices]}
  - {p: 2, orbits: [vertices, mid-edge, centroid]}
  - {p: 3, orbits: [vertices, edge, face centroid, S31]}
  - {p: 4, orbits: [vertices, mid-edge, edge, face S21, centroid, S31, S22]}

expect:
  - {metric: cubature.nodes, when: {p: 1}, near: 4, atol: 0}
  - {metric: cubature.nodes, when: {p: 2}, near: 11, atol: 0}
  - {metric: cubature.nodes, when: {p: 3}, near: 24, atol: 0}
  - {metric: cubature.nodes, when: {p: 4}, near: 45, atol: 0}
  - {metric: cubature.min_weight, above: 0}
  - {metric: cubature.min_weight, when: {p: 2}, near: 1/60 / 6, rtol: 1e-14}
