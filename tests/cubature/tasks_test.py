"""Users' rules, from the case file to the solution or the exported matrices."""

import itertools
import json
import tempfile
import unittest
from pathlib import Path

import numpy as np
import numpy.typing as npt
import scipy.io

from tests.program.launch import launch

Table = npt.NDArray[np.float64]

SOLVE = """
parameters: {cells: [3, 3], velocity: [1, 0.5], coupling: discontinuous}
pipeline:
  mesh: {module: mesh.box, cells: $cells}
  cubature: {module: cubature.file, file: rule.txt, degree: 5}
  operator: {module: operator.sbp, degree: 3}
  assembly: {module: assembly.$coupling}
  equation: {module: equation.advection, velocity: $velocity}
  exact: {module: field.expression, values: {u: (x - 2*y + z)^3 + x - t}}
  sat: {module: sat.upwind, boundaries: {default: {type: farfield, data: exact}}}
  solve: {module: time.runge_kutta, final_time: 0.02}
  error: {module: diagnostics.error, exact: exact}
"""
EXPORT = """
pipeline:
  cubature: {module: cubature.file, file: rule.txt, degree: 3, %s}
  operator: {module: operator.sbp, degree: 2}
  matrices: {module: output.operators, velocity: [1, 0]}
"""


def box_rule(dimension: int, count: int) -> Table:
    """A Gauss rule on the unit box: a row of coordinates and a weight for each node."""
    nodes, weights = np.polynomial.legendre.leggauss(count)
    return np.array([[*(nodes[list(index)] + 1) / 2, np.prod(weights[list(index)] / 2)]
                     for index in itertools.product(range(count), repeat=dimension)])


def collapsed_rule(dimension: int) -> Table:
    """The box's rule squeezed into the simplex. It has degree 5 and no symmetry."""
    rule = box_rule(dimension, 4)
    for axis in range(1, dimension):
        rule[:, -1] *= (1 - rule[:, axis]) ** axis
        rule[:, :axis] *= 1 - rule[:, [axis]]
    return rule


class UserRules(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def run_case(self, case: str, rule: Table, status: int, *settings: str) -> str:
        np.savetxt(self.folder / "rule.txt", rule, fmt="%.9f")
        (self.folder / "case.yaml").write_text(case)
        options = [word for setting in settings for word in ("--set", setting)]
        result = launch("run", "case.yaml", "--out", "out", *options, cwd=self.folder)
        self.assertEqual(result.returncode, status, result.stderr)
        return result.stderr

    def test_an_unsymmetric_rule_of_nine_digits_keeps_a_cubic_exact(self) -> None:
        variants: dict[int, list[str]] = {
            2: [], 3: ["cells=[2, 2, 2]", "velocity=[1, 0.25, -0.5]"]}
        for dimension, settings in variants.items():
            self.run_case(SOLVE, collapsed_rule(dimension), 0, *settings)
            results = json.loads((self.folder / "out/results.json").read_text())
            self.assertLess(results["runs"][0]["metrics"]["error.max"], 1e-11)

    def test_a_rule_is_refused_where_it_cannot_serve(self) -> None:
        self.assertIn("discontinuous",
                      self.run_case(SOLVE, collapsed_rule(2), 2, "coupling=continuous"))
        self.assertIn("pipeline.assembly", self.run_case(SOLVE, box_rule(2, 4), 2))
        for domain, cause in [("vertices: [[0, 0], [1, 1], [2, 2]]", "flat"),
                              ("vertices: [[0, 0], [1, 0, 0], [0, 1]]", "as long as"),
                              ("boxes: [[0, 0, 2, 1]]", "weights sum to"),
                              ("boxes: [[0, 0, 1, 1]], vertices: [[0, 0]]", "not both")]:
            self.assertIn(cause, self.run_case(EXPORT % domain, box_rule(2, 3), 2))

    def test_an_l_shape_gets_its_operator_and_its_outflow_boundary(self) -> None:
        rule = np.vstack([box_rule(2, 2) + shift for shift in ([0, 0, 0], [1, 0, 0], [0, 1, 0])])
        x, y = rule[:, 0].round(9), rule[:, 1].round(9)
        for domain in ("boxes: [[0, 0, 2, 1], [0, 0, 1, 2]]",
                       "vertices: [[0, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2]]"):
            self.run_case(EXPORT % domain, rule, 0)
            derivative = scipy.io.mmread(self.folder / "out/matrices/element/Dx.mtx")
            outflow = scipy.io.mmread(self.folder / "out/matrices/element/E_plus.mtx")
            np.testing.assert_allclose(derivative @ (x * x + x * y), 2 * x + y, atol=1e-12)
            # The sides x = 2 and x = 1 each have length one.
            self.assertAlmostEqual(x @ (outflow @ x), 4 + 1, places=7)
