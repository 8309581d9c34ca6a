"""Estimates with 95% confidence intervals."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy import stats

_RESAMPLES = 4000


class Estimate(NamedTuple):
    value: float
    low: float = np.nan
    high: float = np.nan
    n: float = np.nan
    sample: tuple[float, ...] = ()  # what it summarises, if that is one sample

    def times(self, factor: float) -> "Estimate":
        return self._replace(
            value=self.value * factor, low=self.low * factor, high=self.high * factor
        )

    def __format__(self, spec: str) -> str:
        spec = spec.replace(".", "z.")  # no "-0"
        return f"{self.value:{spec}} [{self.low:{spec}}, {self.high:{spec}}]"


def spread(sample: ArrayLike) -> Estimate:
    """The standard deviation, without an interval."""
    return Estimate(deviation(sample), n=np.size(sample))


def deviation(sample: ArrayLike) -> float:
    """The sample standard deviation, safe for values such as 1e-200 whose squares underflow."""
    values = np.asarray(sample, dtype=float)
    if len(values) < 2:
        return np.nan
    scale = np.abs(values).max() or 1.0
    return float(np.std(values / scale, ddof=1) * scale)


def wilson(successes: float, n: int, alpha: float = 0.05) -> tuple[float, float]:
    """The score interval of a share. Its ends are exactly 0 and 1 where the share is."""
    from statsmodels.stats.proportion import proportion_confint

    low, high = proportion_confint(successes, n, alpha, "wilson")
    return float(low) * (successes > 0), float(high) if successes < n else 1.0


def proportion(successes: int, n: int) -> Estimate:
    outcomes = (1.0,) * int(successes) + (0.0,) * int(n - successes)
    return Estimate(successes / n, *wilson(successes, n), n, outcomes)


def percent(outcomes: ArrayLike) -> Estimate:
    """Of a sample of yes and no."""
    flags = np.asarray(outcomes, dtype=bool)
    return (
        proportion(int(flags.sum()), len(flags)).times(100) if len(flags) else Estimate(np.nan, n=0)
    )


def bootstrap(statistic: Callable[..., Any], *samples: ArrayLike) -> Estimate:
    """A percentile interval of `statistic(*samples, axis=-1)`, the same on every call."""
    arrays = [np.asarray(sample, dtype=float) for sample in samples]
    n = min(len(array) for array in arrays)
    if n == 0:
        return Estimate(np.nan, n=0)
    with np.errstate(divide="ignore", invalid="ignore"):
        value = float(statistic(*arrays, axis=-1))
        if n == 1:
            return Estimate(value, n=1)
        interval = stats.bootstrap(
            arrays, statistic, n_resamples=_RESAMPLES, method="percentile", rng=0
        ).confidence_interval
    return Estimate(value, float(interval.low), float(interval.high), n)


def mean(sample: ArrayLike) -> Estimate:
    """Bootstrapped, since errors are too skewed for Student's interval."""
    return bootstrap(np.mean, sample)._replace(sample=tuple(np.asarray(sample, dtype=float)))


def median(sample: ArrayLike) -> Estimate:
    """With the interval between order statistics, which needs at least six values."""
    values = np.asarray(sample, dtype=float)
    interval = stats.quantile_test(values).confidence_interval()
    return Estimate(
        float(np.median(values)), interval.low, interval.high, len(values), tuple(values)
    )


def difference_of_means(first: ArrayLike, second: ArrayLike) -> Estimate:
    return bootstrap(lambda a, b, axis: a.mean(axis) - b.mean(axis), first, second)


def ratio_of_means(first: ArrayLike, second: ArrayLike) -> Estimate:
    return bootstrap(lambda a, b, axis: a.mean(axis) / b.mean(axis), first, second)
