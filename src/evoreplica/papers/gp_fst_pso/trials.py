"""The runs on which the verdict rules that this paper uses are measured."""

from collections.abc import Iterator

from evoreplica.experiment.frames import grouped, where
from evoreplica.experiment.results import Results
from evoreplica.stats import calibration
from evoreplica.stats.calibration import Trial


def trials(results: Results) -> Iterator[Trial]:
    runs = where(results.runs("protocol"), reading="closest", optimum="published")
    errors = [own["error"] for _, own in grouped(runs, "function", "dimension")]
    half = results.settings.seeds // 2
    yield Trial("bare median", "GP-FST-PSO, Table 3", errors, half, calibration.by_median)
