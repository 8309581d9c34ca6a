"""The runs on which the verdict rules that this paper uses are measured."""

from collections.abc import Iterator
from math import ceil

import numpy as np

from evoreplica.experiment.results import Results
from evoreplica.papers.ga_tuning import measures, rehearsal
from evoreplica.papers.ga_tuning.race import PARAMETERS
from evoreplica.stats import verdicts
from evoreplica.stats.calibration import SPLITS, Sample, Trial, by_proportion, thinned
from evoreplica.stats.intervals import Estimate
from evoreplica.stats.verdicts import Verdict


def _raced_counts(results: Results) -> Trial:
    """Theirs comes from the whole grid and ours from the race, both simulated at our rates."""
    full = results.settings.seeds
    coins = rehearsal.coins(measures.raced_runs(results), full)
    highest = measures.highest(results)["successes"].droplevel(PARAMETERS)
    mixed = highest.index[highest.between(0, full, inclusive="neither")]
    coins = coins[coins.index.droplevel(PARAMETERS).isin(mixed)]
    counts = rehearsal.rehearse(coins, results.settings, times=ceil(SPLITS / len(mixed)))
    cells = [
        (np.arange(full) < both[:, None]).ravel() for both in counts[["whole", "raced"]].values
    ]
    source = "GA tuning, Table 2 between 0 and 100%, simulated"
    return Trial(
        "highest count of a race", source, cells, full, by_proportion, thinned, is_split=True
    )


def trials(results: Results) -> Iterator[Trial]:
    yield _raced_counts(results)

    samples, fit = measures.scaling_samples(results), measures.exponent(results)
    lengths, runs = np.array(list(samples), dtype=float), min(map(len, samples.values()))
    reach = np.sqrt(2) * (fit.high - fit.low) / 2  # of an interval from half the runs

    def by_fit(ours: Sample, theirs: Sample) -> Verdict:
        own, other = (measures.power_law(lengths, half.T)[1] for half in (ours, theirs))
        estimate = Estimate(own, own - reach, own + reach, len(lengths))
        return verdicts.fitted(estimate, other, reach / 1.96)

    def steeper(sample: Sample, factor: float, _: np.random.Generator) -> Sample:
        """The longest genotype takes `factor` times the effort, and the shortest the same."""
        return sample * factor ** (np.log(lengths / lengths[0]) / np.log(lengths[-1] / lengths[0]))

    efforts = np.column_stack([sample[:runs] for sample in samples.values()])
    yield Trial(
        "fitted value", "GA tuning, the exponent", [efforts], runs // 2, by_fit, steeper, 500
    )
