"""The workflow's own speed, on real seeds of tlde_radius. It needs two idle cores.

Exits with 1 if a target is missed.
"""

import subprocess
import sys
import tempfile
import time
from pathlib import Path

import pandas as pd

from benchmarks.report import keep, show

RUN = [str(Path(sys.executable).with_name("evoreplica")), "run"]


def timed(folder: str, *arguments: str) -> float:
    started = time.perf_counter()
    subprocess.run([*RUN, *arguments], cwd=folder, check=True, capture_output=True)
    return time.perf_counter() - started


def simulate(seeds: int, cores: int) -> tuple[float, float]:
    """Seconds on the clock, and CPU seconds inside the runs."""
    files = [f"results/paper/tlde/radius/seed{seed}.parquet" for seed in range(seeds)]
    with tempfile.TemporaryDirectory() as folder:
        timed(folder, "tlde_compile", "tlde_radius_plan")
        seconds = timed(folder, *files, "--cores", str(cores))
        return seconds, sum(pd.read_parquet(Path(folder, f))["cpu_seconds"].sum() for f in files)


def main() -> bool:
    one_seed, in_one = simulate(seeds=1, cores=1)
    serial, in_ten = simulate(seeds=10, cores=1)
    parallel, _ = simulate(seeds=10, cores=2)
    with tempfile.TemporaryDirectory() as folder:
        dry_run = timed(folder, "--dry-run")
    # The difference leaves out Snakemake's own start, which a run pays only once.
    per_job = ((serial - in_ten) - (one_seed - in_one)) / 9
    rows = [
        ("Dry run of everything", f"{dry_run:.1f} s", "under 10 s"),
        ("Ten seeds, two cores against one", f"{serial / parallel:.2f} × as fast", "1.8 ×"),
        ("Ten seeds against one, on one core", f"{serial / one_seed:.1f} × the time", "–"),
        ("Start-up and scheduling, per job", f"{per_job:.1f} s", "–"),
    ]
    headings = "Measure", "Measured", "Target"
    keep("workflow", show(dict(zip(headings, row, strict=True)) for row in rows))
    return dry_run >= 10 or serial / parallel < 1.8


if __name__ == "__main__":
    sys.exit(main())
