"""What a new user waits for, beside an earlier commit. It needs two idle cores.

Each side installs its own packages, and starts with no compiled kernel. Prints a Markdown table,
and exits with 1 if a target is missed.
"""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from benchmarks.checkouts import EARLIER, two_checkouts

TARGET = 0.85
METHODS = ("jade", "ga", "p-fga", "niching-mg-pma")
REPEATS = 3
FIRST_CALL = "import evoreplica as er; er.minimize(sum, [(0, 1)] * 3, method={!r}, max_evals=2000)"


def seconds(folder: Path, *command: str) -> float:
    with tempfile.TemporaryDirectory() as kernels:
        started = time.perf_counter()
        environment = os.environ | {"NUMBA_CACHE_DIR": kernels}
        subprocess.run(command, cwd=folder, env=environment, check=True, capture_output=True)
        return time.perf_counter() - started


def megabytes(folder: Path) -> float:
    return sum(file.stat().st_size for file in folder.rglob("*") if file.is_file()) / 1e6


def show(measure: str, earlier: float, now: float, target: float | None = None) -> bool:
    """Whether the target is missed."""
    print(f"| {measure} | {earlier:,.1f} | {now:,.1f} | {now / earlier:.2f} | {target or '–'} |")
    sys.stdout.flush()
    return target is not None and now / earlier > target


def main(sides: list[Path]) -> bool:
    print(f"| Measure | At {EARLIER} | Now | Ratio | Limit |\n" + "|---" * 5 + "|")
    show("Installing, s", *(seconds(side, "make", ".venv/installed-workflow") for side in sides))
    show("Installed, MB", *(megabytes(side / ".venv") for side in sides))
    missed = show("`make quick`, s", *(seconds(side, "make", "quick") for side in sides), TARGET)
    for method in METHODS:
        call = ".venv/bin/python", "-c", FIRST_CALL.format(method)
        turns = [[seconds(side, *call) for side in sides] for _ in range(REPEATS)]
        medians = map(statistics.median, zip(*turns, strict=True))
        show(f"First `minimize`, `{method}`, s", *medians)
    return missed


if __name__ == "__main__":
    with two_checkouts() as checkouts:
        sys.exit(main(checkouts))
