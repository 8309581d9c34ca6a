"""The runs on which the verdict rules that this paper uses are measured."""

from collections.abc import Iterator

import numpy as np

from evoreplica.experiment.results import Results
from evoreplica.papers.ga_tuning import measures
from evoreplica.papers.ga_tuning.race import TABLE_KEYS
from evoreplica.stats import verdicts
from evoreplica.stats.calibration import Sample, Trial, thinned
from evoreplica.stats.intervals import Estimate
from evoreplica.stats.verdicts import Verdict

_CANDIDATES = 24


def trials(results: Results) -> Iterator[Trial]:
    generator = np.random.default_rng(0)

    def by_best_proportion(ours: Sample, theirs: Sample) -> Verdict:
        """Theirs is the luckiest of equally good parameterisations, drawn at their half's rate."""
        luckiest = generator.binomial(len(theirs), theirs.mean(), _CANDIDATES).max()
        return verdicts.best_proportion(
            int(ours.sum()), len(ours), luckiest, len(theirs), _CANDIDATES
        )

    outcomes = [own for _, own in results.runs("winners").groupby(TABLE_KEYS)["success"]]
    mixed = [own for own in outcomes if own.nunique() == 2]
    source, half = "GA tuning, Table 2 between 0 and 100%", results.settings.seeds // 2
    yield Trial("highest of K proportions", source, mixed, half, by_best_proportion, thinned)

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
