"""A table with a row per problem and a column per algorithm, or the other way round."""

import re

import pandas as pd

from evoreplica.core.settings import InputError
from evoreplica.scores.grid import Entry, Grid
from evoreplica.scores.headings import distinct, heads, heads_names, refuse_summaries
from evoreplica.scores.numbers import is_number, read_numbers

# What a score looks like even when it is missing or unreadable.
_MEANT_AS_SCORE = re.compile(r"[-+−(<>~]*(\d|\.\d|inf|nan|n/?a$|#|$)", re.IGNORECASE)


def _name_columns(header: list[Entry], body: list[list[Entry]]) -> list[int]:
    if headed := [c for c, entry in enumerate(header) if heads_names(entry)]:
        return headed
    texts = [row[0].text for row in body]
    counting = any(texts == [str(k + start) for k in range(len(texts))] for start in (0, 1))
    mostly_text = 2 * sum(is_number(row[0]) for row in body) < len(body)
    return (
        [0] if not header[0].text or heads("counter", header[0]) or counting or mostly_text else []
    )


def _score_columns(
    header: list[Entry], body: list[list[Entry]], names: list[int], notes: list[str]
) -> list[int]:
    columns = []
    for c in (c for c in range(len(header)) if c not in names):
        heading, texts = header[c], [row[c].text for row in body if row[c].text]
        is_remark = heading.text and texts and not any(map(_MEANT_AS_SCORE.match, texts))
        if is_remark or heads("counter", heading) or (c == 0 and not heading.text):
            notes.append(f"Column {heading.column} {heading.text} holds no scores and is left out.")
        else:
            columns.append(c)
    return columns


def read_wide(
    header: list[Entry], body: list[list[Entry]], grid: Grid, decimal: str | None
) -> pd.DataFrame:
    names = _name_columns(header, body)
    scores = _score_columns(header, body, names, grid.notes)
    if not scores:
        raise InputError("found no column of scores")
    if not names:
        grid.notes.append(
            f"Column {header[0].column} holds numbers, so it is taken as an algorithm."
        )
    labelled = any(heads_names(header[c]) or not header[c].text for c in names)
    if not labelled and all(is_number(header[c]) for c in scores):
        raise InputError(f"{header[scores[0]].place}: expected a header of names, and found scores")
    columns = distinct((header[c] for c in scores), "column")
    refuse_summaries([*(header[c] for c in scores), *(row[c] for row in body for c in names)])

    def label(row: list[Entry]) -> Entry:
        text = " / ".join(filter(None, (row[c].text for c in names))) if names else str(row[0].row)
        return row[min(names, default=0)]._replace(text=text)

    rows = distinct(map(label, body), "row")
    numbers = read_numbers([row[c] for row in body for c in scores], grid.delimiter, decimal)
    lines = [numbers[start : start + len(scores)] for start in range(0, len(numbers), len(scores))]
    table = pd.DataFrame(lines, rows, columns)
    return table.T if any(heads("algorithm", header[c]) for c in names) else table
