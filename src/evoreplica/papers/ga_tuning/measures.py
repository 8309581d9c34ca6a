"""The paper's statistics (Section 2.2), and the fit of AUS against c."""

from functools import lru_cache, partial
from typing import Any

import numpy as np
import pandas as pd
from scipy.optimize import curve_fit

from evoreplica.experiment.measuring import Measure
from evoreplica.experiment.results import Results
from evoreplica.papers.ga_tuning import race
from evoreplica.stats import intervals
from evoreplica.stats.intervals import Estimate

PUBLISHED_EXPONENT, PUBLISHED_EXPONENT_ERROR = 1.85, 0.08


def published_sr(results: Results) -> dict[tuple[Any, ...], int]:
    rows = results.published("table2").astype({"c": int, "sr": int}).itertuples(index=False)
    return {tuple(row[:-1]): row.sr for row in rows}


def raced_runs(results: Results) -> pd.DataFrame:
    """All that can count for Table 2. They are stored in the order in which they were made."""
    runs = results.all_runs
    return runs[runs["experiment"].str.fullmatch(r"screening|round\d+|winners|long_shots")]


def highest(results: Results) -> pd.DataFrame:
    """The parameterisation of each table cell with the most `successes`, and its `runs`."""
    table = race.standings(raced_runs(results), results.settings.seeds)
    ranked = table.sort_values(["successes", "runs", "mean"], ascending=False, kind="stable")
    return ranked.groupby(race.TABLE_KEYS).head(1)


def of_successes(column: str, runs: pd.DataFrame) -> pd.Series:
    return runs.loc[runs["success"], column].abs()


# SR; then AUS and the errors in f and x, with their spreads, over the successful runs.
STATISTICS = {
    "sr": Measure(intervals.percent, "success"),
    "aus": Measure(intervals.mean, partial(of_successes, "unique")),
    "aus_sd": Measure(intervals.spread, partial(of_successes, "unique")),
    "df_mean": Measure(intervals.mean, partial(of_successes, "error")),
    "df_sd": Measure(intervals.spread, partial(of_successes, "error")),
    "dx_mean": Measure(intervals.mean, partial(of_successes, "dx")),
    "dx_sd": Measure(intervals.spread, partial(of_successes, "dx")),
}


def power_law(lengths: Any, samples: Any) -> tuple[float, float]:
    """(a, b) of AUS = a c^b, fitted on the linear scale with weights 1 / sigma_AUS^2.

    The paper names no method; on the author's data this one gives the printed exponent.
    """
    means = np.array([np.mean(sample) for sample in samples])
    spreads = np.array([np.std(sample, ddof=1) for sample in samples])
    slope, intercept = np.polyfit(np.log(lengths), np.log(means), 1)
    (a, b), _ = curve_fit(
        lambda c, a, b: a * c**b, lengths, means, (np.exp(intercept), slope), spreads
    )
    return float(a), float(b)


def scaling_samples(results: Results) -> dict[int, Any]:
    """AUS's sample at each c that has at least two successes."""
    runs = results.runs("scaling").dropna(subset="unique")
    return {c: group["unique"].to_numpy() for c, group in runs.groupby("c") if len(group) > 1}


@lru_cache(maxsize=1)
def exponent(results: Results) -> Estimate:
    samples = scaling_samples(results)
    if len(samples) < 3 or min(map(len, samples.values())) < 10:
        return Estimate(np.nan)
    lengths, generator = np.array(list(samples), dtype=float), np.random.default_rng(0)
    resampled = [
        power_law(lengths, [generator.choice(s, len(s)) for s in samples.values()])[1]
        for _ in range(1000)
    ]
    low, high = np.quantile(resampled, [0.025, 0.975])
    fitted = power_law(lengths, list(samples.values()))[1]
    # Further digits are the solver's noise, which depends on LAPACK.
    return Estimate(round(fitted, 5), round(low, 5), round(high, 5), len(lengths))
