"""Does a number of ours agree with a published one? docs/verdicts.md explains each rule."""

import math
from decimal import Decimal
from enum import StrEnum

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import stats

from evoreplica.stats.intervals import Estimate, deviation

# Tables have hundreds of cells; at 5% a faithful replication would differ in dozens.
LEVEL = 0.01
TIMING_FACTOR = 1.25
FAR_APART = 10  # a factor between two means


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


def proportion(successes: int, n: int, published_successes: int, published_n: int) -> Verdict:
    """Fisher's exact test."""
    counts = [[successes, n - successes], [published_successes, published_n - published_successes]]
    return from_p_value(stats.fisher_exact(counts).pvalue)


def _p_of_t(
    values: NDArray[np.float64], theirs: float, published_n: int, published_std: float
) -> float:
    """The larger of Welch's and Student's, so that neither sample's spread is trusted alone."""
    spread = deviation(values)
    if not (unit := max(spread, published_std)):  # squares of errors such as 1e-200 would be 0
        return 0.0
    gap = (values.mean() - theirs) / unit
    samples = gap, spread / unit, len(values), 0.0, published_std / unit, published_n
    return max(stats.ttest_ind_from_stats(*samples, equal_var=one).pvalue for one in (True, False))


def _p_without_their_spread(
    values: NDArray[np.float64], theirs: float, published_n: int, most: float
) -> float:
    """Ours serves for both. A skewed sample with a low mean has too low a spread, so we scale it.

    But not beyond what values between 0 and `most` can have at their mean (Bhatia and Davis, 2000).
    """
    ours, spread = float(values.mean()), deviation(values)
    if np.ptp(values) == 0:  # theirs may hold a rare outcome of which ours show nothing
        return math.nan
    widest = math.sqrt(theirs * (most - theirs)) if 0 < theirs < most else math.inf
    scale = max(min(theirs / ours, widest / spread), 1.0) if values.min() >= 0 else 1.0
    error = spread * math.hypot(len(values) ** -0.5, scale * published_n**-0.5)
    return 2 * stats.t.sf(abs(ours - theirs) / error, len(values) - 1)


def _p_of_range(
    values: NDArray[np.float64],
    low: float,
    high: float,
    published_n: int,
    published_std: float | None,
) -> float:
    """The chance that so many of the most extreme runs of both samples are all ours.

    A mean and a spread bound every single run (Samuelson, 1968), and so does a mean alone where
    no run is negative.
    """
    if published_std is not None:
        reach = 1.001 * published_std * (published_n - 1) / math.sqrt(published_n)  # it is rounded
        beyond = int(max(np.sum(values > high + reach), np.sum(values < low - reach)))
    else:
        beyond = int(np.sum(values > published_n * high)) if values.min() >= 0 else 0
    return 2 * math.comb(len(values), beyond) / math.comb(len(values) + published_n, beyond)


def mean(
    sample: ArrayLike,
    printed: str,
    published_n: int,
    published_std: float | None = None,
    offset: float = 0.0,
    most: float = math.inf,
) -> Verdict:
    """A t test, and one that assumes no distribution.

    Where a run or two decide a mean, 1e-39 and 1e-54 cannot be told apart. That is no agreement.
    `offset` is a constant in every value, such as a function's minimum. No value exceeds `most`.
    """
    values = np.asarray(sample, dtype=float) - offset
    if len(values) < 2 or not np.isfinite(values).all():
        return Verdict.NOT_COMPARABLE
    ours = float(values.mean())
    low, high = (end - offset for end in rounding_range(printed))
    theirs = float(np.clip(ours, low, high))
    if theirs == ours:
        return Verdict.AGREES
    if published_std is None or published_n < 2:
        by_t = _p_without_their_spread(values, theirs, published_n, most - offset)
    else:
        by_t = _p_of_t(values, theirs, published_n, published_std)
    if by_t < LEVEL or _p_of_range(values, low, high, published_n, published_std) < LEVEL:
        return Verdict.DIFFERS
    smaller, larger = sorted([abs(ours), abs(theirs)])
    untested = math.isnan(by_t) or larger > FAR_APART * smaller
    return Verdict.NOT_COMPARABLE if untested else Verdict.AGREES


def mean_of_minima(
    sample: ArrayLike, printed: str, published_n: int, least: float, worst: float
) -> Verdict:
    """A bare mean of results between `least` and `worst`, where a rare run ends far from the rest.

    A higher published mean is not comparable if one such run among theirs would explain it.
    """
    values = np.maximum(sample, least)
    worst = max(worst, values.max())
    verdict = mean(values, printed, published_n, offset=least, most=worst)
    if verdict != Verdict.DIFFERS or float(printed) < values.mean():
        return verdict
    excused = values + (worst - values.mean()) / published_n
    still = mean(excused, printed, published_n, offset=least, most=worst) == Verdict.DIFFERS
    return verdict if still and excused.mean() < float(printed) else Verdict.NOT_COMPARABLE


def median(sample: ArrayLike, printed: str, published_n: int) -> Verdict:
    """If both samples share a distribution, our count below their median is beta-binomial."""
    values = np.asarray(sample, dtype=float)
    if len(values) < 2 or np.isnan(values).any():
        return Verdict.NOT_COMPARABLE
    low, high = rounding_range(printed)
    middle = (published_n + 1) / 2
    count = stats.betabinom(len(values), middle, middle)
    too_few = count.cdf(np.sum(values <= high))
    too_many = count.sf(np.sum(values < low) - 1)
    return from_p_value(2 * min(too_few, too_many))


def timing_ratio(ours: Estimate, published: float) -> Verdict:
    """Ratios of times carry over between programs only roughly, and are printed with no spread."""
    if not np.isfinite([ours.low, ours.high]).all():
        return Verdict.NOT_COMPARABLE
    overlaps = ours.low <= published * TIMING_FACTOR and ours.high >= published / TIMING_FACTOR
    return Verdict.AGREES if overlaps else Verdict.DIFFERS


def fitted(ours: Estimate, published: float, published_error: float) -> Verdict:
    """Welch's test of two fits of two parameters to `ours.n` points.

    Their standard error is taken to come from the scatter of those few points.
    """
    our_error = (ours.high - ours.low) / (2 * stats.norm.ppf(0.975))
    error = np.hypot(our_error, published_error)
    freedom = (ours.n - 2) * (error / published_error) ** 4
    return from_p_value(2 * stats.t.sf(abs(ours.value - published) / error, freedom))


def recomputed(ours: float, printed: str) -> Verdict:
    """For a number that follows from other printed ones, with no sampling error."""
    if not math.isfinite(ours):
        return Verdict.NOT_COMPARABLE
    low, high = rounding_range(printed)
    return Verdict.AGREES if low <= ours * (1 + 1e-12) < high else Verdict.DIFFERS
