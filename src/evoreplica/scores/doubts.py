"""Signs that a table was misread, which are too weak to act on and too strong to pass over."""

from collections.abc import Iterator, Sequence

import numpy as np
import pandas as pd

from evoreplica.scores.choices import Choices, Doubt, hint, listed
from evoreplica.scores.series import drifts, series


def _apart(distances: np.ndarray, share: float) -> tuple[np.ndarray, np.ndarray]:
    """Each column's distance from that `share` of the others, and that of the closer others."""
    own, rest = [], []
    for c in range(len(distances)):
        others = np.delete(np.delete(distances, c, 0), c, 1)
        own.append(np.quantile(np.delete(distances[c], c), share, method="lower"))
        rest.append(np.quantile(others[np.triu_indices_from(others, 1)], 0.25, method="lower"))
    return np.array(own), np.array(rest)


def _off_scale(scores: pd.DataFrame) -> np.ndarray:
    """Typically over twice or under half the others, which differ far less or never reach it."""
    values = scores.to_numpy()
    sizes = np.log2(np.abs(values).clip(np.abs(values[values != 0]).min(initial=1) / 2))
    gaps = (
        np.abs(sizes - sizes[:, [c]]) + 2 * (np.sign(values) * np.sign(values[:, [c]]) < 0)
        for c in range(values.shape[1])
    )
    own, rest = _apart(np.array([np.median(gap, axis=0) for gap in gaps]), 0.5)
    low, high = sizes.min(axis=0), sizes.max(axis=0)
    beyond = (low > np.sort(high)[-2] + 1) | (high < np.sort(low)[1] - 1)
    return (own > 1) & ((own > 3 * rest) | beyond)


def _out_of_step(scores: pd.DataFrame) -> np.ndarray:
    """The others agree on which problems are hard, and it does not: by Spearman's correlation."""
    own, rest = _apart(1 - scores.rank().corr().fillna(0).to_numpy(), 0.25)
    return (rest < 0.4) & (own > rest + 0.4) & (len(scores) > 4)


def _sums_up(row: pd.Series, others: pd.DataFrame, is_outermost: bool) -> bool:
    """Whether it is the mean, the sum, the mean rank or a tally of the other rows."""
    n = len(others)
    if n < 3 or (others.nunique() == 1).all():
        return False
    summaries = [others.mean(), others.sum()]
    for way in (True, False):
        ranks = others.rank(axis="columns", ascending=way)
        wins = (others.rank(axis="columns", ascending=way, method="min") == 1).sum()
        if row.between((ranks == 1).sum(), wins).all() and row.sum() >= n and (row % 1 == 0).all():
            return True
        summaries += [ranks.mean(), wins / n, 100 * wins / n]
    counts = (row % 1 == 0).all() and row.between(0, n).all() and 2 * row.sum() >= n
    if is_outermost and counts and (others % 1 != 0).any(axis="columns").mean() > 0.75:
        return True
    with np.errstate(all="ignore"):
        return row.nunique() > 1 and any(np.allclose(row, s, 0.005, 0) for s in summaries)


def summaries(scores: pd.DataFrame, given: Choices) -> Iterator[Doubt]:
    """Among the first and last three rows or columns, each judged by those further in."""
    for table in (scores, scores.T):
        found: list[str] = []
        for turn in (table, table[::-1]):
            rows = turn.drop(found)
            for end in range(max(len(rows) - 3, 0), len(rows)):
                others = rows.iloc[:end].drop(found, errors="ignore")
                if _sums_up(rows.iloc[end], others, end + 1 == len(rows) and table is scores):
                    found.append(rows.index[end])
        for name in (name for name in found if not given.keeps(name)):
            yield Doubt(
                f"{name} is ranked, but its numbers look like a summary or a tally of the others; "
                f"{hint(exclude=name)} leaves it out."
            )


def odd_algorithms(
    scores: pd.DataFrame, given: Choices, headings: Sequence[str] = ()
) -> Iterator[Doubt]:
    """About a wide table, where any column of numbers passes for an algorithm."""
    (n, k), named = scores.shape, [name for name in scores if given.keeps(name)]
    counted = list(scores.columns[series(list(scores))[1]])
    if (len(counted) == k or len(counted) > max(k / 2, 2)) and not {*counted} & {*named}:
        named += counted
        is_turned = scores.index[0] in headings
        turn = hint(
            **{"problem" if is_turned else "algorithm": "column 1" if "1" in counted else "1"}
        )
        yield Doubt(
            f"The names {listed(counted, 4)} only count up, as those of runs or problems do. For "
            "the runs of one algorithm, give each algorithm's file: evoreplica stats DE.csv "
            f"GA.csv. For problems, {turn} turns the table round. If "
            f"they are algorithms, {hint(keep=counted[0])} says so."
        )
    whole, constant = (scores % 1 == 0).all(), scores.nunique() == 1
    unlike = ((whole & ~whole.all()) | (constant & ~constant.all())) & (n > 2)
    signs = {"whole or constant unlike the other scores": unlike}
    if n > 1 and k > 2:
        signs["on another scale than the other scores"] = _off_scale(scores)
        signs["not rising and falling with the other scores"] = _out_of_step(scores)
    for sign, flags in signs.items():
        if odd := [c for c in scores.columns[flags] if c not in named]:
            named += odd
            yield Doubt(
                f"Ranked, though {sign}: {listed(odd, 100)}. Leave out any that describes the "
                f"problem, as in {hint(exclude=odd[0])}."
            )


def steps(runs: pd.DataFrame) -> Iterator[Doubt]:
    cell = ["problem", "algorithm"]
    first = runs.assign(k=runs.groupby(cell).cumcount()).query("k < 100")
    if drifts(first.pivot(index=cell, columns="k", values="value")):
        yield Doubt(
            "The runs are averaged, but they fall or rise in order, as the steps of one run do. "
            "If they are steps, choose the last with --where."
        )
