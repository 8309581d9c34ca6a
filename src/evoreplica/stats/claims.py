"""Do the runs bear out a statement in a paper's prose? See docs/verdicts.md."""

from collections.abc import Iterable, Mapping
from enum import StrEnum
from typing import NamedTuple, TypeVar

import numpy as np
from numpy.typing import ArrayLike
from scipy import stats

from evoreplica.stats.holm import holm_corrected
from evoreplica.stats.intervals import Estimate

LEVEL = 0.05
CONTRADICTION_LEVEL = 0.01  # it takes more to say in public that a claim is wrong
_PERMUTATIONS = 4999
Key = TypeVar("Key")


class Support(StrEnum):
    SUPPORTED = "supported"
    CONTRADICTED = "contradicted"
    INCONCLUSIVE = "inconclusive"


class Claim(NamedTuple):
    claim: str
    verdict: Support
    evidence: str

    def under(self, reading: str) -> "Claim":
        """`reading` may go on after a comma, as in "closest, 12 bits"."""
        return self._replace(claim=f"{self.claim} ({reading})")


class Comparison(NamedTuple):
    """A two-sided test of "the first sample is lower"."""

    lower: bool
    p_value: float

    @property
    def support(self) -> Support:
        if self.p_value >= LEVEL:
            return Support.INCONCLUSIVE
        return Support.SUPPORTED if self.lower else Support.CONTRADICTED

    @property
    def verdict(self) -> Support:
        """On a paper's claim that the first sample is lower."""
        doubtful = not self.lower and self.p_value >= CONTRADICTION_LEVEL
        return Support.INCONCLUSIVE if doubtful else self.support


def lower_values(first: ArrayLike, second: ArrayLike) -> Comparison:
    """Mann-Whitney. A run that never got there may enter as +inf."""
    a, b = np.asarray(first, dtype=float), np.asarray(second, dtype=float)
    if min(len(a), len(b)) == 0 or len(np.unique(np.concatenate([a, b]))) == 1:
        return Comparison(False, 1.0)
    test = stats.mannwhitneyu(a, b)
    return Comparison(bool(test.statistic < len(a) * len(b) / 2), float(test.pvalue))


def lower_mean(first: ArrayLike, second: ArrayLike) -> Comparison:
    """A permutation test, which holds its level even where one run decides a mean."""
    a, b = np.asarray(first, dtype=float), np.asarray(second, dtype=float)
    if min(len(a), len(b)) < 2:
        return Comparison(False, 1.0)
    unit = np.abs([*a, *b]).max() or 1.0  # the test takes tiny differences for ties
    test = stats.permutation_test(
        (a / unit, b / unit),
        lambda a, b, axis: a.mean(axis) - b.mean(axis),
        n_resamples=_PERMUTATIONS,
        rng=0,
    )
    return Comparison(bool(test.statistic < 0), float(test.pvalue))


def lower_spread(first: ArrayLike, second: ArrayLike) -> Comparison:
    """By the mean distance from each sample's median (Brown and Forsythe)."""
    samples = np.asarray(first, dtype=float), np.asarray(second, dtype=float)
    return lower_mean(*(np.abs(sample - np.median(sample)) for sample in samples))


def lower_rate(first: ArrayLike, second: ArrayLike) -> Comparison:
    """Fisher's exact test on two samples of yes and no."""
    a, b = np.asarray(first, dtype=bool), np.asarray(second, dtype=bool)
    test = stats.fisher_exact([[a.sum(), (~a).sum()], [b.sum(), (~b).sum()]])
    return Comparison(bool(a.sum() * len(b) < b.sum() * len(a)), float(test.pvalue))


def holm(family: Mapping[Key, Comparison]) -> dict[Key, Comparison]:
    adjusted = holm_corrected([test.p_value for test in family.values()])
    pairs = zip(family.items(), adjusted, strict=True)
    return {key: Comparison(test.lower, float(p)) for (key, test), p in pairs}


def all_of(parts: Iterable[Support | Comparison]) -> Support:
    """A claim about several cases needs each of them, and falls with any."""
    found = {part.verdict if isinstance(part, Comparison) else part for part in parts}
    if Support.CONTRADICTED in found:
        return Support.CONTRADICTED
    return Support.SUPPORTED if found == {Support.SUPPORTED} else Support.INCONCLUSIVE


def within(estimate: Estimate, low: float, high: float) -> Support:
    """Is the whole confidence interval inside [low, high], or wholly outside?"""
    if low <= estimate.low and estimate.high <= high:
        return Support.SUPPORTED
    if estimate.high < low or estimate.low > high:
        return Support.CONTRADICTED
    return Support.INCONCLUSIVE


def tally(family: Mapping[Key, Comparison]) -> tuple[int, int, int]:
    """Wins, undecided cases and losses."""
    outcomes = [test.support for test in family.values()]
    wins, losses = outcomes.count(Support.SUPPORTED), outcomes.count(Support.CONTRADICTED)
    return wins, len(outcomes) - wins - losses, losses
