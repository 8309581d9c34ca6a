"""Rank tests over a table of scores: a row per problem, a column per algorithm, lower is better."""

from typing import NamedTuple

import numpy as np
import pandas as pd
import scikit_posthocs
from scipy import stats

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
