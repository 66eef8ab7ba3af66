"""Small cases for the tests of what a run measures and writes, and a way to run them."""

import csv
import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path
from typing import Any

from tests.program.launch import MPIEXEC

Pipeline = dict[str, dict[str, Any]]

PROGRAM = os.environ["BYPARTS"]
needs_mpi = unittest.skipUnless(MPIEXEC, "built without MPI")

WAVE = {"u": "sin(2*pi*(x - t)) * cos(2*pi*(y - t/2))"}
FLOW = {"density": "1 + sin(2*pi*(x - t)) / 5", "velocity": [1, "sin(2*pi*x) / 4"],
        "pressure": "1 + cos(2*pi*y) / 10"}
GAS = {"module": "equation.euler", "gamma": 1.4}
SOUND = {"module": "equation.acoustics", "density": 1, "sound_speed": 1}


def warp(dimension: int) -> list[str]:
    """Bends the inside of the unit box, and leaves its sides in place."""
    axes = "xyz"[:dimension]
    return [f"{axis} + {' * '.join(f'sin(2*pi*{one})' for one in axes)} / 40" for axis in axes]


def solver(values: dict[str, Any], *, dimension: int = 2, degree: int = 2, cells: int = 3,
           family: str = "gamma", coupling: str = "discontinuous", periodic: bool = False,
           order: int = 1, equation: dict[str, Any] | None = None, **solve: Any) -> Pipeline:
    """The field `exact` is the initial state, and the data on any boundary."""
    return {
        "mesh": {"module": "mesh.box", "cells": [cells] * dimension, "map": warp(dimension),
                 "order": order, "periodic": list("xyz"[:dimension]) if periodic else []},
        "cubature": {"module": "cubature.symmetric", "family": family, "degree": 2 * degree - 1},
        "operator": {"module": "operator.sbp", "degree": degree},
        "assembly": {"module": f"assembly.{coupling}"},
        "equation": equation or {"module": "equation.advection",
                                 "velocity": [1, 0.5, 0.25][:dimension]},
        "exact": {"module": "field.expression", "values": values},
        "sat": {"module": "sat.upwind", "boundaries": {} if periodic else {
            "default": {"type": "farfield", "data": "exact"}}},
        "solve": {"module": "time.runge_kutta", "final_time": 0, "initial": "exact", **solve}}


def read_columns(path: Path) -> dict[str, list[float]]:
    with path.open(newline="") as stream:
        header, *rows = csv.reader(stream)
    return {name: [float(row[i]) for row in rows] for i, name in enumerate(header)}


class CaseTest(unittest.TestCase):
    """Each test has a folder of its own, with the output in `out` unless it says otherwise."""

    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory(prefix="byparts é ")))
        self.out = self.folder / "out"

    def command(self, pipeline: Pipeline, *options: str, out: str = "out", ranks: int = 1,
                **case: Any) -> list[str]:
        path = self.folder / "case.yaml"
        path.write_text(json.dumps({**case, "pipeline": pipeline}, ensure_ascii=False, indent=1))
        return [*([*MPIEXEC, str(ranks)] if ranks > 1 else []),
                PROGRAM, "run", str(path), "--out", str(self.folder / out), *options]

    def execute(self, command: list[str], status: int = 0, threads: int = 1, **more: Any) -> str:
        """Returns the messages."""
        environment = {**os.environ, "OMP_NUM_THREADS": str(threads), "OMP_WAIT_POLICY": "passive"}
        done = subprocess.run(command, capture_output=True, text=True, env=environment,
                              stdin=subprocess.DEVNULL, **more)
        self.assertEqual(done.returncode, status, done.stderr)
        return str(done.stderr)

    def metrics(self, out: str = "out") -> dict[str, float]:
        """Of the last run, without those that measure the machine."""
        last = json.loads((self.folder / out / "results.json").read_text())["runs"][-1]["metrics"]
        return {name: value for name, value in last.items()
                if not name.endswith(("seconds", "ns_per_node_stage"))}

    def solve(self, pipeline: Pipeline, *options: str, out: str = "out", ranks: int = 1,
              threads: int = 1) -> dict[str, float]:
        self.execute(self.command(pipeline, *options, out=out, ranks=ranks), threads=threads)
        return self.metrics(out)

    def refusal(self, pipeline: Pipeline) -> str:
        """The message with which `check` turns the case down."""
        return self.execute([PROGRAM, "check", self.command(pipeline)[2]], 2)

    def assert_close(self, first: dict[str, float], second: dict[str, float]) -> None:
        self.assertEqual(first.keys(), second.keys())
        for name, value in first.items():
            self.assertAlmostEqual(value, second[name], delta=1e-12 * max(1, abs(value)), msg=name)
