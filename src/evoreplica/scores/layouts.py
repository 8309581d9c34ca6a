"""From a grid of cells, wide or long, to a row per score: problem, algorithm and value."""

from collections.abc import Sequence
from typing import NamedTuple

import pandas as pd

from evoreplica.core.settings import InputError
from evoreplica.scores import doubts
from evoreplica.scores.choices import (
    Choices,
    called,
    columns_called,
    folded,
    hint,
    is_called,
    listed,
)
from evoreplica.scores.grid import Entry, Grid
from evoreplica.scores.header import split_header
from evoreplica.scores.headings import heads, suggests, suggests_higher
from evoreplica.scores.long import read_long
from evoreplica.scores.numbers import is_number
from evoreplica.scores.repeats import as_runs
from evoreplica.scores.rows import Rows
from evoreplica.scores.wide import read_wide
from evoreplica.stats.runs import mean_scores

MOST_ALGORITHMS = 100


class Measured(NamedTuple):
    runs: pd.DataFrame  # a row per score
    scores: pd.DataFrame  # their means: a row per problem and a column per algorithm
    sounds_higher: bool  # than lower, by the name of the measure


def _holds_keys(cells: list[Entry]) -> bool:
    """Names, or numbers that recur. Others are scores, though their algorithm be called Model."""
    numbers = [cell.text for cell in cells if is_number(cell)]
    return 2 * len(set(numbers)) <= len(cells)


def is_long(header: list[Entry], body: Rows, given: Choices) -> bool:
    def has(role: str, taken: Sequence[str | None]) -> bool:
        return any(
            suggests(role, heading)
            and not any(name and is_called(heading, name) for name in taken)
            and _holds_keys([row[c] for row in body])
            for c, heading in enumerate(header)
        )

    algorithm = given.algorithm or has("algorithm", [*given.problem, *given.keep])
    problem = given.problem or has("problem", [given.algorithm, *given.keep])
    dimension = any(heads("dimension", heading) for heading in header)
    value = given.value and columns_called(given.value, header)
    return bool(algorithm and (problem or dimension or value))


def _excluded_columns(header: list[Entry], body: Rows, given: Choices) -> list[int]:
    """A number means a column only if no heading or row is called that."""
    labels = {row[0].text for row in body}
    return [
        c
        for name in given.exclude
        for c in columns_called(name, header)
        or [c for c, e in enumerate(header) if str(e.column) == name and name not in labels]
    ]


def header_and_body(grid: Grid, given: Choices) -> tuple[list[Entry], Rows, list[Entry]]:
    """Without the excluded columns, whose headings come third."""
    header, body = split_header(grid, given)
    excluded = _excluded_columns(header, body, given)
    columns = [header[c] for c in excluded]
    header, *body = ([e for c, e in enumerate(r) if c not in excluded] for r in (header, *body))
    if len(header) < 2:
        raise InputError("--exclude leaves no table")
    return header, body, columns


def check_names(
    names: list[str], columns: list[Entry], grids: list[Grid], given: Choices, notes: list[str]
) -> None:
    """A misspelt name would otherwise change nothing, and say nothing."""
    names = list(dict.fromkeys(names))
    known = {name.casefold() for name in names}
    dropped = {key for e in columns for key in (e.text.casefold(), str(e.column))}
    for name in given.exclude:
        if folded(name) not in known | dropped:
            raise InputError(
                f"--exclude: found no column, algorithm or problem {name!r} to leave out; "
                f"there are: {listed(names, 40)}"
            )
    for name in given.keep:
        cells = (entry.text.casefold() for grid in grids for row in grid.rows for entry in row)
        if folded(name) not in known and folded(name) not in cells:
            raise InputError(f"--keep: no column or row is called {name!r}")
    if excluded := [*map(called, columns), *filter(given.excludes, names)]:
        notes.append(f"Left out as asked: {listed(excluded, 100)}.")


def refuse_unmatched(runs: pd.DataFrame) -> None:
    if runs["algorithm"].nunique() < 2:
        raise InputError("ranking needs the files of at least two algorithms")
    has = pd.crosstab(runs["problem"], runs["algorithm"]) > 0
    if gaps := {name: list(has.index[~has[name]]) for name in has if not has[name].all()}:
        lacks = "; ".join(f"{name} lacks {listed(missing)}" for name, missing in gaps.items())
        example = hint(exclude=next(iter(gaps.values()))[0])
        raise InputError(f"the problems do not match: {lacks}. Leave each out, as in {example}")


def results_of(runs: pd.DataFrame, measure: str, given: Choices) -> Measured:
    if (count := runs["algorithm"].nunique()) > MOST_ALGORITHMS:
        raise InputError(
            f"{count} algorithms exceed the limit of {MOST_ALGORITHMS}; if they are problems, "
            "name the algorithms' column with --algorithm"
        )
    chosen = [condition.partition("=")[2] for condition in given.where]
    return Measured(runs, mean_scores(runs), any(map(suggests_higher, [measure, *chosen])))


def read_results(grid: Grid, given: Choices) -> Measured:
    """Adds to the grid's notes whatever it assumed."""
    header, body, excluded = header_and_body(grid, given)
    if long := is_long(header, body, given):
        found, measure = read_long(header, body, given, grid.notes)
    else:
        found, measure = read_wide(header, body, given, grid.notes), given.value or ""
    names = [name for score in found for name in (score.algorithm, score.problem)]
    check_names(names, excluded, [grid], given, grid.notes)
    results = results_of(as_runs(found, grid, given), measure, given)
    grid.notes.extend(doubts.steps(results.runs))
    if not long:
        grid.notes.extend(doubts.summaries(results.scores, given))
        grid.notes.extend(doubts.odd_algorithms(results.scores, given, [e.text for e in header]))
    return results
