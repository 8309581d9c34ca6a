"""The files of the CEC competitions: one per algorithm, function and dimension.

Each has a column per run and a row per checkpoint, and is named like NAME_3_10.txt.
"""

import re
from itertools import dropwhile

import numpy as np
import pandas as pd

from evoreplica.core.arrays import Floats
from evoreplica.core.settings import InputError
from evoreplica.scores import layouts
from evoreplica.scores.choices import Choices, Doubt, hint, listed
from evoreplica.scores.formats import Unread
from evoreplica.scores.grid import Entry, Grid
from evoreplica.scores.headings import heads_names
from evoreplica.scores.numbers import is_number, read_numbers, rough_value
from evoreplica.scores.series import counts_up

_NAME = re.compile(r"(.+)[_-]F?(\d+)[_-]D?(\d+)D?", re.IGNORECASE)


def _falls(grid: Grid) -> bool:
    """Between what may be a header and a row of counts."""
    values = [[rough_value(entry) for entry in row] for row in grid.rows[1:-1]]
    steps = np.diff(values, axis=0) if values else np.zeros(1)
    return bool((steps <= 0).all() and np.count_nonzero(steps) > 3)


def are_competition_files(grids: dict[str, Grid], given: Choices) -> bool:
    """A file of problems and runs may have such a name too, but names its problems."""
    for rows in (grid.rows for grid in grids.values()):
        if not rows or not is_number(rows[-1][0]) or heads_names(rows[0][0]):
            return False
    misnamed = [name for name in grids if not _NAME.fullmatch(name)]
    looks_so = 2 * sum(map(_falls, grids.values())) > len(grids)
    if misnamed and looks_so and not any(map(given.keeps, grids)):
        raise InputError(
            f"these files hold a row per checkpoint, but {listed(misnamed, 3)} must then be named "
            "by algorithm, function and size, like NAME_3_10.txt. If each is one algorithm's, with "
            f"a row per problem, give {hint(keep=misnamed[0])}"
        )
    return not misnamed


def _is_heading(row: list[Entry]) -> bool:
    texts = [entry for entry in row if entry.text]
    return 2 * sum(map(is_number, texts)) <= len(texts) or counts_up({e.text for e in texts})


def _checkpoints(name: str, grid: Grid, given: Choices) -> Floats:
    """Without its titles and header, and a first column that counts the evaluations."""
    rows = [*dropwhile(_is_heading, grid.rows[:-1]), grid.rows[-1]]
    rows = rows if given.header is None else grid.rows[given.header :]
    used = [c for c in range(len(grid.rows[0])) if any(row[c].text for row in rows)]
    try:
        numbers = read_numbers([row[c] for row in rows for c in used], grid, given.decimal)
    except InputError as error:
        raise InputError(f"{name}: {error}") from None
    table = np.reshape(numbers, (len(rows), len(used)))
    steps = np.diff(table, axis=0)
    counts = len(used) > 1 and steps.size and steps[:, 0].min() > 0 and steps[:, 1:].max() <= 0
    return table[:, 1:] if counts else table


def _is_steady(table: Floats) -> bool:
    """The best value so far only ever goes one way."""
    steps = np.diff(table, axis=0)
    return bool((steps <= 0).all() or (steps >= 0).all())


def _end_with_counts(tables: list[Floats]) -> bool:
    """Whether one algorithm's last rows count evaluations: whole, and out of line with the rest."""
    if not all(len(t) > 1 and (t[-1] % 1 == 0).all() and t[-1].min() >= 1 for t in tables):
        return False
    if (are_steady := all(map(_is_steady, tables))) and any((t[-2] % 1).any() for t in tables):
        last = len(tables[0])
        raise InputError(
            f"cannot tell whether the whole numbers in row {last} are values or count evaluations; "
            f"--row {last} ranks them, and --row {last - 1} the row before"
        )
    return not are_steady


def _ranked_rows(tables: dict[str, Floats], given: Choices) -> tuple[dict[str, int], bool]:
    """Of one algorithm's files, and whether a row of counts follows them."""
    has_counts = not given.row and _end_with_counts(list(tables.values()))
    rows = {name: given.row or len(table) - has_counts for name, table in tables.items()}
    for name, table in tables.items():
        if rows[name] > len(table):
            raise InputError(f"--row {given.row}: {name} has only {len(table)} rows of numbers")
        if not given.row and not _is_steady(table[: rows[name]]):
            if table.shape[1] > 3 and _is_steady(table.T):
                raise Unread(f"{name} has a row per run, and needs a column per run")
            raise Unread(
                f"{name}: its columns do not fall from row to row, as a run's best errors do; if "
                f"each column is a run all the same, --row {rows[name]} ranks that row"
            )
    return rows, has_counts


def read_competition(grids: dict[str, Grid], given: Choices, notes: list[str]) -> layouts.Measured:
    if given.algorithm or given.problem or given.value or given.run or given.where:
        raise InputError("competition files have no columns to name or to choose by")
    parts = {name: re.findall(_NAME, name)[0] for name in grids}
    keys = {name: (algorithm, int(f), int(dim)) for name, (algorithm, f, dim) in parts.items()}
    if twins := [name for name, key in keys.items() if [*keys.values()].count(key) > 1]:
        raise InputError(f"{listed(twins[:2])} are for one algorithm and problem; leave one out")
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
    scores, taken, lengths = [], [], set[int]()
    for algorithm, tables in files.items():
        rows, has_counts = _ranked_rows(tables, given)
        scores += [
            (problems[n], algorithm, v) for n, row in rows.items() for v in tables[n][row - 1]
        ]
        reason = " (the last row counts evaluations)" * has_counts
        taken.append(f"row {listed(list(map(str, rows.values())))}{reason} of {algorithm}")
        lengths.update(rows.values())
    if len(lengths) > 1:
        notes.append(Doubt("The files differ in length, so some runs may have been cut short."))
    runs = pd.DataFrame(scores, columns=["problem", "algorithm", "value"])
    layouts.refuse_unmatched(runs)
    notes.append(
        f"Read as competition files, with a column per run. Ranked are the means of "
        f"{', '.join(taken)}; --row NUMBER ranks another checkpoint."
    )
    order = sorted(set(runs["problem"]), key=lambda p: list(map(int, re.findall(r"\d+", p)))[::-1])
    return layouts.results_of(runs.set_index("problem").loc[order].reset_index(), "", given)
