"""Rank tests over a table of scores: a row per problem, a column per algorithm, lower is better."""

from fractions import Fraction
from math import factorial
from typing import NamedTuple

import numpy as np
import pandas as pd
import scikit_posthocs
from scipy import stats
from statsmodels.stats.multitest import multipletests

from evoreplica.core.settings import InputError


class Omnibus(NamedTuple):
    statistic: float
    p_value: float


def check_complete(scores: pd.DataFrame) -> None:
    """scikit-posthocs would drop a row that holds NaN without a word."""
    if scores.shape[0] < 2 or scores.shape[1] < 2:
        raise InputError("a rank test needs at least two problems and two algorithms")
    for row, column in np.argwhere(scores.isna().to_numpy()):
        raise InputError(f"no score for {scores.columns[column]} on {scores.index[row]}")


def mean_ranks(scores: pd.DataFrame) -> pd.Series:
    check_complete(scores)
    return scores.rank(axis="columns").mean()


def friedman(scores: pd.DataFrame) -> Omnibus:
    """With the correction for ties. SciPy's fails on two algorithms and on all-tied data."""
    n, k = scores.shape
    between = n**2 * ((mean_ranks(scores) - (k + 1) / 2) ** 2).sum()
    total = ((scores.rank(axis="columns") - (k + 1) / 2) ** 2).to_numpy().sum()
    statistic = float((k - 1) * between / total) if total else 0.0
    return Omnibus(statistic, float(stats.chi2.sf(statistic, k - 1)))


def pairwise_p_values(scores: pd.DataFrame) -> pd.DataFrame:
    """The z test on mean ranks for every pair (Siegel and Castellan), with Holm's correction."""
    check_complete(scores)
    return scikit_posthocs.posthoc_siegel_friedman(scores.reset_index(drop=True), p_adjust="holm")


def p_values_against_best(scores: pd.DataFrame) -> pd.Series:
    """The same test against the best mean rank alone (Demsar), with Holm's correction."""
    best = mean_ranks(scores).idxmin()
    table = scores.reset_index(drop=True)
    return scikit_posthocs.posthoc_demsar(table, control=best, p_adjust="holm")[best].drop(best)


def wilcoxon(scores: pd.DataFrame) -> float:
    """The signed-rank test's p-value, for two algorithms that do not tie everywhere."""
    return float(stats.wilcoxon(scores.iloc[:, 0], scores.iloc[:, 1]).pvalue)


def iman_davenport(scores: pd.DataFrame) -> Omnibus:
    """The F form of Friedman's statistic, which is taken without the correction for ties."""
    n, k = scores.shape
    chi2 = 12 * n / (k * (k + 1)) * float(((mean_ranks(scores) - (k + 1) / 2) ** 2).sum())
    if chi2 > n * (k - 1) - 1e-9:  # all problems rank alike, and F has no p-value; this is exact
        return Omnibus(np.inf, float(factorial(k)) ** (1 - n))
    statistic = (n - 1) * chi2 / (n * (k - 1) - chi2)
    return Omnibus(statistic, float(stats.f.sf(statistic, k - 1, (k - 1) * (n - 1))))


def aligned_ranks(scores: pd.DataFrame) -> pd.DataFrame:
    """Each score less its row's mean, ranked over the whole table (Hodges and Lehmann).

    The subtraction is exact, on the scores' shortest decimals: rounding would break ties.
    """
    check_complete(scores)
    if not np.isfinite(scores.to_numpy(dtype=float)).all():
        raise InputError("aligned ranks need finite scores")
    rows = [[Fraction(str(score)) for score in row] for row in scores.to_numpy(dtype=float)]
    totals = map(sum, rows)
    aligned = [len(r) * score - total for r, total in zip(rows, totals, strict=True) for score in r]
    position = {value: place for place, value in enumerate(sorted(set(aligned)))}
    ranked = stats.rankdata([position[value] for value in aligned]).reshape(scores.shape)
    return pd.DataFrame(ranked, scores.index, scores.columns)


def aligned_friedman(scores: pd.DataFrame, as_in_keel: bool = False) -> Omnibus:
    """`as_in_keel` misplaces a division as the KEEL software does, and then rejects pure noise."""
    (n, k), ranked = scores.shape, aligned_ranks(scores)
    columns, rows = ((ranked.sum(axis=axis) ** 2).sum() for axis in ("index", "columns"))
    a = k * n**2 * (k * n + 1) ** 2 / 4
    b = k * n * (k * n + 1) * (2 * k * n + 1) / 6
    ratio = (columns / k - a) / (b - rows) if as_in_keel else (columns - a) / (b - rows / k)
    return Omnibus(float((k - 1) * ratio), float(stats.chi2.sf((k - 1) * ratio, k - 1)))


def holm_against_best(scores: pd.DataFrame, level: float = 0.05) -> pd.DataFrame:
    """Holm's procedure on mean aligned ranks. A row per algorithm; the control is last."""
    n, k = scores.shape
    table = aligned_ranks(scores).mean().sort_values(kind="stable").to_frame("rank")
    others = table.index[1:]
    table["z"] = (table["rank"][others] - table["rank"].iloc[0]) / np.sqrt(k * (k * n + 1) / 6)
    table["p_value"] = 2 * stats.norm.sf(table["z"])
    table.loc[others, "holm_level"] = level / np.arange(1, k)
    reject, p_holm, *_ = multipletests(table["p_value"][others], level, "holm")
    table.loc[others, "reject"], table.loc[others, "p_holm"] = 1.0 * reject, p_holm
    return table[::-1]
