"""diagnostics.spectrum and diagnostics.max_cfl, alone and on several ranks."""

import json
import tempfile
import unittest
from pathlib import Path

import numpy as np

from tests.program.launch import MPIEXEC, launch

PROBLEM = """
pipeline:
  mesh: {module: mesh.box, cells: [4, 3], periodic: [x, y]}
  cubature: {module: cubature.symmetric, degree: 3}
  operator: {module: operator.sbp, degree: 2}
  assembly: {module: assembly.discontinuous}
  equation: {module: equation.advection, velocity: [1, 0.5]}
  wave: {module: field.expression, values: {u: sin(2*pi*x)}}
"""
SPECTRA = """
  all: {module: diagnostics.spectrum}
  extreme: {module: diagnostics.spectrum, max_dense: 0}
"""
LIMIT = "  limit: {module: diagnostics.max_cfl, final_time: 2}\n"


class StabilityTasks(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def metrics(self, tasks: str, ranks: int = 1) -> dict[str, float]:
        (self.folder / "case.yaml").write_text(PROBLEM + tasks)
        result = launch("run", "case.yaml", "--out", "out", ranks=ranks, cwd=self.folder)
        self.assertEqual(result.returncode, 0, result.stderr)
        results = json.loads((self.folder / "out/results.json").read_text())
        return dict(results["runs"][0]["metrics"])

    def test_the_table_holds_the_eigenvalues_of_the_metrics(self) -> None:
        metrics = self.metrics(SPECTRA)
        table = np.loadtxt(self.folder / "out/all.eigenvalues.csv", delimiter=",", skiprows=1)
        self.assertEqual(len(table), 24 * 7)
        self.assertEqual(table[:, 0].max(), metrics["all.max_real"])
        self.assertAlmostEqual(np.hypot(*table.T).max(), metrics["all.radius"])
        self.assertAlmostEqual(metrics["extreme.radius"], metrics["all.radius"], places=6)
        self.assertLess(metrics["extreme.eigenvalues"], 20)

    @unittest.skipUnless(MPIEXEC, "needs MPI")
    def test_the_maximum_cfl_is_global_and_the_spectrum_asks_for_one_rank(self) -> None:
        alone = self.metrics(LIMIT)["limit.cfl"]
        self.assertAlmostEqual(self.metrics(LIMIT, 3)["limit.cfl"], alone)
        (self.folder / "case.yaml").write_text(PROBLEM + SPECTRA)
        result = launch("run", "case.yaml", ranks=2, cwd=self.folder)
        self.assertEqual(result.returncode, 2)
        self.assertEqual(result.stderr.count("on one rank"), 1)
