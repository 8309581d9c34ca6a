"""Signs that a table was misread, which are too weak to act on and too strong to pass over."""

import re
from collections.abc import Iterator

import numpy as np
import pandas as pd

from evoreplica.scores.choices import Choices, listed


def _unlike_scores(scores: pd.DataFrame) -> list[str]:
    """Whole numbers among fractions, or one number throughout, are how descriptions look."""
    whole, constant = (scores % 1 == 0).all(), scores.nunique() == 1
    odd = (whole & (whole.sum() < len(whole))) | (constant & (constant.sum() < len(constant)))
    return list(scores.columns[odd]) if len(scores) > 2 else []


def _sums_up(scores: pd.DataFrame) -> bool:
    """Whether the last row is the mean, the sum or the mean rank of the others."""
    others, last = scores.iloc[:-1], scores.iloc[-1]
    if len(others) < 3 or last.nunique() < 2 or (others.nunique() == 1).all():
        return False
    ranks = [others.rank(axis="columns", ascending=way).mean() for way in (True, False)]
    with np.errstate(all="ignore"):
        summaries = (others.mean(), others.sum(), *ranks)
        return any(np.allclose(last, summary, rtol=0.005, atol=0) for summary in summaries)


def doubts(scores: pd.DataFrame, given: Choices) -> Iterator[str]:
    """About a wide table, where any column or row of numbers passes for scores."""
    if odd := [name for name in _unlike_scores(scores) if not given.keeps(name)]:
        yield (
            f"Ranked, though whole or constant unlike the other scores: {listed(odd)}. "
            "--exclude any that describes the problem."
        )
    for table in (scores, scores.T):
        if _sums_up(table) and not given.keeps(last := table.index[-1]):
            yield f"{last} is ranked, but its numbers sum up the others; --exclude leaves it out."
    numbered = all(re.fullmatch(r"(f|fun|func|cec) ?_?\d+", name, re.I) for name in scores.columns)
    if numbered and not (given.algorithm or given.problem):
        yield (
            "The algorithms' names look like problems'. --algorithm 1 or --problem 1 says which "
            "of the two the first column holds."
        )
