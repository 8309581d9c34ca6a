"""A table with a row per score, and columns for the algorithm, the problem and perhaps the run."""

from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

import pandas as pd

from evoreplica.core.settings import InputError, choose
from evoreplica.scores.grid import Entry, Grid
from evoreplica.scores.headings import ROLES, distinct, heads, refuse_summaries
from evoreplica.scores.numbers import read_numbers

Runs = dict[str, tuple[Entry, float]]


class Columns(NamedTuple):
    """What the user said about a long table's columns, and about decimal marks."""

    algorithm: str | None = None
    problem: Sequence[str] = ()
    value: str | None = None
    decimal: str | None = None


def _roles(header: list[Entry], given: Columns, notes: list[str]) -> dict[str, list[int]]:
    texts, names = [e.text for e in header], distinct((e for e in header if e.text), "column")
    roles = {role: [c for c, entry in enumerate(header) if heads(role, entry)] for role in ROLES}
    chosen = {"algorithm": [given.algorithm], "problem": given.problem, "value": [given.value]}
    for role, wanted in chosen.items():
        if any(wanted):
            columns = [texts.index(choose(f"{role} column", name, names)) for name in wanted]
            roles = {r: [c for c in cs if c not in columns] for r, cs in roles.items()}
            roles[role] = columns
    left = [c for c, text in enumerate(texts) if text and not any(c in cs for cs in roles.values())]
    roles["value"] = roles["value"] or left
    for role in chosen:
        if not roles[role] or (role != "problem" and len(roles[role]) > 1):
            raise InputError(
                f"name the {role}'s column with --{role}; choose from: {', '.join(names)}"
            )
    if unused := [texts[c] for c in left if c not in roles["value"]]:
        notes.append(f"The scores are {texts[roles['value'][0]]}; left out: {', '.join(unused)}.")
    return roles


def _gather(
    body: list[list[Entry]], roles: dict[str, list[int]], numbers: list[float]
) -> dict[str, dict[str, Runs]]:
    """By problem, algorithm and run. A name keeps its first spelling."""
    spelling: dict[tuple[str, str], str] = {}
    found: dict[str, dict[str, Runs]] = {}

    def name(row: list[Entry], role: str) -> str:
        for entry in (row[c] for c in roles[role] if not row[c].text):
            raise InputError(f"{entry.place}: the {role} has no name")
        text = " / ".join(row[c].text for c in roles[role])
        return spelling.setdefault((role, text.casefold()), text)

    for row, number in zip(body, numbers, strict=True):
        refuse_summaries(row[c] for c in roles["problem"] + roles["run"])
        problem, algorithm, entry = (
            name(row, "problem"),
            name(row, "algorithm"),
            row[roles["value"][0]],
        )
        runs = found.setdefault(problem, {}).setdefault(algorithm, {})
        first, _ = runs.setdefault(name(row, "run"), (entry, number))
        if first is not entry:
            raise InputError(
                f"{entry.place}: {algorithm} on {problem} already has a score in row {first.row}; "
                "repeated runs need a column named seed or run, and a problem may span several "
                "--problem columns"
            )
    return found


def _mean(runs: Runs) -> float:
    """In decimals, so that ties stay ties."""
    return float(sum(Decimal(repr(number)) for _, number in runs.values()) / len(runs))


def read_long(
    header: list[Entry], body: list[list[Entry]], grid: Grid, given: Columns
) -> pd.DataFrame:
    roles = _roles(header, given, grid.notes)
    numbers = read_numbers([row[roles["value"][0]] for row in body], grid.delimiter, given.decimal)
    found = _gather(body, roles, numbers)
    algorithms = list(dict.fromkeys(name for cells in found.values() for name in cells))
    most = max(len(runs) for cells in found.values() for runs in cells.values())
    for problem, cells in found.items():
        for algorithm in algorithms:
            entry, _ = next(iter(cells.get(algorithm, next(iter(cells.values()))).values()))
            if algorithm not in cells:
                raise InputError(f"{entry.place}: {problem} has no score for {algorithm}")
            if (count := len(cells[algorithm])) < most:
                grid.notes.append(f"{entry.place}: {algorithm} on {problem} has only {count} runs.")
    if most > 1:
        grid.notes.append(f"Each score is the mean of up to {most} runs.")
    lines = [[_mean(cells[name]) for name in algorithms] for cells in found.values()]
    return pd.DataFrame(lines, list(found), algorithms)
