"""Families of two-sample tests, for tables that count wins and losses. Claims use `standard`."""

from collections.abc import Mapping
from typing import TypeVar

from evoreplica.stats.exact import Shift
from evoreplica.stats.holm import holm_corrected

LEVEL = 0.05
Key = TypeVar("Key")


def holm(family: Mapping[Key, Shift]) -> dict[Key, Shift]:
    adjusted = holm_corrected([test.p_value for test in family.values()])
    pairs = zip(family.items(), adjusted, strict=True)
    return {key: Shift(test.lower, float(p)) for (key, test), p in pairs}


def tally(family: Mapping[Key, Shift]) -> tuple[int, int, int]:
    """Wins, undecided cases and losses."""
    significant = [test.lower for test in family.values() if test.p_value < LEVEL]
    return sum(significant), len(family) - len(significant), len(significant) - sum(significant)
