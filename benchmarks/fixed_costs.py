"""CPU time beside an earlier release's, for the same work. It needs the git history.

Both sides use today's packages and take turns. Exits with 1 if a target is missed.
"""

import os
import resource
import subprocess
import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path

import pandas as pd

from benchmarks.checkouts import EARLIER, two_checkouts
from benchmarks.report import keep, show

ROUNDS = 9
RUNS = """
import time
from evoreplica.core.random import stream
from evoreplica.papers.{paper}.simulate import run

for _ in range(2):  # the first time loads the kernels
    started = time.process_time()
    found = [run(setup, stream(k))["best"] for k, setup in enumerate({setups!r})]
print(time.process_time() - started, found)
"""
HOSAKI = {"function": "Hosaki", "mended": True, "options": {}, "generations": 100_000}
HOSAKI |= {"gaussian": "program", "success": "program", "counted": True}
TLDE = {"method": "ntlde", "options": {}, "generations": 300}
MGPMA = {"method": "niching-mg-pma", "options": {}, "data": None, "variant": "mex"}


def python(side: Path, *arguments: str) -> str:
    environment = os.environ | {"PYTHONPATH": str(side / "src"), "OPENBLAS_NUM_THREADS": "1"}
    environment.pop("PYTHONDONTWRITEBYTECODE", None)
    command = [sys.executable, *arguments]
    return subprocess.check_output(command, cwd=side, env=environment, text=True, timeout=900)


def runs(paper: str, setups: list[dict[str, object]], side: Path) -> tuple[float, str]:
    seconds, found = python(side, "-c", RUNS.format(paper=paper, setups=setups)).split(" ", 1)
    return float(seconds), found


def seed_start(side: Path) -> tuple[float, str]:
    """Of a quick seed of the forking GA, the paper with the most jobs for its cost."""
    seed = Path("results/quick/forking_ga/protocol/seed0.parquet")
    if not (side / seed).exists():
        python(side, "-m", "snakemake", str(seed), "--quiet", "all", "--config", "scale=quick")
    config = ["{}"] * (side.name == "now")  # bba7ffa's step takes none
    step = "evoreplica.cli.steps", *config, "seed", str(seed.with_name("plan.json")), "0", str(seed)
    before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
    python(side, "-m", *step)
    spent = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before
    found = pd.read_parquet(side / seed)
    return spent - found["cpu_seconds"].sum(), found["best"].to_csv()


WORK: dict[str, tuple[Callable[[Path], tuple[float, str]], float]] = {
    "A seed job's start": (seed_start, 0.7),
    "300 runs of the GA, of about 14 generations": (
        partial(runs, "ga_tuning", [HOSAKI] * 300),
        0.55,
    ),
    "NTLDE on its 20 functions, 300 generations": (
        partial(runs, "tlde", [TLDE | {"function": f"f{k}"} for k in range(1, 21)]),
        0.94,
    ),
    "Niching MG-PMA on its 15 functions": (
        partial(
            runs,
            "mgpma",
            [MGPMA | {"function": f"c{k}", "evaluations": 100_000} for k in range(1, 16)],
        ),
        0.94,
    ),
}


def compare(title: str, sides: list[Path]) -> dict[str, object]:
    measure, target = WORK[title]
    if len({measure(side)[1] for side in sides}) > 1:  # which also compiles
        sys.exit(f"{title}: the results differ from those of {EARLIER}")
    turns = [[measure(side)[0] for side in sides] for _ in range(ROUNDS)]
    earlier, now = map(min, zip(*turns, strict=True))  # a shared machine only ever adds time
    ratio = round(now / earlier, 2)
    seconds = {f"At {EARLIER}, s": f"{earlier:.2f}", "Now, s": f"{now:.2f}"}
    return {"Work": title, **seconds, "Ratio": ratio, "Limit": target}


def main(sides: list[Path]) -> bool:
    rows = show(compare(title, sides) for title in WORK)
    keep("fixed_costs", rows)
    return any(row["Ratio"] > row["Limit"] for row in rows)


if __name__ == "__main__":
    with two_checkouts() as checkouts:
        sys.exit(main(checkouts))
