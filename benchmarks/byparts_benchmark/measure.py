"""Runs the programs of a build and reads what they measured."""

import json
import os
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Optional

from .problem import Problem

CONFIGS = Path(__file__).resolve().parents[2] / "configs" / "benchmarks"


@dataclass
class Timing:
    nodes: int
    ns_per_node: float
    bytes_per_node: float
    set_up_steps: float  # Meaningful for a run without repeats.


def environment(threads: int) -> dict[str, str]:
    return {**os.environ, "OMP_NUM_THREADS": str(threads), "OMP_PROC_BIND": "spread",
            "OMP_PLACES": "cores"}


class Build:
    def __init__(self, folder: Path) -> None:
        self.folder = folder

    def baseline(self, *arguments: Any, threads: int = 1) -> dict[str, float]:
        command = [str(self.folder / "byparts-baselines"), *map(str, arguments)]
        result: dict[str, float] = json.loads(
            subprocess.check_output(command, env=environment(threads)))
        return result

    def run(self, case: str, settings: dict[str, Any], threads: int = 1,
            ranks: int = 1) -> tuple[list[dict[str, Any]], float, int]:
        """Returns the runs of results.json, the wall time and the peak resident bytes."""
        command = [str(self.folder / "byparts"), "run", str(CONFIGS / f"{case}.yaml")]
        if ranks > 1:
            command = ["mpirun", "--allow-run-as-root", "--use-hwthread-cpus", "--bind-to",
                       "hwthread", "-n", str(ranks), *command]
        for name, value in settings.items():
            command += ["--set", f"{name}={value}"]
        with tempfile.TemporaryDirectory() as out, tempfile.TemporaryFile() as log:
            start = time.perf_counter()
            process = subprocess.Popen([*command, "--out", out], env=environment(threads),
                                       stdout=log, stderr=log)
            _, status, usage = os.wait4(process.pid, 0)
            seconds = time.perf_counter() - start
            process.returncode = os.waitstatus_to_exitcode(status)
            if process.returncode != 0:
                log.seek(0)
                raise RuntimeError(f"{' '.join(command)} failed:\n{log.read().decode()}")
            runs = json.loads((Path(out) / "results.json").read_text())["runs"]
        return runs, seconds, 1024 * usage.ru_maxrss

    def time(self, problem: Problem, cells: int, threads: int = 1, ranks: int = 1,
             steps: Optional[int] = None) -> Timing:
        """The best of three short runs, or one run of `steps` steps."""
        flops = problem.least_flops() * problem.own_nodes * cells**problem.dimension
        settings = {"p": problem.degree, "n": cells, "coupling": problem.coupling,
                    "steps": steps or max(4, min(2000, round(2e8 / flops)))}
        if steps:
            settings["repeat"] = 0
        runs, seconds, peak = self.run(f"{problem.equation}_{problem.shape}", settings, threads,
                                       ranks)
        best = min((run["metrics"] for run in runs), key=lambda one: one["solve.seconds"])
        step = best["solve.seconds"] / best["solve.steps"]
        return Timing(int(best["assembly.nodes"]), best["solve.ns_per_node_stage"],
                      peak / best["assembly.nodes"], (seconds - best["solve.seconds"]) / step)
