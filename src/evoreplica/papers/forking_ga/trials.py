"""The runs on which the verdict rules that this paper uses are measured."""

from collections.abc import Iterator

from evoreplica.experiment.frames import grouped, where
from evoreplica.experiment.results import Results
from evoreplica.papers.forking_ga import measures
from evoreplica.papers.forking_ga.measures import PUBLISHED_RUNS
from evoreplica.stats import calibration
from evoreplica.stats.calibration import Trial


def trials(results: Results) -> Iterator[Trial]:
    cells = grouped(where(results.runs("protocol"), reading="closest"), "algorithm", "function")
    both = 2 * PUBLISHED_RUNS
    found = [measures.successful_trials(runs).to_numpy() for _, runs in cells]
    blocks = [own[k : k + both] for own in found for k in range(0, len(own) - both + 1, both)]
    yield Trial("bare mean", "forking GA, MNT", blocks, PUBLISHED_RUNS, calibration.by_mean)
