"""Which rows of a table count."""

import re
from collections.abc import Iterable, Sequence
from itertools import pairwise

from evoreplica.core.settings import InputError
from evoreplica.scores.choices import Choices, called, find_column, folded, listed, shown
from evoreplica.scores.grid import Entry
from evoreplica.scores.headings import is_summary

Rows = list[list[Entry]]
_TALLY = re.compile(r"\d+ ?([/|-]) ?\d+ ?\1 ?\d+|:?-{3,}:?|[-–—]?")  # or a rule, or nothing


def fill_down(header: list[Entry], body: Rows, columns: Iterable[int], notes: list[str]) -> Rows:
    """A merged cell is saved in its first row alone. A rare gap is no merged cell, but a fault."""
    rows = [list(row) for row in body]
    for c in columns:
        if rows and rows[0][c].text and 2 * sum(not row[c].text for row in rows) >= len(rows):
            notes.append(f"Each empty cell of {called(header[c])} repeats the one above it.")
            for above, row in pairwise(rows):
                row[c] = row[c]._replace(text=row[c].text or above[c].text)
    return rows


def under_subheadings(body: Rows, column: int) -> Rows:
    """Where names recur under subheadings such as "D = 10", each takes its subheading along."""
    filled = [[entry.text for entry in row if entry.text] for row in body]
    plain = [bool(row[column].text) and not is_summary(row[column].text) for row in body]
    names = [row[column].text for row, p, f in zip(body, plain, filled, strict=True) if p and f[1:]]
    if len(filled[0]) > 1 or len(set(names)) == len(names):
        return body
    rows, subheading = [], ""
    for row, is_plain, texts in zip(map(list, body), plain, filled, strict=True):
        if len(texts) == 1:
            subheading = texts[0]
            continue
        if is_plain:
            row[column] = row[column]._replace(text=f"{subheading} / {row[column].text}")
        rows.append(row)
    return rows


def conditions(header: list[Entry], given: Choices) -> dict[int, list[str]]:
    """The values that --where allows in each column."""
    allowed: dict[int, list[str]] = {}
    for condition in given.where:
        name, equals, value = condition.partition("=")
        if not equals:
            raise InputError(f"--where takes COLUMN=VALUE, not {condition!r}")
        allowed.setdefault(find_column("where", name, header), []).append(value)
    return allowed


def _key(text: str) -> str | float:
    """So that 30 finds 30.0."""
    return float(text) if re.fullmatch(r"-?\d+(\.\d*)?([eE][-+]?\d+)?", text) else folded(text)


def select(header: list[Entry], body: Rows, allowed: dict[int, list[str]]) -> Rows:
    for c, values in allowed.items():
        keys = [_key(row[c].text) for row in body]
        for value in values:
            if _key(value) not in keys:
                raise InputError(
                    f"--where: no row has {called(header[c])} = {value!r}; "
                    f"choose from: {listed([shown(row[c].text) for row in body], 40)}"
                )
        wanted = set(map(_key, values))
        body = [row for row, key in zip(body, keys, strict=True) if key in wanted]
    return body


def _is_no_data(cells: list[Entry], headings: list[Entry], named: bool) -> bool:
    """A subheading, a tally such as 7/2/1, the header again, or a bare row of spreads."""
    texts = [entry.text for entry in cells]
    return (
        all(map(_TALLY.fullmatch, texts))
        or texts == [entry.text for entry in headings]
        or (not named and all(text.startswith(("(", "±")) for text in texts))
    )


def without_summaries(
    header: list[Entry],
    body: Rows,
    labels: Sequence[int],
    spare: Sequence[int],
    scores: Sequence[int],
    given: Choices,
    notes: list[str],
) -> Rows:
    """The columns `labels` name a row, or else `spare`. With no `scores`, names alone count."""
    kept, summaries, empty = [], [], []
    verdicts = {
        text: is_summary(text) and not given.keeps(text)
        for text in {row[c].text for row in body for c in (*labels, *spare)}
    }
    for row in body:
        texts = [row[c].text for c in labels if row[c].text]
        texts = texts or [row[c].text for c in spare if row[c].text]
        if found := list(filter(verdicts.get, texts)):
            summaries += found
        elif scores and _is_no_data(
            [row[c] for c in scores], [header[c] for c in scores], bool(texts)
        ):
            empty.append(" ".join([f"row {row[0].row}", *(f"({text})" for text in texts[:1])]))
        else:
            kept.append(row)
    if summaries:
        notes.append(f"Rows left out as summaries: {listed(summaries)}. --keep NAME ranks one.")
    if empty:
        notes.append(f"Left out for holding no scores: {listed(empty)}.")
    if not kept:
        raise InputError(
            f"every row is a summary or has no scores ({listed(summaries + empty)}); "
            "--keep NAME ranks one"
        )
    return kept
