"""Names that differ only in a number, as those of runs, steps and benchmark functions do."""

import re
from collections.abc import Sequence

import numpy as np
import pandas as pd

from evoreplica.scores.grid import Entry
from evoreplica.scores.headings import suggests
from evoreplica.scores.numbers import rough_value


def series(names: Sequence[str]) -> tuple[str, list[int]]:
    """The commonest text around a number, and the places of those names by rising number."""
    found: dict[str, dict[int, float]] = {}
    for place, name in enumerate(names):
        if parts := re.fullmatch(r"(.*?)(\d+(?:\.\d+)?)(\D*)", name.casefold()):
            found.setdefault(parts[1] + parts[3], {})[place] = float(parts[2])
    stem, numbers = max(found.items(), key=lambda item: len(item[1]), default=("", {}))
    return stem.strip(" _-.#"), sorted(numbers, key=numbers.__getitem__) if len(numbers) > 1 else []


def counts_up(texts: set[str]) -> bool:
    return any(texts == {str(k + start) for k in range(len(texts))} for start in (0, 1))


def names_steps(word: str) -> bool:
    return word.casefold().startswith(("iter", "gen", "epoch", "step", "eval"))


def names_problems(word: str) -> bool:
    return suggests("problem", Entry(0, 0, word)) or word.casefold() in ("f", "cec")


def names_runs(word: str) -> bool:
    return suggests("run", Entry(0, 0, word)) and not names_steps(word)


def drifts(table: pd.DataFrame) -> bool:
    """Whether the rows all fall from left to right, or all rise. Independent runs do neither."""
    ranks = table[table.max(axis="columns") > table.min(axis="columns")].dropna().rank(axis=1)
    if ranks.shape[1] < 3 or ranks.size < 12:
        return False
    centred = ranks.to_numpy() - (ranks.shape[1] + 1) / 2
    order = np.arange(ranks.shape[1]) - (ranks.shape[1] - 1) / 2
    correlations = centred @ order / np.linalg.norm(centred, axis=1) / np.linalg.norm(order)
    return bool(abs(correlations.mean()) > 0.8)


def logged(
    header: list[Entry], body: list[list[Entry]], columns: list[int]
) -> tuple[str, list[int]]:
    """Those of `columns` that count up, and whether they hold "runs", "steps" or neither: ""."""
    stem, places = series([header[c].text for c in columns])
    counted = [columns[place] for place in places]
    values = pd.DataFrame([[rough_value(row[c]) for c in counted] for row in body[:200]])
    if counted and names_runs(stem):
        return "runs", counted
    return "steps" * bool(counted and (names_steps(stem) or drifts(values))), counted
