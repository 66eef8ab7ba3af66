"""Starts the program under test, alone or on several ranks. CTest sets the environment."""

import os
import shlex
import subprocess
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]
MPIEXEC = shlex.split(os.environ.get("BYPARTS_MPIEXEC", ""))  # The number of ranks follows.


def launch(*arguments: str | Path, ranks: int = 1,
           cwd: Path | None = None) -> subprocess.CompletedProcess[str]:
    command = [os.environ["BYPARTS"], *map(str, arguments)]
    if ranks > 1:
        command = [*MPIEXEC, str(ranks), *command]
    return subprocess.run(command, cwd=cwd, capture_output=True, text=True,
                          stdin=subprocess.DEVNULL, check=False)
