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
Key = TypeVar("Key")


class Support(StrEnum):
    SUPPORTED = "supported"
    CONTRADICTED = "contradicted"
    INCONCLUSIVE = "inconclusive"


class Claim(NamedTuple):
    claim: str
    verdict: Support
    evidence: str


class Comparison(NamedTuple):
    """A two-sided test of "the first sample is lower"."""

    lower: bool
    p_value: float

    @property
    def support(self) -> Support:
        if self.p_value >= LEVEL:
            return Support.INCONCLUSIVE
        return Support.SUPPORTED if self.lower else Support.CONTRADICTED


def lower_values(first: ArrayLike, second: ArrayLike) -> Comparison:
    """Mann-Whitney. A run that never got there may enter as +inf."""
    a, b = np.asarray(first, dtype=float), np.asarray(second, dtype=float)
    if min(len(a), len(b)) == 0 or len(np.unique(np.concatenate([a, b]))) == 1:
        return Comparison(False, 1.0)
    test = stats.mannwhitneyu(a, b)
    return Comparison(bool(test.statistic < len(a) * len(b) / 2), float(test.pvalue))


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
    found = {part.support if isinstance(part, Comparison) else part for part in parts}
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


def tally(family: Mapping[Key, Comparison]) -> str:
    """Wins, undecided cases and losses, as in "7/10/3"."""
    outcomes = [test.support for test in family.values()]
    order = (Support.SUPPORTED, Support.INCONCLUSIVE, Support.CONTRADICTED)
    return "/".join(str(outcomes.count(outcome)) for outcome in order)
