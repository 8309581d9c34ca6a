"""How often a verdict rule errs, measured by splitting our own runs into "ours" and "theirs"."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from evoreplica.stats import intervals, verdicts
from evoreplica.stats.verdicts import Verdict

Sample = NDArray[np.float64]
Judge = Callable[[Sample, Sample], Verdict]
SHIFTS = (1, 2, 10)  # factors on our part; 1 gives the false alarms
SPLITS = 1000  # of all of a trial's cells together


def _scaled(sample: Sample, factor: float, generator: np.random.Generator) -> Sample:
    return factor * sample


def thinned(outcomes: Sample, factor: float, generator: np.random.Generator) -> Sample:
    """With the rate of success divided by `factor`."""
    return outcomes * (generator.random(len(outcomes)) < 1 / factor)


class Trial(NamedTuple):
    rule: str
    source: str  # of the cells
    cells: Sequence[Any]  # each a sample, with a row per run
    published_n: int  # the runs of a cell that stand for the paper's
    judge: Judge
    shift: Callable[[Sample, float, np.random.Generator], Sample] = _scaled
    splits: int = SPLITS
    is_split: bool = False  # each cell holds their runs first, and is not shuffled


def by_proportion(ours: Sample, theirs: Sample) -> Verdict:
    return verdicts.proportion(int(ours.sum()), len(ours), int(theirs.sum()), len(theirs))


def by_mean_and_spread(ours: Sample, theirs: Sample) -> Verdict:
    return verdicts.mean(ours, f"{theirs.mean():.5e}", len(theirs), intervals.deviation(theirs))


def by_mean(ours: Sample, theirs: Sample) -> Verdict:
    return verdicts.mean(ours, f"{theirs.mean():.3e}", len(theirs))


def by_median(ours: Sample, theirs: Sample) -> Verdict:
    return verdicts.median(ours, f"{np.median(theirs):.2e}", len(theirs))


def share_that_differs(trial: Trial, factor: float) -> float:
    """The cells take turns. Power needs less precision than false alarms, and so fewer splits."""
    generator, differing = np.random.default_rng(0), 0
    splits = trial.splits if factor == 1 else max(trial.splits // 5, len(trial.cells))
    for split in range(splits):
        runs = np.asarray(trial.cells[split % len(trial.cells)], float)
        runs = runs if trial.is_split else generator.permutation(runs)
        theirs, ours = runs[: trial.published_n], runs[trial.published_n :]
        differing += trial.judge(trial.shift(ours, factor, generator), theirs) == Verdict.DIFFERS
    return differing / splits
