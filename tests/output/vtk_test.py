"""output.vtk, as meshio and VTK read it."""

import importlib.util
import itertools
import unittest
from pathlib import Path
from xml.etree import ElementTree

import meshio
import numpy as np

from tests.output.cases import FLOW, GAS, WAVE, CaseTest, Pipeline, needs_mpi, solver

SNAPSHOTS: Pipeline = {"snapshots": {"module": "output.vtk"}}


def series(path: Path) -> list[tuple[float, Path]]:
    return [(float(entry.attrib["timestep"]), path.parent / entry.attrib["file"])
            for entry in ElementTree.parse(path).iter("DataSet")]


class VtkTest(CaseTest):
    def polynomial(self, dimension: int, degree: int, family: str = "gamma") -> Path:
        self.solve(solver({"u": f"(x - 2*y + 3*z)^{degree}"}, dimension=dimension, degree=degree,
                          family=family) | SNAPSHOTS)
        return series(self.out / "snapshots.pvd")[0][1]

    def test_every_family_shows_its_polynomials_exactly(self) -> None:
        for dimension, (family, degree) in itertools.product(
                (2, 3), [("gamma", 1), ("gamma", 4), ("omega", 2), ("diagonal_e", 3)]):
            with self.subTest(dimension=dimension, family=family, degree=degree):
                mesh = meshio.read(self.polynomial(dimension, degree, family))
                self.assertEqual(len(mesh.cells[0]), self.metrics()["mesh.elements"])
                np.testing.assert_allclose(mesh.point_data["u"], (mesh.points @ [1, -2, 3])**degree,
                                           rtol=0, atol=1e-10)

    @unittest.skipUnless(importlib.util.find_spec("vtkmodules"), "needs python3-vtk9")
    def test_vtk_itself_finds_the_field_between_the_points(self) -> None:
        from vtkmodules.vtkCommonCore import reference
        from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader

        for dimension, degree in [(2, 2), (2, 4), (2, 5), (3, 2), (3, 3), (3, 4)]:
            reader = vtkXMLUnstructuredGridReader()
            reader.SetFileName(str(self.polynomial(dimension, degree)))
            reader.Update()
            grid = reader.GetOutput()
            cell, field = grid.GetCell(7), grid.GetPointData().GetScalars()
            place, weights = np.zeros(3), np.zeros(cell.GetNumberOfPoints())
            at = np.array([0.13, 0.29, 0.37 * (dimension - 2)])
            cell.EvaluateLocation(reference(0), at, place, weights)
            corners = np.array([cell.GetPoints().GetPoint(i) for i in range(dimension + 1)])
            np.testing.assert_allclose(place,
                                       corners[0] + at[:dimension] @ (corners[1:] - corners[0]))
            value = weights @ [field.GetValue(cell.GetPointId(i)) for i in range(len(weights))]
            self.assertAlmostEqual(value, (place @ [1, -2, 3])**degree, delta=1e-10)

    def test_cells_stay_curved_beyond_the_degree_of_the_operator(self) -> None:
        case = solver({"u": 1}, degree=1, order=3) | SNAPSHOTS
        case["mesh"]["map"] = ["x", "y + x^3"]
        self.solve(case)
        mesh = meshio.read(series(self.out / "snapshots.pvd")[0][1])
        ninths = 9 * (mesh.points[:, 1] - mesh.points[:, 0]**3)
        self.assertEqual(mesh.cells[0].data.shape, (18, 10))
        np.testing.assert_allclose(ninths, ninths.round(), rtol=0, atol=1e-12)

    def test_a_continuous_field_is_drawn_continuous(self) -> None:
        for dimension in (2, 3):
            self.solve(
                solver(WAVE, dimension=dimension, degree=3, coupling="continuous") | SNAPSHOTS)
            mesh = meshio.read(series(self.out / "snapshots.pvd")[0][1])
            _, first, same = np.unique(mesh.points.round(9), axis=0, return_index=True,
                                       return_inverse=True)
            self.assertLess(len(first), len(same))
            values = mesh.point_data["u"]
            np.testing.assert_allclose(values, values[first][same], rtol=0, atol=1e-12)

    def test_a_system_shows_its_primitive_variables(self) -> None:
        self.solve(solver({"density": "2 + x", "velocity": ["y", -1], "pressure": "3 - y"},
                          equation=GAS, family="diagonal_e") | SNAPSHOTS)
        mesh = meshio.read(series(self.out / "snapshots.pvd")[0][1])
        x, y, z = mesh.points.T
        for name, values in [("density", 2 + x), ("velocity", np.c_[y, z - 1, z]),
                             ("pressure", 3 - y)]:
            np.testing.assert_allclose(mesh.point_data[name], values, rtol=0, atol=1e-12)

    def test_the_series_keeps_to_its_interval_and_replaces_an_earlier_one(self) -> None:
        series_by_interval: list[tuple[dict[str, float], list[int]]] = [
            ({"every_steps": 30}, [0, 30, 60, 90, 100]),
            ({"every_time": 0.1}, [0, 20, 40, 60, 80, 100]),
            ({"every_time": 0.222}, [0, 45, 89, 100]), ({}, [0, 100])]
        for interval, steps in series_by_interval:
            case = solver(WAVE, final_time=0.5, steps=100)
            case["snapshots"] = {"module": "output.vtk"}
            case["snapshots"].update(interval)
            self.solve(case)
            times, files = zip(*series(self.out / "snapshots.pvd"))
            np.testing.assert_allclose(times, np.array(steps) / 200)
            self.assertEqual(list(files), sorted(self.out.glob("*.vtu")))
        both: Pipeline = {"snapshots": {"module": "output.vtk", "every_steps": 1, "every_time": 1}}
        self.assertIn("not both", self.refusal(solver(WAVE) | both))

    def test_a_name_stays_text_and_inside_the_folder(self) -> None:
        self.solve(solver(WAVE) | {'../<a href="x">&': {"module": "output.vtk"}})
        (collection,) = self.folder.rglob("*.pvd")
        self.assertEqual(collection.parent, self.out)
        self.assertIn("u", meshio.read(series(collection)[0][1]).point_data)

    @needs_mpi
    def test_the_file_does_not_depend_on_the_ranks(self) -> None:
        for cells, ranks in [(1, 3), (80, 2)]:  # A rank without cells; several blocks of cells.
            case = solver(FLOW, equation=GAS, family="diagonal_e", degree=3,
                          cells=cells) | SNAPSHOTS
            self.solve(case, out="one")
            self.solve(case, out="many", ranks=ranks)
            one, many = (series(self.folder / out / "snapshots.pvd")[0][1]
                         for out in ("one", "many"))
            self.assertTrue(one.read_bytes() == many.read_bytes())
        mesh = meshio.read(many)
        np.testing.assert_allclose(mesh.point_data["pressure"],
                                   1 + np.cos(2 * np.pi * mesh.points[:, 1]) / 10, atol=1e-6)
