"""The workflow's own speed, on real seeds of tlde_radius. It needs two idle cores.

What a second core gives depends on the machine and the minute, so the same jobs also run as bare
processes, in turn with the workflow. Exits with 1 if a target is missed.
"""

import os
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pandas as pd

from benchmarks.report import keep, show

ROUNDS, JOBS_PER_CORE = 3, 4
SHARE, DRY_RUN_SECONDS = 0.9, 10  # the targets
RUN = [str(Path(sys.executable).with_name("evoreplica")), "run"]
CONFIG = ["--config", "tlde={radius_study: {functions: [f2, f14]}}"]  # for jobs of a few seconds
SEEDS = Path("results/paper/tlde/radius")
# As the workflow sets it for its jobs.
ONE_THREAD = {f"{library}_NUM_THREADS": "1" for library in ("OMP", "OPENBLAS", "MKL")}


def timed(folder: Path, *commands: list[str], at_once: int = 1) -> float:
    def run(command: list[str]) -> None:
        subprocess.run(
            command, cwd=folder, env=os.environ | ONE_THREAD, check=True, capture_output=True
        )

    started = time.perf_counter()
    with ThreadPoolExecutor(at_once) as pool:
        list(pool.map(run, commands))
    return time.perf_counter() - started


def seed_files(cores: int) -> list[str]:
    return [str(SEEDS / f"seed{seed}.parquet") for seed in range(cores * JOBS_PER_CORE)]


def by_workflow(folder: Path, cores: int) -> float:
    return timed(folder, [*RUN, *seed_files(cores), "--cores", str(cores), *CONFIG])


def bare(folder: Path, cores: int) -> float:
    step = [sys.executable, "-m", "evoreplica.cli.steps", "{}", "seed", str(SEEDS / "plan.json")]
    commands = [[*step, str(seed), file] for seed, file in enumerate(seed_files(cores))]
    return timed(folder, *commands, at_once=cores)


def one_round(folder: Path, backwards: bool) -> dict[str, float]:
    """Seconds on the clock. Two cores get twice the jobs, so that all sides last about as long."""
    sides, seconds = [(bare, 1), (by_workflow, 1), (by_workflow, 2), (bare, 2)], {}
    for side, cores in reversed(sides) if backwards else sides:
        for file in (folder / SEEDS).glob("seed*.parquet"):
            file.unlink()
        seconds[f"{side.__name__}_{cores}"] = side(folder, cores)
        if (side, cores) == (by_workflow, 2):
            seconds["start"] = by_workflow(folder, cores)  # which now has nothing to do
    return seconds


def main() -> bool:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        dry_run = timed(folder, [*RUN, "--dry-run"])
        timed(folder, [*RUN, *seed_files(1)[:1], "--cores", "2", *CONFIG])
        t = pd.DataFrame(one_round(folder, backwards=k % 2 == 1) for k in range(ROUNDS))
    # Without Snakemake's own start, which a run of a thousand jobs pays only once.
    one, two = t["by_workflow_1"] - t["start"], t["by_workflow_2"] - t["start"]
    gain, bare_gain, speed = 2 * one / two, 2 * t["bare_1"] / t["bare_2"], t["bare_2"] / two

    def figure(values: pd.Series, unit: str = "") -> str:
        return f"{values.median():.2f}{unit} ({values.min():.2f} to {values.max():.2f})"

    rows = [
        ("Dry run of everything", f"{dry_run:.1f} s", f"under {DRY_RUN_SECONDS} s"),
        ("Two bare processes against one", figure(bare_gain, " ×"), "–"),
        ("The workflow on two cores against one", figure(gain, " ×"), "–"),
        ("Its share of the bare processes' gain", figure(gain / bare_gain), SHARE),
        ("Its share of their speed, on two cores", figure(speed), SHARE),
        ("Snakemake's start", figure(t["start"], " s"), "–"),
    ]
    headings = "Measure", "Measured", "Limit"
    keep("workflow", show(dict(zip(headings, row, strict=True)) for row in rows))
    return dry_run >= DRY_RUN_SECONDS or min((gain / bare_gain).median(), speed.median()) < SHARE


if __name__ == "__main__":
    sys.exit(int(main()))
