"""Counts and lists as they stand in a sentence."""

from collections.abc import Iterable, Mapping
from typing import Any

import pandas as pd

from evoreplica.stats.comparisons import tally
from evoreplica.stats.exact import Shift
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


def outcomes(
    family: Mapping[Any, Shift], cases: str, words: tuple[str, str] = ("lower", "higher")
) -> str:
    """Such as "significantly lower on 7 and higher on 3 of 20 functions"."""
    wins, _, losses = tally(family)
    counts = f"{words[0]} on {wins or 'none'} and {words[1]} on {losses or 'none'}"
    return f"significantly {counts} of {len(family)} {cases}"
