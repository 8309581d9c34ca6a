"""The files of the CEC competitions: one per algorithm, function and dimension.

Each has a column per run and a row per checkpoint, and is named like NAME_3_10.txt.
"""

import re

import numpy as np
import pandas as pd

from evoreplica.core.arrays import Floats
from evoreplica.core.settings import InputError
from evoreplica.scores import layouts
from evoreplica.scores.choices import Choices, listed
from evoreplica.scores.formats import Unread
from evoreplica.scores.grid import Grid
from evoreplica.scores.headings import heads_names
from evoreplica.scores.numbers import is_number, read_numbers
from evoreplica.scores.series import counts_up

_NAME = re.compile(r"(.+)_F?(\d+)_D?(\d+)D?", re.IGNORECASE)


def are_competition_files(grids: dict[str, Grid]) -> bool:
    """A file of problems and runs may have such a name too, but names its problems."""
    is_named = all(_NAME.fullmatch(name) and grid.rows for name, grid in grids.items())
    return is_named and all(
        is_number(grid.rows[-1][0]) and not heads_names(grid.rows[0][0]) for grid in grids.values()
    )


def _checkpoints(name: str, grid: Grid, given: Choices) -> Floats:
    first = grid.rows[0]
    is_header = not any(map(is_number, first)) or counts_up({entry.text for entry in first})
    rows = grid.rows[
        (is_header and bool(grid.rows[1:]) if given.header is None else given.header) :
    ]
    try:
        numbers = read_numbers([entry for row in rows for entry in row], grid, given.decimal)
    except InputError as error:
        raise InputError(f"{name}: {error}") from None
    return np.reshape(numbers, (len(rows), len(first)))


def _is_steady(table: Floats) -> bool:
    """The best value so far only ever goes one way."""
    steps = np.diff(table, axis=0)
    return bool((steps <= 0).all() or (steps >= 0).all())


def _end_with_counts(tables: list[Floats]) -> bool:
    """Whether one algorithm's last rows count evaluations: whole, and unlike the rows before."""
    are_whole = all(len(t) > 1 and (t[-1] % 1 == 0).all() and t[-1].min() >= 1 for t in tables)
    return are_whole and any(not _is_steady(t) or (t[-2] % 1).any() for t in tables)


def _ranked_rows(tables: dict[str, Floats], given: Choices) -> tuple[dict[str, Floats], str]:
    """Of one algorithm's files, and which rows they are."""
    has_counts = _end_with_counts(list(tables.values()))
    rows = {name: given.row or len(table) - has_counts for name, table in tables.items()}
    for name, table in tables.items():
        if rows[name] > len(table):
            raise InputError(f"--row {given.row}: {name} has only {len(table)} rows of numbers")
        if not given.row and not _is_steady(table[: rows[name]]):
            raise Unread(
                f"{name}: its columns do not fall from row to row, as a run's best errors do; if "
                f"each column is a run all the same, --row {rows[name]} ranks that row"
            )
    reason = " (the last row counts evaluations)" * (has_counts and not given.row)
    ranked = {name: table[rows[name] - 1] for name, table in tables.items()}
    return ranked, f"row {listed(list(map(str, rows.values())))}{reason}"


def read_competition(grids: dict[str, Grid], given: Choices, notes: list[str]) -> layouts.Measured:
    if given.algorithm or given.problem or given.value or given.run or given.where:
        raise InputError("competition files have no columns to name or to choose by")
    parts = {name: re.findall(_NAME, name)[0] for name in grids}
    has_dimensions = len({int(dim) for *_, dim in parts.values()}) > 1
    files: dict[str, dict[str, Floats]] = {}
    problems, names = {}, []
    for name, (algorithm, function, dim) in parts.items():
        problems[name] = f"F{int(function)}" + f" D{int(dim)}" * has_dimensions
        names += (own := [algorithm, problems[name], f"F{int(function)}", f"D{int(dim)}"])
        if not any(map(given.excludes, own)):
            files.setdefault(algorithm, {})[name] = _checkpoints(name, grids[name], given)
            notes += [f"{name}: {note}" for note in grids[name].notes]
    layouts.check_names(names, [], [], given, notes)
    scores, taken = [], []
    for algorithm, tables in files.items():
        ranked, which = _ranked_rows(tables, given)
        scores += [(problems[n], algorithm, value) for n, row in ranked.items() for value in row]
        taken.append(f"{which} of {algorithm}")
    runs = pd.DataFrame(scores, columns=["problem", "algorithm", "value"])
    layouts.refuse_unmatched(runs)
    notes.append(
        f"Read as competition files, with a column per run. Ranked are the means of "
        f"{', '.join(taken)}; --row NUMBER ranks another checkpoint."
    )
    order = sorted(set(runs["problem"]), key=lambda p: list(map(int, re.findall(r"\d+", p)))[::-1])
    return layouts.results_of(runs.set_index("problem").loc[order].reset_index(), "", given)
