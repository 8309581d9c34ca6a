"""A file or sheet per algorithm, with a row per problem and a column per run, or the reverse."""

from typing import NamedTuple

import pandas as pd

from evoreplica.core.settings import InputError
from evoreplica.scores import doubts, layouts
from evoreplica.scores.choices import Choices, called, columns_called, hint, listed
from evoreplica.scores.formats import Unread
from evoreplica.scores.grid import Entry, Grid
from evoreplica.scores.headings import suggests
from evoreplica.scores.long import read_long
from evoreplica.scores.repeats import as_runs
from evoreplica.scores.series import drifts, names_problems, names_runs, names_steps, series
from evoreplica.scores.wide import read_wide
from evoreplica.scores.wide_columns import name_columns

_ONE_EACH = "Several files or sheets must each hold one algorithm, and are named after it"


class _Table(NamedTuple):
    cells: pd.DataFrame  # a row per score: its `row`, `column` and `value`
    corner: Entry | None  # the heading of the rows' names
    excluded: list[Entry]
    names: list[str]  # of the rows and columns, the excluded ones too


def _read(grid: Grid, given: Choices) -> _Table:
    header, body, excluded = layouts.header_and_body(grid, given)
    value = given.value if given.value and columns_called(given.value, header) else None
    if layouts.is_long(header, body, given):
        found, _ = read_long(header, body, given, grid.notes)
        if len({score.algorithm.casefold() for score in found}) > 1:
            raise Unread(f"it holds several algorithms. {_ONE_EACH}")
        found, corner = [score._replace(algorithm="value") for score in found], None
    else:
        if given.run and not (given.problem or any(suggests("problem", e) for e in header)):
            given = given._replace(problem=given.run, run=())
        if value:
            given = given._replace(value=None, keep=[*given.keep, value])
        corner = next((header[c] for c in name_columns(header, body, given)), None)
        if corner and suggests("algorithm", corner) and not given.problem:
            raise Unread(f"its rows are algorithms. {_ONE_EACH}")
        found = read_wide(header, body, given, grid.notes)
        grid.notes.pop()  # which columns it took for algorithms
        found = [s for s in found if not value or s.algorithm.casefold() == value.casefold()]
    cells = as_runs(found, grid, given).set_axis(["row", "column", "value"], axis="columns")
    return _Table(cells, corner, excluded, [name for s in found for name in s[:2]])


def _spread(cells: pd.DataFrame, key: str) -> float:
    """How much the ranks of the scores depend on `key`. On the run they hardly do."""
    return float(cells["value"].rank().groupby(cells[key]).mean().var(ddof=0))


def _runs_axis(table: _Table, given: Choices) -> str:
    """Runs count up, and are either called runs or much more alike than the problems."""
    cells, corner = table.cells, table.corner
    rows, columns = (list(cells[key].unique()) for key in ("row", "column"))
    heading = corner.text if corner and not corner.text.endswith(":") else ""
    if len(columns) == 1:
        return "column"
    if given.run or names_runs(heading) or (given.where and len(rows) == 1):
        return "row"
    stems = {"column": series(columns)[0], "row": series(rows)[0] or heading}
    holds_problems = {key: names_problems(stem) for key, stem in stems.items()}
    holds_problems["row"] |= bool(given.problem) or names_problems(heading)
    for key, other, labels in (("column", "row", columns), ("row", "column", rows)):
        stem, places = stems[key], series(labels)[1]
        if len(places) < len(labels) or holds_problems[key]:
            continue
        if names_runs(stem):
            return key
        ordered = [labels[place] for place in places]
        is_alike = 4 * _spread(cells, key) < _spread(cells, other)
        along = cells.pivot_table("value", other, key)[ordered]
        if names_steps(stem) or (is_alike and drifts(along)):
            last = f"{called(corner)}={ordered[-1]}" if corner and key == "row" else ""
            remedy = hint(where=last) if last else hint(value=ordered[-1])
            raise InputError(f"its {key}s look like the steps of a run; {remedy} ranks the last")
        if is_alike or holds_problems[other]:
            return key
    options = corner and f"{hint(problem=called(corner))} or {hint(run=called(corner))}"
    both = options and len(series(columns)[1]) == len(columns)
    raise Unread(
        f"cannot tell the runs among its rows ({listed(rows, 3)}) and columns "
        f"({listed(columns, 3)}); "
        + (f"{options} says what the rows are" if both else "head them run1, run2 and so on")
    )


def _refuse_problems_as_files(runs: pd.DataFrame, given: Choices, are_named: bool) -> None:
    """A file per problem, with a column per algorithm, has just the same shape."""
    names, problems = (list(runs[key].unique()) for key in ("algorithm", "problem"))
    if are_named or any(map(given.keeps, names)):
        return
    differ = not series(problems)[1] and _spread(runs, "algorithm") > _spread(runs, "problem")
    if differ or len(series(names)[1]) == len(names):
        raise Unread(
            f"{listed(names, 4)} look like problems, and {listed(problems, 4)} like algorithms; if "
            f"it is the other way round, {hint(keep=names[0])} says so. {_ONE_EACH}"
        )


def read_per_algorithm(
    grids: dict[str, Grid], given: Choices, notes: list[str]
) -> layouts.Measured:
    tables, frames, axes = {}, [], {}
    for name, grid in ((name, grid) for name, grid in grids.items() if not given.excludes(name)):
        try:
            table = tables[name] = _read(grid, given)
            axes[name] = _runs_axis(table, given)
        except InputError as error:
            raise InputError(f"{name}: {error}") from None
        finally:
            notes += [f"{name}: {note}" for note in grid.notes]
        problems = table.cells["row" if axes[name] == "column" else "column"]
        frames.append(table.cells[["value"]].assign(problem=problems, algorithm=name))
    names = [*grids, *(name for table in tables.values() for name in table.names)]
    excluded = [heading for table in tables.values() for heading in table.excluded]
    layouts.check_names(names, excluded, [*grids.values()], given, notes)
    if len(frames) < 2:
        raise InputError("--exclude leaves fewer than two algorithms")
    runs = pd.concat(frames, ignore_index=True)[["problem", "algorithm", "value"]]
    runs["problem"] = runs["problem"].groupby(runs["problem"].str.casefold()).transform("first")
    corners = [table.corner for table in tables.values()]
    _refuse_problems_as_files(runs, given, all(c and suggests("problem", c) for c in corners))
    layouts.refuse_unmatched(runs)
    counts = runs.groupby(["algorithm", "problem"]).size().groupby("algorithm").max()
    taken = (f"{name} ({counts[name]} runs, in {axis}s)" for name, axis in axes.items())
    notes.append(f"Read as one table per algorithm, and averaged: {', '.join(taken)}.")
    results = layouts.results_of(runs, given.value or "", given)
    notes += doubts.summaries(results.scores, given)
    return results
