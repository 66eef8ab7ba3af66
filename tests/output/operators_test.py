"""output.operators: SciPy reads the matrices back, and they are an SBP operator."""

from pathlib import Path
from typing import Any

import numpy as np
from scipy import io, sparse

from tests.output.cases import CaseTest, Pipeline, needs_mpi, solver

EXPORT: Pipeline = {"export": {"module": "output.operators"}}


def read(folder: Path) -> dict[str, Any]:
    matrices = {path.stem: io.mmread(path) for path in folder.glob("*.mtx")}
    return {name: one.toarray() if sparse.issparse(one) else one for name, one in matrices.items()}


def operator_only(**options: Any) -> Pipeline:
    case = solver({}, **options)
    return {name: case[name] for name in ("mesh", "cubature", "operator", "assembly")} | EXPORT


class OperatorsTest(CaseTest):
    def assert_sbp(self, m: dict[str, Any], degree: int, measure: float) -> None:
        self.assertAlmostEqual(m["H"].sum(), measure, delta=1e-13)
        slope = np.array([1, -2, 0.5])[:m["nodes"].shape[1]]
        ramp = m["nodes"] @ slope
        for axis, factor in zip("xyz", slope):
            Q, E, S, D = (m[letter + axis] for letter in "QESD")
            for zero in (Q + Q.T, E - E.T, S - Q - E / 2, m["H"] @ D - S):
                self.assertLess(np.abs(zero).max(), 1e-14)
            np.testing.assert_allclose(D @ ramp**degree, degree * factor * ramp**(degree - 1),
                                       rtol=0, atol=1e-10)

    def test_element_and_assembled_operators(self) -> None:
        for dimension, degree, coupling in [(2, 3, "continuous"), (2, 2, "discontinuous"),
                                            (3, 2, "continuous")]:
            metrics = self.solve(
                operator_only(dimension=dimension, degree=degree, coupling=coupling))
            element, assembled = (read(self.out / "export" / part)
                                  for part in ("element", "assembled"))
            self.assert_sbp(element, degree, [1 / 2, 1 / 6][dimension - 2])
            self.assert_sbp(assembled, degree, 1)
            self.assertEqual(assembled["cells"].shape,
                             (metrics["mesh.elements"], len(element["H"])))
            np.testing.assert_array_equal(np.unique(assembled["cells"]),
                                          1 + np.arange(metrics["assembly.nodes"]))

    def test_a_rule_on_a_square_with_its_split(self) -> None:
        points, weights = [-0.6**0.5, 0, 0.6**0.5], [5 / 9, 8 / 9, 5 / 9]
        (self.folder / "square.csv").write_text("".join(f"{x!r},{y!r},{v * w!r}\n"
                                                        for x, v in zip(points, weights)
                                                        for y, w in zip(points, weights)))
        self.solve({"cubature": {"module": "cubature.file", "file": "square.csv", "degree": 5,
                                 "vertices": [[-1, -1], [1, -1], [1, 1], [-1, 1]]},
                    "operator": {"module": "operator.sbp", "degree": 2},
                    "export": {"module": "output.operators", "velocity": [2, -1]}})
        m = read(self.out / "export" / "element")
        self.assert_sbp(m, 2, 4)
        for name, whole, outflow in [("E", 2 * m["Ex"] - m["Ey"], 6), ("Ex", m["Ex"], 2)]:
            plus, minus = m[f"{name}_plus"], m[f"{name}_minus"]
            np.testing.assert_allclose(plus + minus, whole, rtol=0, atol=1e-13)
            self.assertGreater(min(*np.linalg.eigvalsh(plus), *np.linalg.eigvalsh(-minus)), -1e-13)
            self.assertAlmostEqual(plus.sum(), outflow, delta=1e-13)

    def test_what_cannot_be_written_is_refused(self) -> None:
        case = operator_only()
        case["export"] = {"module": "output.operators", "velocity": [1, 2, 3]}
        self.assertIn("needs 2 components", self.refusal(case))
        del case["assembly"]
        case["export"] = {"module": "output.operators", "assembled": True}
        self.assertIn("need an assembly task", self.refusal(case))

    def test_a_velocity_that_has_no_effect_gets_a_warning(self) -> None:
        case = operator_only() | {"export": {"module": "output.operators", "velocity": [1, 2]}}
        self.assertNotIn("no effect", self.execute(self.command(case)))
        case["operator"]["module"] = "operator.spectral_element"
        self.assertIn("'velocity' has no effect", self.execute(self.command(case)))

    @needs_mpi
    def test_many_ranks_say_what_they_leave_out(self) -> None:
        self.assertIn("need one rank", self.execute(self.command(operator_only(), ranks=2)))
        self.assert_sbp(read(self.out / "export" / "element"), 2, 1 / 2)
