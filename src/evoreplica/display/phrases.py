"""Counts and lists as they stand in a sentence."""

from collections.abc import Iterable

import pandas as pd

from evoreplica.stats.verdicts import Verdict


def share(flags: Iterable[bool]) -> str:
    counted = list(flags)
    return f"{sum(counted)} of {len(counted)}"


def agreement(rows: pd.DataFrame) -> str:
    """Of the cells that could be compared."""
    compared = rows[rows["verdict"].isin([Verdict.AGREES, Verdict.DIFFERS])]
    return share(compared["verdict"] == Verdict.AGREES)


def listing(names: Iterable[str]) -> str:
    *first, last = list(names) or ["none"]
    return f"{', '.join(first)} and {last}" if first else last
