"""The runs on which the verdict rules that this paper uses are measured."""

from collections.abc import Iterator

from evoreplica.experiment.frames import grouped, where
from evoreplica.experiment.results import Results
from evoreplica.papers.mgpma import measures
from evoreplica.stats import verdicts
from evoreplica.stats.calibration import Sample, Trial
from evoreplica.stats.verdicts import Verdict


def _by_fitness(ours: Sample, theirs: Sample) -> Verdict:
    """A run is its error, the function's minimum, and the worst result on that function."""
    (errors, least, worst), printed = ours.T, f"{theirs[:, :2].sum(axis=1).mean():.3e}"
    return verdicts.mean_of_minima(errors + least, printed, len(theirs), least[0], worst[0])


def trials(results: Results) -> Iterator[Trial]:
    runs, cells = measures.protocol(results), []
    runs = runs[runs["algorithm"].isin(measures.CONTESTANTS)].eval("least = 100 * function")
    for keys, own in grouped(runs, "function", "algorithm", "reading"):
        # Without the cell itself, since the paper's own runs are unknown to us too.
        others = where(runs.drop(own.index), function=keys["function"])
        cells.append(own[["error", "least"]].assign(worst=others["best"].max()))
    source, half = "Niching MG-PMA, Table 3", results.settings.seeds // 2
    yield Trial("bare mean", source, cells, half, _by_fitness, lambda s, by, _: s * [by, 1, 1])
