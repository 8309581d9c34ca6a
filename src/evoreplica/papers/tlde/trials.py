"""The runs on which the verdict rules that this paper uses are measured."""

from collections.abc import Iterator

import numpy as np

from evoreplica.experiment.frames import grouped, where
from evoreplica.experiment.results import Results
from evoreplica.papers.tlde import measures
from evoreplica.papers.tlde.design import ADAPTIVE
from evoreplica.papers.tlde.measures import PUBLISHED_RUNS
from evoreplica.stats import calibration, intervals, verdicts
from evoreplica.stats.calibration import Sample, Trial
from evoreplica.stats.claims import Support, lower_values
from evoreplica.stats.verdicts import Verdict


def _by_timing(ours: Sample, theirs: Sample) -> Verdict:
    published = theirs[:, 0].mean() / theirs[:, 1].mean()
    return verdicts.timing_ratio(intervals.ratio_of_means(*ours.T), published)


def _by_contradiction(ours: Sample, theirs: Sample) -> Verdict:
    contradicted = lower_values(ours, theirs).verdict == Support.CONTRADICTED
    return Verdict.DIFFERS if contradicted else Verdict.AGREES


def trials(results: Results) -> Iterator[Trial]:
    runs, n = where(results.runs("protocol"), reading="closest"), PUBLISHED_RUNS
    printed = results.published("table3_errors", "function", "algorithm").index
    cells = {tuple(keys.values()): own for keys, own in grouped(runs, "function", "algorithm")}
    errors = [cells[cell]["error"] for cell in printed]
    source = "two-layered DE, Table III"
    yield Trial("mean with a spread", source, errors, n, calibration.by_mean_and_spread)
    yield Trial("claim that A is lower: contradicted", source, errors, n, _by_contradiction)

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
