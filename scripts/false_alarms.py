"""Prints the false alarms on tied data that docs/verdicts.md gives. It takes some minutes.

`python scripts/false_alarms.py`
"""

import gc

import numpy as np
import pandas as pd

from evoreplica.stats import exact, ranks

TABLES, SAMPLES = 2000, 20_000


def tied(rng, *shape):
    """Four runs in five succeed with an error of 0, and the others end at 1, 2 or 3."""
    return rng.integers(1, 4, shape) * (rng.random(shape) < 0.2)


def least_p_values(scores):
    aligned, usual = ranks.aligned_ranks(scores), ranks.aligned_friedman(scores).p_value
    return {
        "Friedman": ranks.friedman(scores, exact=True).p_value,
        "Aligned Friedman": exact.columns_differ(aligned) if ranks.is_small(scores) else usual,
        "Wilcoxon, on the first two": ranks.wilcoxon(scores[[0, 1]]),
        "Holm, with `--control`": ranks.p_values_against(scores, 0, exact=True).min(),
        "Aligned Holm, with `--control`": ranks.aligned_p_values_against(aligned, 0, True).min(),
    }


def percent(p_values):
    return (100 * (pd.DataFrame(p_values) < 0.05).mean()).round(1)


def main():
    gc.freeze()  # statsmodels collects after every Holm correction
    exact._SHUFFLES, exact._MOST_TABLES = 999, 2000  # a coarser test of the same level
    rng, by_runs, by_shape = np.random.default_rng(0), {}, {}
    for runs in (3, 5, 10, 30, 51):
        a, b = tied(rng, 2, SAMPLES, runs)
        ours = [exact.rank_sum(*pair).p_value for pair in zip(a, b, strict=True)]
        by_runs[runs] = percent({"Rank-sum": ours})
    print(pd.DataFrame(by_runs).to_string(), flush=True)
    for n, k in ((15, 2), (30, 2), (15, 5), (30, 10)):
        tables = (pd.DataFrame(tied(rng, n, k)) for _ in range(TABLES))
        by_shape[f"{n} × {k}"] = percent([*map(least_p_values, tables)])
    print(pd.DataFrame(by_shape).to_string())


if __name__ == "__main__":
    main()
