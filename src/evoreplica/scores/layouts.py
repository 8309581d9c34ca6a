"""From a grid of cells, wide or long, to scores: a row per problem and a column per algorithm."""

import pandas as pd

from evoreplica.core.settings import InputError
from evoreplica.scores.grid import Entry, Grid
from evoreplica.scores.headings import heads, heads_names
from evoreplica.scores.long import Columns, read_long
from evoreplica.scores.numbers import is_number
from evoreplica.scores.wide import read_wide

MOST_ALGORITHMS = 100


def _filled(row: list[Entry]) -> int:
    return sum(bool(entry.text) for entry in row)


def _find_header(rows: list[list[Entry]]) -> int:
    """The first row with a heading such as `problem`, or else the one above the first scores."""
    if all(_filled(row) < 2 for row in rows):
        raise InputError("found no table with two or more columns")
    candidates = [index for index, row in enumerate(rows) if _filled(row) > 1]
    for place, index in enumerate(candidates[:-1]):
        following = rows[candidates[place + 1]]
        has_scores = any(map(is_number, following[1:])) and not any(map(heads_names, following))
        if has_scores or any(map(heads_names, rows[index])):
            return index
    return candidates[0]


def read_scores(grid: Grid, given: Columns) -> pd.DataFrame:
    """Adds to the grid's notes whatever it assumed."""
    start = _find_header(grid.rows)
    for row in grid.rows[:start]:
        grid.notes.append(f"Row {row[0].row} is taken as a title: {' '.join(e.text for e in row)}")
    used = [c for c in range(len(grid.rows[0])) if any(row[c].text for row in grid.rows[start:])]
    header, *body = ([row[c] for c in used] for row in grid.rows[start:])
    if not body:
        raise InputError("the table has a header and no scores")
    has_both = all(any(heads(role, entry) for entry in header) for role in ("algorithm", "problem"))
    if has_both or given.algorithm or given.problem or given.value:
        scores = read_long(header, body, grid, given)
    else:
        scores = read_wide(header, body, grid, given.decimal)
    if scores.shape[1] > MOST_ALGORITHMS:
        raise InputError(f"{scores.shape[1]} algorithms exceed the limit of {MOST_ALGORITHMS}")
    return scores
