"""The workflow's own speed, on real seeds of mgpma. It needs two idle cores.

Prints a Markdown table, and exits with 1 if a target is missed.
"""

import subprocess
import sys
import tempfile
import time
from pathlib import Path

import pandas as pd

RUN = [str(Path(sys.executable).with_name("evoreplica")), "run"]


def timed(folder: str, *arguments: str) -> float:
    started = time.perf_counter()
    subprocess.run([*RUN, *arguments], cwd=folder, check=True, capture_output=True)
    return time.perf_counter() - started


def simulate(seeds: int, cores: int) -> tuple[float, float]:
    """Seconds on the clock, and CPU seconds inside the runs."""
    files = [f"results/paper/mgpma/generated/protocol/seed{seed}.parquet" for seed in range(seeds)]
    with tempfile.TemporaryDirectory() as folder:
        timed(folder, "mgpma_compile", "mgpma_protocol_plan")
        seconds = timed(folder, *files, "--cores", str(cores))
        return seconds, sum(pd.read_parquet(Path(folder, f))["cpu_seconds"].sum() for f in files)


def main() -> bool:
    one_seed, in_one = simulate(seeds=1, cores=1)
    serial, in_ten = simulate(seeds=10, cores=1)
    parallel, _ = simulate(seeds=10, cores=2)
    with tempfile.TemporaryDirectory() as folder:
        dry_run = timed(folder, "--dry-run")
    print("| Measure | Measured | Target |\n|---|---|---|")
    print(f"| Dry run of everything | {dry_run:.1f} s | under 10 s |")
    print(f"| Ten seeds, two cores against one | {serial / parallel:.2f} × as fast | 1.8 × |")
    print(f"| Ten seeds against one, on one core | {serial / one_seed:.1f} × the time | – |")
    # The difference leaves out Snakemake's own start, which a run pays only once.
    per_job = ((serial - in_ten) - (one_seed - in_one)) / 9
    print(f"| Start-up and scheduling, per job | {per_job:.1f} s | – |")
    return dry_run >= 10 or serial / parallel < 1.8


if __name__ == "__main__":
    sys.exit(main())
