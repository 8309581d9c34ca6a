"""Does a number of ours agree with a published one? docs/verdicts.md explains each rule."""

from decimal import Decimal
from enum import StrEnum

import numpy as np
from numpy.typing import ArrayLike
from scipy import stats

from evoreplica.stats.intervals import Estimate, deviation

# Tables have hundreds of cells; at 5% a faithful replication would differ in dozens.
LEVEL = 0.01
TIMING_FACTOR = 1.25


class Verdict(StrEnum):
    AGREES = "agrees"
    DIFFERS = "differs"
    NOT_COMPARABLE = "not_comparable"


def from_p_value(p_value: float) -> Verdict:
    if np.isnan(p_value):
        return Verdict.NOT_COMPARABLE
    return Verdict.DIFFERS if p_value < LEVEL else Verdict.AGREES


def rounding_range(printed: str) -> tuple[float, float]:
    """The numbers that round to `printed`."""
    half_unit = 0.5 * 10.0 ** int(Decimal(printed).as_tuple().exponent)
    return float(printed) - half_unit, float(printed) + half_unit


def _two_by_two(successes: int, n: int, other_successes: int, other_n: int) -> list[list[int]]:
    return [[successes, n - successes], [other_successes, other_n - other_successes]]


def proportion(successes: int, n: int, published_successes: int, published_n: int) -> Verdict:
    """Fisher's exact test."""
    counts = _two_by_two(successes, n, published_successes, published_n)
    return from_p_value(stats.fisher_exact(counts).pvalue)


def mean(
    sample: ArrayLike, printed: str, published_n: int, published_std: float | None = None
) -> Verdict:
    """Welch's test, on the logarithms of positive means. Without a published spread, ours serves.

    On the linear scale one outlying run makes the spread so wide that 1e-39 would agree with 1e-54.
    """
    values = np.asarray(sample, dtype=float)
    if len(values) < 2 or not np.isfinite(values).all():
        return Verdict.NOT_COMPARABLE
    ours, spread = float(values.mean()), deviation(values)
    theirs = float(np.clip(ours, *rounding_range(printed)))
    if theirs == ours:
        return Verdict.AGREES
    if ours > 0 and theirs > 0:
        published_std = None if published_std is None else published_std / theirs
        ours, spread, theirs = np.log(ours), spread / ours, np.log(theirs)
    pooled = published_std is None or published_n < 2
    their_spread = spread if pooled else published_std
    if spread == 0 and their_spread == 0:
        return Verdict.DIFFERS
    test = stats.ttest_ind_from_stats(
        ours, spread, len(values), theirs, their_spread, published_n, equal_var=pooled
    )
    return from_p_value(test.pvalue)


def median(sample: ArrayLike, printed: str, published_n: int) -> Verdict:
    """If both samples share a distribution, our count below their median is beta-binomial."""
    values = np.asarray(sample, dtype=float)
    low, high = rounding_range(printed)
    middle = (published_n + 1) / 2
    count = stats.betabinom(len(values), middle, middle)
    too_few = count.cdf(np.sum(values <= high))
    too_many = count.sf(np.sum(values < low) - 1)
    return from_p_value(2 * min(too_few, too_many))


def timing_ratio(ours: Estimate, published: float) -> Verdict:
    """Ratios of times carry over between programs only roughly, and are printed with no spread."""
    overlaps = ours.low <= published * TIMING_FACTOR and ours.high >= published / TIMING_FACTOR
    return Verdict.AGREES if overlaps else Verdict.DIFFERS


def best_proportion(
    successes: int, n: int, published_successes: int, published_n: int, candidates: int
) -> Verdict:
    """Against the highest of several estimates, which may be the luckiest of equally good ones.

    Fisher's test on each side; only the side on which ours is lower gets Bonferroni's factor.
    """
    counts = _two_by_two(successes, n, published_successes, published_n)
    higher = stats.fisher_exact(counts, alternative="greater").pvalue
    lower = stats.fisher_exact(counts, alternative="less").pvalue
    return from_p_value(2 * min(higher, candidates * lower))


def fitted(ours: Estimate, published: float, published_error: float) -> Verdict:
    """A z test of two fitted values, ours with an interval and theirs with a standard error."""
    our_error = (ours.high - ours.low) / (2 * stats.norm.ppf(0.975))
    z = abs(ours.value - published) / np.hypot(our_error, published_error)
    return from_p_value(2 * stats.norm.sf(z))


def recomputed(ours: float, printed: str) -> Verdict:
    """For a number that follows from other printed ones, with no sampling error."""
    low, high = rounding_range(printed)
    return Verdict.AGREES if low <= ours * (1 + 1e-12) < high else Verdict.DIFFERS
