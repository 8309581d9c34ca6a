"""What a new user waits for, beside an earlier commit. It needs two idle cores.

Each side installs its own packages, and starts with no compiled kernel. Prints a Markdown table,
and exits with 1 if a target is missed.
"""

import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).parents[1]
EARLIER = sys.argv[1] if len(sys.argv) > 1 else "405ae3d"
TARGET = 0.5
METHODS = ("jade", "ga", "p-fga", "niching-mg-pma")
REPEATS = 3
FIRST_CALL = "import evoreplica as er; er.minimize(sum, [(0, 1)] * 3, method={!r}, max_evals=2000)"


def seconds(folder: Path, *command: str) -> float:
    with tempfile.TemporaryDirectory() as kernels:
        started = time.perf_counter()
        environment = os.environ | {"NUMBA_CACHE_DIR": kernels}
        subprocess.run(command, cwd=folder, env=environment, check=True, capture_output=True)
        return time.perf_counter() - started


def check_out(earlier: Path, now: Path) -> None:
    subprocess.run(["git", "clone", "--quiet", ROOT, earlier], check=True)
    subprocess.run(["git", "checkout", "--quiet", EARLIER], cwd=earlier, check=True)
    for name in subprocess.check_output(["git", "ls-files"], cwd=ROOT, text=True).splitlines():
        (now / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(ROOT / name, now / name)


def megabytes(folder: Path) -> float:
    return sum(file.stat().st_size for file in folder.rglob("*") if file.is_file()) / 1e6


def show(measure: str, earlier: float, now: float, target: float | None = None) -> bool:
    """Whether the target is missed."""
    print(f"| {measure} | {earlier:,.1f} | {now:,.1f} | {now / earlier:.2f} | {target or '–'} |")
    sys.stdout.flush()
    return target is not None and now / earlier > target


def main(sides: list[Path]) -> bool:
    check_out(*sides)
    print(f"| Measure | At {EARLIER} | Now | Ratio | Target |\n" + "|---" * 5 + "|")
    installs = [".venv/installed", ".venv/installed-workflow"]  # what `make quick` starts with
    show("Installing, s", *(seconds(s, "make", i) for s, i in zip(sides, installs, strict=True)))
    show("Installed, MB", *(megabytes(side / ".venv") for side in sides))
    missed = show("`make quick`, s", *(seconds(side, "make", "quick") for side in sides), TARGET)
    for method in METHODS:
        call = ".venv/bin/python", "-c", FIRST_CALL.format(method)
        turns = [[seconds(side, *call) for side in sides] for _ in range(REPEATS)]
        medians = map(statistics.median, zip(*turns, strict=True))
        missed |= show(f"First `minimize`, `{method}`, s", *medians, TARGET)
    return missed


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as work:
        sys.exit(main([Path(work, "earlier"), Path(work, "now")]))
