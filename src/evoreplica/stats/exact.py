"""Two-sided tests that hold their level on small samples and on ties, by counting.

Each asks how many rearrangements of the ranks are as extreme as the one observed. The usual
approximations overstate just where few values differ, and there counting is cheap.
"""

from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import stats

_Floats = NDArray[np.float64]
_Ints = NDArray[np.int64]

_MOST_ADDITIONS = 20_000_000  # some hundredths of a second
_MOST_VALUES = 1000  # the counts of their subsets still fit a float
_MOST_TABLES = 200_000  # partial ones, at any one row
_SHUFFLES = 99_999


class Shift(NamedTuple):
    lower: bool  # the first sample is, or the differences are below zero
    p_value: float


def _sample(values: ArrayLike) -> _Floats:
    sample = np.asarray(values, dtype=np.float64)
    if sample.ndim != 1 or np.isnan(sample).any():
        raise ValueError("a sample must be a row of numbers without NaN")
    return sample


def _doubled(ranks: ArrayLike) -> _Ints:
    """Whole numbers, since tied values share the mean of their ranks."""
    return np.rint(2 * np.asarray(ranks, dtype=np.float64)).astype(np.int64)


def _in_steps(values: _Ints) -> tuple[_Ints, int]:
    step = int(np.gcd.reduce(values, axis=None)) or 1
    return values // step, step


def _two_sided(outcomes: _Ints, weights: _Floats, observed: int) -> float:
    """Twice the smaller tail, so that each direction has half of the level."""
    tail = min(weights[outcomes <= observed].sum(), weights[outcomes >= observed].sum())
    return min(float(2 * tail / weights.sum()), 1.0)


def signed_rank(differences: ArrayLike) -> Shift:
    """Wilcoxon's test of paired differences. Zeros are dropped.

    Exact for up to 270 others, and for more if they tie; beyond that, the normal approximation.
    """
    nonzero = (sample := _sample(differences))[sample != 0]
    ranks, _ = _in_steps(_doubled(stats.rankdata(np.abs(nonzero))))
    total, observed = int(ranks.sum()), int(ranks[nonzero > 0].sum())
    if len(ranks) * total > _MOST_ADDITIONS:
        return Shift(2 * observed < total, float(stats.wilcoxon(nonzero).pvalue))
    chances = np.zeros(total + 1)
    chances[0] = 1.0
    for rank in ranks:
        chances = (chances + np.roll(chances, rank)) / 2
    return Shift(2 * observed < total, _two_sided(np.arange(total + 1), chances, observed))


@lru_cache(maxsize=8)  # samples without ties all have the same ranks
def _subset_sums(ascending: tuple[int, ...], most: int) -> _Floats:
    """Row k holds the chance of each sum of k of the values, drawn at random."""
    counts = np.zeros((most + 1, sum(ascending[-most:]) + 1))
    counts[0, 0] = 1.0
    for seen, value in enumerate(ascending, start=1):
        rows = min(seen, most)
        end = sum(ascending[seen - rows : seen]) + 1
        counts[1 : rows + 1, value:end] += counts[:rows, : end - value]
    return counts / counts.sum(axis=1, keepdims=True)


def _rank_sum_p(ranks: _Ints, size: int, observed: int) -> float | None:
    """For `size` of the ranks. The commonest costs nothing: only how often it is drawn matters."""
    levels, ties = np.unique(ranks, return_counts=True)
    common = levels[ties.argmax()]
    rest = np.sort(ranks[ranks != common])
    (steps, step), most = _in_steps(rest - rest[0]), min(size, len(rest))
    if len(rest) > _MOST_VALUES or len(rest) * most * int(steps[-most:].sum()) > _MOST_ADDITIONS:
        return None
    chances = _subset_sums(tuple(steps.tolist()), most)
    drawn = np.arange(most + 1)[:, np.newaxis]
    sums = (size - drawn) * common + drawn * rest[0] + step * np.arange(chances.shape[1])
    weights = chances * stats.hypergeom.pmf(drawn, len(ranks), len(rest), size)
    return _two_sided(sums, weights, observed)


def rank_sum(first: ArrayLike, second: ArrayLike) -> Shift:
    """The Wilcoxon-Mann-Whitney test of two independent samples, which may hold infinities.

    Exact for up to 40 values each, and for more if one sample is small or most values tie; beyond
    that, the normal approximation.
    """
    a, b = _sample(first), _sample(second)
    ranks = _doubled(stats.rankdata(np.concatenate([a, b])))
    if not (len(a) and len(b) and np.ptp(ranks)):
        return Shift(False, 1.0)
    own, other = ranks[: len(a)], ranks[len(a) :]
    smaller = min(own, other, key=len)
    p_value = _rank_sum_p(ranks, len(smaller), int(smaller.sum()))
    if p_value is None:
        p_value = float(stats.mannwhitneyu(own, other, method="asymptotic").pvalue)
    return Shift(bool(own.mean() < other.mean()), p_value)


def _informative(ranks: ArrayLike) -> _Ints:
    """The rows that are not all tied, each from zero, since a row's level favours no column."""
    table = _doubled(ranks)
    table = table - table.min(axis=1, keepdims=True)
    return _in_steps(table[table.any(axis=1)])[0]


def _arrangements(row: _Ints) -> _Ints | None:
    """The distinct ones, unless they are too many."""
    found = row[np.newaxis, :0]
    for value in row:
        if found.size * found.shape[1] > 10 * _MOST_TABLES:
            return None
        places = range(found.shape[1] + 1)
        found = np.unique(np.vstack([np.insert(found, p, value, axis=1) for p in places]), axis=0)
    return found


def _all_totals(rows: _Ints) -> tuple[_Ints, _Floats] | None:
    """The sets of column totals that shuffling each row can give, and their chances."""
    totals, chances = rows[:1], np.ones(1)  # which column has which total does not matter
    for row in rows[1:]:
        ways = _arrangements(row)
        if ways is None or len(totals) * len(ways) > _MOST_TABLES:
            return None
        sums = np.sort((totals[:, np.newaxis] + ways).reshape(-1, len(row)))
        totals, which = np.unique(sums, axis=0, return_inverse=True)
        chances = np.bincount(which.ravel(), np.repeat(chances, len(ways))) / len(ways)
    return totals, chances


def columns_differ(ranks: ArrayLike) -> float:
    """The p-value of Friedman's test, or of its aligned form, for a small table of such ranks.

    Exact if the rearrangements within the rows can be counted. Otherwise it comes from 99,999
    random ones, always the same, and so is at least 0.00001.
    """
    table = _informative(ranks)
    if not len(table):
        return 1.0
    observed = (table.sum(axis=0) ** 2).sum()
    rows = np.array(sorted(np.sort(table).tolist()))  # so that the table's order cannot matter
    if counted := _all_totals(rows):
        totals, chances = counted
        return min(float(chances[(totals**2).sum(axis=1) >= observed].sum()), 1.0)
    rng = np.random.default_rng(0)
    totals = np.zeros((_SHUFFLES, rows.shape[1]), np.int64)
    for row in rows:
        totals += rng.permuted(np.broadcast_to(row, totals.shape), axis=1)
    return float((((totals**2).sum(axis=1) >= observed).sum() + 1) / (_SHUFFLES + 1))


def pairs_differ(ranks: ArrayLike) -> _Floats:
    """For each pair of columns of a small table of ranks, the exact p-value of their totals' gap.

    It is not corrected for the number of pairs.
    """
    table, chances = _informative(ranks), np.ones(1)
    for row in table:
        gaps = np.subtract.outer(row, row)[~np.eye(len(row), dtype=bool)]
        chances = np.convolve(chances, np.bincount(gaps + row.max()) / len(gaps))
    at_least = np.cumsum(chances[::-1])[::-1][len(chances) // 2 :]
    totals = table.sum(axis=0)
    return np.minimum(2 * at_least[np.abs(np.subtract.outer(totals, totals))], 1.0)
