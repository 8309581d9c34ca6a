"""Verifies the papers side by side, and prints each outcome as it comes."""

from collections.abc import Sequence
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

from evoreplica.library.arguments import read_seed
from evoreplica.library.workers import usable_cores
from evoreplica.problems import cec2015_instances
from evoreplica.verification.check import Sampling, stored_papers, verify


def verify_all(
    folder: Path, papers: Sequence[str], seconds: float, seed: int | None, cec2015: Path | None
) -> bool:
    found, seed = stored_papers(folder, papers), read_seed(seed)
    if cec2015 is not None:
        cec2015_instances.official(str(cec2015))  # a wrong path is no mismatch
    print(f"Sampling with --seed {seed}. Kernels that are not cached are compiled first.")
    sampling = Sampling(seconds, seed, {"cec2015": cec2015} if cec2015 else {})
    outcomes = []
    with ProcessPoolExecutor(min(len(found), usable_cores())) as pool:
        for outcome in pool.map(partial(verify, sampling=sampling), found):
            print(outcome, flush=True)
            outcomes.append(outcome)
    return not any(outcome.mismatches for outcome in outcomes)
