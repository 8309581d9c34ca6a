"""The paper's measures, for the runs of one cell."""

import numpy as np
import pandas as pd

from evoreplica.experiment.frames import where
from evoreplica.experiment.results import Results

PUBLISHED_RUNS = 30


def runs_of(results: Results, algorithm: str, function: str, reading: str) -> pd.DataFrame:
    return where(results.runs("protocol"), algorithm=algorithm, function=function, reading=reading)


def outcomes(runs: pd.DataFrame) -> dict[str, pd.Series]:
    """Yes or no for each run: what OPT, OPT/P and OPT/C count."""
    in_child = runs["found_in_child"].eq(True)
    return {
        "opt": runs["success"],
        "opt_parent": runs["success"] & ~in_child,
        "opt_child": in_child,
    }


def successful_trials(runs: pd.DataFrame) -> pd.Series:
    """What MNT averages."""
    return runs["trials"].dropna()


def trials_needed(runs: pd.DataFrame) -> pd.Series:
    """A failure ranks last, so that one test covers both OPT and MNT."""
    return runs["trials"].fillna(np.inf)
