"""An effect: one number with a confidence interval at any level, and arithmetic on such numbers.

Sums and differences recover their variance from their parts' intervals (Zou and Donner, 2008). For
two rates that is Newcombe's score interval.
"""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache, partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import ndtri, stdtrit

from evoreplica.stats.intervals import Estimate, deviation, wilson

_RESAMPLES = 1000


@dataclass(frozen=True)
class Effect:
    value: float
    # From the chance that the interval misses, to how far it reaches below and above the value.
    reach: Callable[[float], tuple[float, float]]
    n: float = math.inf  # the runs of its smallest sample

    def interval(self, alpha: float = 0.05) -> tuple[float, float]:
        below, above = self.reach(alpha)
        return self.value - below, self.value + above

    @property
    def error(self) -> float:
        """The standard error that would give its 95% interval's width."""
        return sum(self.reach(0.05)) / (2 * float(ndtri(0.975)))

    @property
    def is_finite(self) -> bool:
        return math.isfinite(self.value) and math.isfinite(self.error)

    def mapped(self, function: Callable[[float], float]) -> "Effect":
        """Through a function that rises or falls throughout."""
        value = function(self.value)

        def reach(alpha: float) -> tuple[float, float]:
            low, high = sorted(map(function, self.interval(alpha)))
            return value - low, high - value

        return Effect(value, reach, self.n)

    def __mul__(self, factor: float) -> "Effect":
        return self.mapped(lambda value: factor * value)

    def __sub__(self, other: "Effect") -> "Effect":
        return total([self, other * -1])

    def standing_for(self, published: float, runs: int) -> "Effect":
        """A published figure without a spread: it gets ours, at its own number of runs."""
        return normal(published, self.error * math.sqrt(self.n / runs), runs)

    def __format__(self, spec: str) -> str:
        low, high = self.interval()
        return f"{self.value:z{spec}} [{low:z{spec}}, {high:z{spec}}]"


def normal(value: float, error: float, n: float = math.inf) -> Effect:
    return Effect(float(value), lambda alpha: (-error * float(ndtri(alpha / 2)),) * 2, n)


MISSING = normal(math.nan, math.nan, 0)


def from_interval(estimate: Estimate) -> Effect:
    """Each side of its 95% interval is taken as normal."""
    below, above = estimate.value - estimate.low, estimate.high - estimate.value

    def reach(alpha: float) -> tuple[float, float]:
        factor = float(ndtri(alpha / 2) / ndtri(0.025))
        return factor * below, factor * above

    return Effect(estimate.value, reach)


def total(parts: Sequence[Effect]) -> Effect:
    """Of independent effects."""

    def reach(alpha: float) -> tuple[float, float]:
        below, above = zip(*(part.reach(alpha) for part in parts), strict=True)
        return math.hypot(*below), math.hypot(*above)

    return Effect(sum(part.value for part in parts), reach, min(part.n for part in parts))


def average(parts: Iterable[Effect]) -> Effect:
    return total(found) * (1 / len(found)) if (found := list(parts)) else MISSING


def mean_of(value: float, spread: float, n: int) -> Effect:
    """With Student's interval."""
    if n < 2:
        return MISSING
    error = spread / math.sqrt(n)
    return Effect(float(value), lambda alpha: (-error * float(stdtrit(n - 1, alpha / 2)),) * 2, n)


def mean(sample: ArrayLike) -> Effect:
    values = np.asarray(sample, dtype=float)
    if len(values) < 2 or not np.isfinite(values).all():
        return MISSING
    return mean_of(values.mean(), deviation(values), len(values))


def log_mean(sample: ArrayLike) -> Effect:
    """The logarithm of a positive mean, so that a difference stands for a ratio."""
    plain = mean(sample)
    if not plain.value > 0:
        return MISSING
    return mean_of(math.log(plain.value), deviation(sample) / plain.value, int(plain.n))


def ratio(first: ArrayLike, second: ArrayLike) -> Effect:
    """Of two means."""
    return (log_mean(first) - log_mean(second)).mapped(np.exp)


@lru_cache(maxsize=10_000)  # a sweep meets the same few counts again and again
def _score_margins(successes: float, n: int, alpha: float) -> tuple[float, float]:
    share, (low, high) = successes / n, wilson(successes, n, alpha)
    return 100 * max(share - low, 0.0), 100 * max(high - share, 0.0)


def rate_of(successes: float, n: int) -> Effect:
    """In percent, with Wilson's interval."""
    if not n or not math.isfinite(successes):
        return MISSING
    return Effect(100 * (successes / n), partial(_score_margins, successes, n), n)


def rate(outcomes: ArrayLike) -> Effect:
    flags = np.asarray(outcomes, dtype=float)
    return rate_of(flags.sum(), len(flags))


def average_rate(counts: Iterable[tuple[float, int]]) -> Effect:
    """Over cases, each with its successes and runs.

    Those that always fail count as one sample, and so do those that always succeed. Each would
    otherwise add the width of its own few runs, though none of them varies.
    """
    cases = list(counts)
    if not cases or not all(n for _, n in cases):
        return MISSING
    groups = [[case] for case in cases if case[0] not in (0, case[1])]
    groups += [[(k, n) for k, n in cases if k == end * n] for end in (0, 1)]
    parts = [
        rate_of(sum(k for k, _ in group), sum(n for _, n in group)) * (len(group) / len(cases))
        for group in filter(None, groups)
    ]
    pooled = total(parts)
    return Effect(pooled.value, pooled.reach, min(n for _, n in cases))


def resampled(statistic: Callable[[list[Any]], Any], samples: Iterable[ArrayLike]) -> Effect:
    """With the bootstrap's standard error. `statistic` takes the samples, each along axis -1."""
    arrays = [np.asarray(sample, dtype=float) for sample in samples]
    if not arrays or any(len(a) < 2 or not np.isfinite(a).all() for a in arrays):
        return MISSING
    generator, n = np.random.default_rng(0), min(map(len, arrays))
    draws = statistic([generator.choice(array, (_RESAMPLES, len(array))) for array in arrays])
    return mean_of(float(statistic(arrays)), deviation(draws) * n / math.sqrt(n - 1), n)


def relative_lead(ours: Any, theirs: Any, floor: float) -> Any:
    """From -100 to 100, for errors of any size. Those below `floor` are equal."""
    ours, theirs = np.maximum(ours, floor), np.maximum(theirs, floor)
    return 100 * (theirs - ours) / (theirs + ours)


def average_lead(pairs: Iterable[Sequence[ArrayLike]], floor: float) -> Effect:
    """The relative lead of the first sample's mean error over the second's, averaged over cases."""

    def lead(samples: list[Any]) -> Any:
        means = np.array([sample.mean(axis=-1) for sample in samples])
        return relative_lead(means[::2], means[1::2], floor).mean(axis=0)

    return resampled(lead, (sample for pair in pairs for sample in pair))
