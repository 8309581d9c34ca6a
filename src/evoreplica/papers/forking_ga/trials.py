"""The runs on which the verdict rules that this paper uses are measured."""

from collections.abc import Iterator
from itertools import combinations

from evoreplica.experiment.frames import grouped, where
from evoreplica.experiment.results import Results
from evoreplica.papers.forking_ga import measures
from evoreplica.papers.forking_ga.measures import PUBLISHED_RUNS
from evoreplica.stats import calibration
from evoreplica.stats.calibration import Trial
from evoreplica.stats.rehearsal import Contest, bare_means, pooled_rates


def trials(results: Results) -> Iterator[Trial]:
    cells = grouped(where(results.runs("protocol"), reading="closest"), "algorithm", "function")
    both = 2 * PUBLISHED_RUNS
    found = [measures.successful_trials(runs).to_numpy() for _, runs in cells]
    blocks = [own[k : k + both] for own in found for k in range(0, len(own) - both + 1, both)]
    yield Trial("bare mean", "forking GA, MNT", blocks, PUBLISHED_RUNS, calibration.by_mean)


def contests(results: Results) -> Iterator[Contest]:
    cells = grouped(results.runs("protocol"), "function", "reading")
    by_algorithm = [[own for _, own in runs.groupby("algorithm")] for _, runs in cells]
    pairs = [pair for cell in by_algorithm for pair in combinations(cell, 2)]
    rates = [[[side["success"]] for side in pair] for pair in pairs]
    yield Contest("two rates", "forking GA, OPT", rates, PUBLISHED_RUNS, pooled_rates)
    trials = [[[-measures.successful_trials(side)] for side in pair] for pair in pairs]
    enough = [pair for pair in trials if min(len(side[0]) for side in pair) >= PUBLISHED_RUNS]
    yield Contest("two bare means", "forking GA, MNT", enough, PUBLISHED_RUNS, bare_means)
