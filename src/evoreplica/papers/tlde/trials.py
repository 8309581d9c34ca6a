"""The runs on which the verdict rules that this paper uses are measured."""

from collections.abc import Iterator
from itertools import combinations

import numpy as np

from evoreplica.experiment.frames import grouped, where
from evoreplica.experiment.results import Results
from evoreplica.papers.tlde import measures
from evoreplica.papers.tlde.design import ADAPTIVE
from evoreplica.papers.tlde.measures import PUBLISHED_RUNS
from evoreplica.stats import calibration, intervals, verdicts
from evoreplica.stats.calibration import Sample, Trial
from evoreplica.stats.rehearsal import Contest, means_with_spreads, pooled_rates
from evoreplica.stats.verdicts import Verdict


def _by_timing(ours: Sample, theirs: Sample) -> Verdict:
    published = theirs[:, 0].mean() / theirs[:, 1].mean()
    return verdicts.timing_ratio(intervals.ratio_of_means(*ours.T), published)


def trials(results: Results) -> Iterator[Trial]:
    runs, n = where(results.runs("protocol"), reading="closest"), PUBLISHED_RUNS
    printed = results.published("table3_errors", "function", "algorithm").index
    cells = {tuple(keys.values()): own for keys, own in grouped(runs, "function", "algorithm")}
    errors = [cells[cell]["error"] for cell in printed]
    source = "two-layered DE, Table III"
    yield Trial("mean with a spread", source, errors, n, calibration.by_mean_and_spread)

    # A cell that always or never succeeds could raise no false alarm.
    mixed = [own["success"] for own in cells.values() if own["success"].nunique() == 2]
    source = "two-layered DE, success rates between 0 and 100%"
    yield Trial("proportion", source, mixed, n, calibration.by_proportion, calibration.thinned)

    rates = [measures.success_percent_by_seed(own) for _, own in grouped(runs, "algorithm")]
    yield Trial("bare mean", "two-layered DE, average success", rates, n, calibration.by_mean)

    seconds = {name: cells["f8", name]["cpu_seconds"] for name in ADAPTIVE}
    plain = seconds.pop("TLDE")
    pairs = [np.column_stack([own, plain]) for own in seconds.values()]
    source = "two-layered DE, Table V"
    yield Trial("ratio of times", source, pairs, n, _by_timing, lambda s, by, _: s * [by, 1], 200)


def contests(results: Results) -> Iterator[Contest]:
    runs, n = where(results.runs("protocol"), reading="closest"), PUBLISHED_RUNS
    adaptive = runs[runs["algorithm"].isin(ADAPTIVE)]
    shown = results.published("table3_errors")["function"].unique()
    errors = [
        [[-own] for own in pair]
        for function in shown
        for pair in combinations(
            (e for _, e in where(adaptive, function=function).groupby("algorithm")["error"]), 2
        )
    ]
    yield Contest(
        "two means with spreads", "two-layered DE, Table III", errors, n, means_with_spreads
    )
    outcomes = [
        [s for _, s in own.groupby("function")["success"]]
        for _, own in adaptive.groupby("algorithm")
    ]
    yield Contest(
        "two average rates",
        "two-layered DE, Table IV",
        list(combinations(outcomes, 2)),
        n,
        pooled_rates,
    )
