"""From a table's cells to single runs: which scores repeat one another, and whether they may."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import pandas as pd

from evoreplica.core.settings import InputError
from evoreplica.scores.choices import Choices, called, hint, listed, shown
from evoreplica.scores.grid import Entry, Grid
from evoreplica.scores.headings import suggests
from evoreplica.scores.numbers import is_number, read_numbers, rough_value
from evoreplica.scores.series import counts_up


class Score(NamedTuple):
    problem: str
    algorithm: str
    entry: Entry


def name(row: list[Entry], columns: Iterable[int]) -> str:
    return " / ".join(row[c].text for c in columns if row[c].text)


def groups(body: list[list[Entry]], columns: Sequence[int]) -> list[list[list[Entry]]]:
    """The sets of two or more rows that agree in `columns`."""
    found: dict[tuple[str, ...], list[list[Entry]]] = {}
    for row in body:
        found.setdefault(tuple(row[c].text.casefold() for c in columns), []).append(row)
    return [rows for rows in found.values() if len(rows) > 1]


def varies(repeats: list[list[list[Entry]]], column: int) -> bool:
    return any(len({row[column].text.casefold() for row in rows}) > 1 for rows in repeats)


def _is_setting(repeats: list[list[list[Entry]]], column: int) -> bool:
    """Like a budget, and unlike a measured time, it takes the same values again and again."""
    sets = Counter(frozenset(shown(row[column].text) for row in rows) for rows in repeats)
    values, count = sets.most_common(1)[0]
    return len(values) > 1 and not counts_up(set(values)) and 2 * count > len(repeats) > 1


def run_column(
    header: list[Entry], repeats: list[list[list[Entry]]], columns: Iterable[int]
) -> list[int]:
    """The one of `columns` that numbers the repeats, if any does."""
    found = [c for c in columns if suggests("run", header[c]) and varies(repeats, c)]
    # Iterations 100 and 200 are steps of one run, and the splits train and test are no runs either.
    vague = [c for c in found if header[c].text.casefold().startswith(("iter", "split", "state"))]
    sure = [c for c in found if c not in vague]
    return (sure or [c for c in vague if not _is_setting(repeats, c)])[:1]


def refuse_mixtures(
    header: list[Entry], body: list[list[Entry]], cell: list[int], runs: list[int], rest: list[int]
) -> None:
    """Rows that differ in a metric or a setting must not be averaged as if they were runs."""
    in_cell, in_run = groups(body, cell), groups(body, cell + runs)
    for c in rest:
        metric = suggests("metric", header[c]) and varies(in_cell, c)
        if metric or (in_run and _is_setting(in_run, c)):
            cells = [row[c] for row in body]
            # Of budgets or steps, the last is the result.
            first = max(cells, key=rough_value) if all(map(is_number, cells)) else cells[0]
            others = "; or name it with --algorithm, --problem or --run"
            raise InputError(
                f"the rows differ in {called(header[c])} ({listed([shown(e.text) for e in cells])})"
                f"; choose one, as in {hint(where=f'{called(header[c])}={shown(first.text)}')}"
                + ("" if metric else others)
            )


def _note_counts(cells: dict[str, dict[str, list[Entry]]], notes: list[str]) -> None:
    algorithms = list(dict.fromkeys(algorithm for found in cells.values() for algorithm in found))
    most = max(len(runs) for found in cells.values() for runs in found.values())
    for problem, found in cells.items():
        for algorithm in algorithms:
            entry = found.get(algorithm, next(iter(found.values())))[0]
            if algorithm not in found:
                raise InputError(
                    f"{entry.place}: {problem} has no score for {algorithm}; --exclude one of them"
                )
            if (count := len(found[algorithm])) < most:
                notes.append(f"{entry.place}: {algorithm} on {problem} has only {count} runs.")
    if most > 1:
        notes.append(f"Each score is the mean of up to {most} runs.")


def as_runs(scores: Iterable[Score], grid: Grid, given: Choices) -> pd.DataFrame:
    """A row per score. A name keeps its first spelling."""
    problems: dict[str, str] = {}
    algorithms: dict[str, str] = {}
    cells: dict[str, dict[str, list[Entry]]] = {}
    names, entries = [], []
    for problem, algorithm, entry in scores:
        if not (given.exclude and (given.excludes(problem) or given.excludes(algorithm))):
            problem = problems.setdefault(problem.casefold(), problem)
            algorithm = algorithms.setdefault(algorithm.casefold(), algorithm)
            cells.setdefault(problem, {}).setdefault(algorithm, []).append(entry)
            names.append((problem, algorithm))
            entries.append(entry)
    if not entries:
        raise InputError("--exclude leaves no scores")
    numbers = read_numbers(entries, grid, given.decimal)
    _note_counts(cells, grid.notes)
    return pd.DataFrame(names, columns=["problem", "algorithm"]).assign(value=numbers)
