"""Rank tests over a table of scores: a row per problem, a column per algorithm, lower is better.

They give the approximate p-values that papers print. Those that take `exact` then count
rearrangements instead, if the table `is_small`.
"""

from fractions import Fraction
from math import factorial, isclose
from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy import stats

from evoreplica.core.settings import InputError
from evoreplica.stats.exact import columns_differ, pairs_differ, signed_rank
from evoreplica.stats.holm import holm_corrected

_MOST_SMALL = 100  # scores


class Omnibus(NamedTuple):
    statistic: float
    p_value: float


def check_complete(scores: pd.DataFrame) -> None:
    """scikit-posthocs would drop a row that holds NaN without a word."""
    if scores.shape[0] < 2 or scores.shape[1] < 2:
        raise InputError("a rank test needs at least two problems and two algorithms")
    for row, column in np.argwhere(scores.isna().to_numpy()):
        raise InputError(f"no score for {scores.columns[column]} on {scores.index[row]}")


def is_small(scores: pd.DataFrame) -> bool:
    """A problem on which all algorithms tie says nothing, and does not count."""
    check_complete(scores)
    return bool((scores.nunique(axis="columns") > 1).sum() * scores.shape[1] <= _MOST_SMALL)


def mean_ranks(scores: pd.DataFrame) -> pd.Series:
    check_complete(scores)
    return scores.rank(axis="columns").mean()


def friedman(scores: pd.DataFrame, exact: bool = False) -> Omnibus:
    """With the correction for ties. SciPy's fails on two algorithms and on all-tied data."""
    n, k = scores.shape
    between = n**2 * ((mean_ranks(scores) - (k + 1) / 2) ** 2).sum()
    total = ((scores.rank(axis="columns") - (k + 1) / 2) ** 2).to_numpy().sum()
    statistic = float((k - 1) * between / total) if total else 0.0
    if exact and is_small(scores):
        return Omnibus(statistic, columns_differ(scores.rank(axis="columns")))
    return Omnibus(statistic, float(stats.chi2.sf(statistic, k - 1)))


def pairwise_p_values(scores: pd.DataFrame, exact: bool = False) -> pd.DataFrame:
    """The z test on mean ranks for every pair (Siegel and Castellan), with Holm's correction."""
    if exact and is_small(scores):
        p_values = pairs_differ(scores.rank(axis="columns"))
        pairs = np.triu_indices_from(p_values, 1)
        p_values[pairs] = p_values.T[pairs] = holm_corrected(p_values[pairs])
        return pd.DataFrame(p_values, scores.columns, scores.columns)
    import scikit_posthocs

    check_complete(scores)
    return scikit_posthocs.posthoc_siegel_friedman(scores.reset_index(drop=True), p_adjust="holm")


def first(ranks: pd.Series) -> str:
    """The algorithm with the lowest rank. Names settle a tie, so that the order cannot."""
    return min(ranks.index[ranks == ranks.min()], key=str)


def _counted_against(ranked: pd.DataFrame, control: str) -> pd.Series:
    pairs = pd.DataFrame(pairs_differ(ranked), ranked.columns, ranked.columns)
    p_values = pairs[control].drop(control)
    return pd.Series(holm_corrected(p_values), p_values.index)


def p_values_against(scores: pd.DataFrame, control: str, exact: bool = False) -> pd.Series:
    """The same test against one algorithm alone (Demsar), with Holm's correction."""
    if exact and is_small(scores):
        return _counted_against(scores.rank(axis="columns"), control)
    import scikit_posthocs

    check_complete(scores)
    table = scores.reset_index(drop=True)
    p_values = scikit_posthocs.posthoc_demsar(table, control=control, p_adjust="holm")
    return p_values[control].drop(control)


def _as_meant(score: float) -> Fraction:
    """Without the rounding that a change of units or a mean leaves: 7.000000000000001 is 7."""
    if isclose(float(short := f"{score:.12g}"), score, rel_tol=1e-15):
        return Fraction(short)
    simple = Fraction(score).limit_denominator(10**6)
    return simple if isclose(simple, score, rel_tol=1e-15) else Fraction(str(score))


def _exact_rows(scores: pd.DataFrame) -> list[list[Fraction]]:
    """For subtraction without rounding, which would break ties, and differently in other units."""
    check_complete(scores)
    values = scores.to_numpy(dtype=float)
    if not np.isfinite(values).all():
        raise InputError("tests on the differences between scores need finite scores")
    return [list(map(_as_meant, row)) for row in values.tolist()]


def _ranked(values: list[Fraction]) -> np.ndarray:
    position = {value: place for place, value in enumerate(sorted(set(values)))}
    return stats.rankdata([position[value] for value in values])


def wilcoxon(scores: pd.DataFrame) -> float:
    """The signed-rank test's p-value, for two algorithms."""
    differences = [a - b for a, b in _exact_rows(scores)]
    signs = [(difference > 0) - (difference < 0) for difference in differences]
    return signed_rank(signs * _ranked(list(map(abs, differences)))).p_value


def iman_davenport(scores: pd.DataFrame) -> Omnibus:
    """The F form of Friedman's statistic, which is taken without the correction for ties."""
    n, k = scores.shape
    chi2 = 12 * n / (k * (k + 1)) * float(((mean_ranks(scores) - (k + 1) / 2) ** 2).sum())
    if chi2 > n * (k - 1) - 1e-9:  # all problems rank alike, and F has no p-value; this is exact
        return Omnibus(np.inf, float(factorial(k)) ** (1 - n))
    statistic = (n - 1) * chi2 / (n * (k - 1) - chi2)
    return Omnibus(statistic, float(stats.f.sf(statistic, k - 1, (k - 1) * (n - 1))))


def aligned_ranks(scores: pd.DataFrame) -> pd.DataFrame:
    """Each score less its row's mean, ranked over the whole table (Hodges and Lehmann)."""
    rows = _exact_rows(scores)
    totals = map(sum, rows)
    aligned = [len(r) * score - total for r, total in zip(rows, totals, strict=True) for score in r]
    return pd.DataFrame(_ranked(aligned).reshape(scores.shape), scores.index, scores.columns)


def dunn_against(scores: pd.DataFrame, control: str) -> pd.Series:
    """Uncorrected p-values on aligned ranks: as in `holm_against_best`, but allowing for ties."""
    import scikit_posthocs

    ranked = aligned_ranks(scores).melt(var_name="algorithm", value_name="rank")
    return scikit_posthocs.posthoc_dunn(ranked, "rank", "algorithm")[control].drop(control)


def aligned_friedman(scores: pd.DataFrame, as_in_keel: bool = False) -> Omnibus:
    """`as_in_keel` misplaces a division as the KEEL software does, and then rejects pure noise."""
    (n, k), ranked = scores.shape, aligned_ranks(scores)
    columns, rows = ((ranked.sum(axis=axis) ** 2).sum() for axis in ("index", "columns"))
    a = k * n**2 * (k * n + 1) ** 2 / 4
    b = k * n * (k * n + 1) * (2 * k * n + 1) / 6
    ratio = (columns / k - a) / (b - rows) if as_in_keel else (columns - a) / (b - rows / k)
    return Omnibus(float((k - 1) * ratio), float(stats.chi2.sf((k - 1) * ratio, k - 1)))


def aligned_p_values_against(aligned: pd.DataFrame, control: str, exact: bool = False) -> pd.Series:
    """The z test on the means of `aligned_ranks` against one algorithm, with Holm's correction.

    The variance is exact, ties included, if each row's ranks fall to the algorithms at random.
    """
    if exact and is_small(aligned):
        return _counted_against(aligned, control)
    gaps = (aligned.sum() - aligned[control].sum()).drop(control).abs()
    error = np.sqrt(2 * aligned.var(axis="columns").sum())
    p_values = 2 * stats.norm.sf(gaps / error) if error else np.ones(len(gaps))
    return pd.Series(holm_corrected(p_values), gaps.index)


def printed_standard_error(n: int, k: int) -> float:
    """Of the gap between two mean aligned ranks, on n problems and k algorithms."""
    return float(np.sqrt(k * (k * n + 1) / 6))


def holm_against_best(scores: pd.DataFrame, level: float = 0.05) -> pd.DataFrame:
    """Holm's procedure on mean aligned ranks as papers print it. The control is the last row.

    Only for reproducing them: the standard error ignores that a row's aligned scores sum to zero,
    so it rejects noise too often. `aligned_p_values_against` holds its level.
    """
    n, k = scores.shape
    table = aligned_ranks(scores).mean().sort_values(kind="stable").to_frame("rank")
    others = table.index[1:]
    table["z"] = (table["rank"][others] - table["rank"].iloc[0]) / printed_standard_error(n, k)
    table["p_value"] = 2 * stats.norm.sf(table["z"])
    table.loc[others, "holm_level"] = level / np.arange(1, k)
    p_holm = holm_corrected(table["p_value"][others])
    table.loc[others, "reject"], table.loc[others, "p_holm"] = 1.0 * (p_holm <= level), p_holm
    return table[::-1]
