"""Runs a case, whose `expect` must hold. Usage: regression.py CASE [RANKS]...

With counts of ranks, it runs on each, and the metrics and the solutions in the last checkpoints
must be those of the first.
"""

import json
import sys
import tempfile
from pathlib import Path
from typing import Any

from tests.program.launch import launch

TOLERANCE = 1e-12
# Times differ from run to run, and rates magnify the round-off of the errors that they come from.
NOT_COMPARED = (".ns_per_node_stage", ".seconds", "_rate")


def run(case: str, ranks: int, folder: Path) -> list[dict[str, Any]]:
    result = launch("run", case, "--out", folder, ranks=ranks)
    print(result.stdout, result.stderr, sep="")
    assert result.returncode == 0, f"exit status {result.returncode} on {ranks} ranks"
    results = json.loads((folder / "results.json").read_text())
    assert results["build"]["ranks"] == ranks
    assert results["expect"], "a regression case must expect something"
    return results["runs"]


def compare_metrics(run: dict[str, Any], reference: dict[str, Any]) -> None:
    assert run["metrics"].keys() == reference["metrics"].keys()
    for key, expected in reference["metrics"].items():
        if key.endswith(NOT_COMPARED) or run["metrics"][key] == expected:
            continue
        difference = abs(run["metrics"][key] - expected)
        assert difference <= TOLERANCE * max(1, abs(expected)), f"{key} differs by {difference}"


def last_solution(run: dict[str, Any], folder: Path) -> Any:
    import h5py  # Slow to load, and most cases do not need it.

    names = [name for task, module in run["tasks"].items() if module == "output.checkpoint"
             for name in run["files"][task] if name.endswith(".h5")]
    assert names, "to compare solutions, the case needs an output.checkpoint"
    with h5py.File(folder / run["folder"] / max(names, key=lambda n: (len(n), n))) as checkpoint:
        return checkpoint["state"][()]


def main(case: str, counts: list[int]) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        first = Path(scratch, "first")
        references = run(case, counts[0], first)
        for ranks in counts[1:]:
            folder = Path(scratch, str(ranks))
            for other, reference in zip(run(case, ranks, folder), references, strict=True):
                compare_metrics(other, reference)
                if not any(module.startswith("time.") for module in other["tasks"].values()):
                    continue
                expected = last_solution(reference, first)
                difference = abs(last_solution(other, folder) - expected).max()
                print(f"{ranks} ranks, {other['folder']}: solutions differ by {difference:.1e}")
                assert difference <= TOLERANCE * max(1, abs(expected).max())


if __name__ == "__main__":
    main(sys.argv[1], [int(count) for count in sys.argv[2:]] or [1])
