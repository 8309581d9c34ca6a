"""Finding a table's header, which may follow titles, take two rows, or be absent."""

import math
import re
from collections import Counter
from itertools import pairwise, takewhile

from evoreplica.scores.choices import Choices, Doubt, folded, hint, listed
from evoreplica.scores.formats import Unread
from evoreplica.scores.grid import Entry, Grid
from evoreplica.scores.headings import heads, heads_names, is_summary, statistic, suggests
from evoreplica.scores.numbers import is_number, rough_value
from evoreplica.scores.series import counts_up

_MEAN_AND_SPREAD = re.compile(
    r"\(?\b(mean|avg)[\w. ]{0,7}(\(|±|\+/?-) ?(std|sd)[\w. ]{0,5}\)*$", re.I
)


def _without_format(heading: Entry) -> Entry:
    """In "DE mean (std)" all but the name says how the cells are written."""
    return heading._replace(text=_MEAN_AND_SPREAD.sub("", heading.text).strip())


def _filled(row: list[Entry]) -> int:
    return sum(bool(entry.text) for entry in row)


def _only_formats(row: list[Entry]) -> bool:
    return _filled(row) > 1 and all(_MEAN_AND_SPREAD.match(e.text) for e in row if e.text)


def _has_headings(row: list[Entry]) -> bool:
    """Among numbers only a plain word counts, since a problem may well be called "data"."""
    if any(map(is_number, row)):
        return any(heads(role, e) for e in row for role in ("problem", "algorithm", "dimension"))
    return any(map(heads_names, row))


def _find_header(rows: list[list[Entry]]) -> int:
    """The first row with a heading such as `problem`, or else the one above the first scores."""
    if all(_filled(row) < 2 for row in rows):
        raise Unread("found no table with two or more columns")
    candidates = [index for index, row in enumerate(rows) if _filled(row) > 1]
    for place, index in enumerate(candidates[:-1]):
        following = rows[candidates[place + 1]]
        has_scores = any(map(is_number, following[1:])) and not _has_headings(following)
        if has_scores or _has_headings(rows[index]):
            return index
    return candidates[0]


def _statistics(row: list[Entry], given: Choices) -> list[int]:
    """The columns of a row such as Mean, Std, Mean, Std; none for any other row."""
    texts = [entry.text.casefold() for entry in row]
    wanted = given.value and folded(given.value)
    known = [c for c, e in enumerate(row) if statistic(e.text) or texts[c] == wanted]
    if any(map(is_number, row)) or len(known) < 2 or 2 * len(known) < _filled(row) - 3:
        return []
    return [c for c in range(known[0], len(row)) if texts[c]]


def _spread_over(row: list[Entry], columns: list[int]) -> list[Entry]:
    """A merged cell is saved in its first column alone."""
    filled = list(row)
    for c in columns[1:]:
        filled[c] = filled[c]._replace(text=filled[c].text or filled[c - 1].text)
    return filled


def _merge(upper: list[Entry], lower: list[Entry], given: Choices) -> list[Entry] | None:
    """Algorithms over their statistics, or the other way round, as headings like "DE Mean"."""
    if any(map(is_number, lower)):
        return None
    if columns := _statistics(lower, given):
        names, kinds = _spread_over(upper, columns), lower
    elif columns := _statistics(upper, given):
        columns = list(range(columns[0], len(upper)))
        names, kinds = lower, _spread_over(upper, columns)
    else:
        return None
    if len({names[c].text for c in columns} - {""}) < 2 or not names[columns[0]].text:
        return None
    if len({kinds[c].text.casefold() for c in columns}) == len(columns):
        return None
    return [
        entry._replace(text=f"{names[c].text} {kinds[c].text}".strip())
        if c in columns
        else entry._replace(text=entry.text or upper[c].text)
        for c, entry in enumerate(lower)
    ]


def _repeats(row: list[Entry]) -> list[str]:
    counts = Counter(entry.text for entry in row if entry.text)
    return [] if any(map(is_number, row)) else [text for text, n in counts.items() if n > 1]


def _refuse_second_row(candidates: list[list[Entry]]) -> None:
    for row in candidates:
        if sum(not is_summary(text) for text in _repeats(row)) > 1:
            raise Unread(
                f"row {row[0].row} continues the header, which has two rows; if its names "
                f"({listed(_repeats(row))}) are measures, {hint(value=_repeats(row)[0])} ranks the "
                "first. If they are algorithms, give each a single column"
            )


def _refuse_three_rows(rows: list[list[Entry]]) -> None:
    """Unlike a title, the first of them has cells that span several columns."""
    above = [*takewhile(lambda row: not any(map(is_number, row)), rows)]
    top, *lower = [row for row in above if _filled(row) > 1][-3:] or [[]]
    spans = _repeats(top) or "  " in " ".join(entry.text for entry in top[1:]).strip()
    if spans and len(lower) == 2 and any(map(_repeats, lower)):
        raise Unread("the header has three rows, and at most two are read")


def _refuse_blocks(rows: list[list[Entry]], start: int, end: int) -> None:
    """Their titles may stand for sizes, but as well for measures that must not be pooled."""
    texts = [[entry.text for entry in row] for row in rows]
    tops = [r for r in range(start, len(rows)) if texts[r] == texts[start]]
    titles = [max(texts[r - 1]) for r in tops if r and _filled(rows[r - 1]) == 1]
    names = [row[0].text for row in rows[end:] if row[0].text and any(map(is_number, row[1:]))]
    if len(tops) > 1 and len(titles) == len(tops) and len(set(names)) < len(names):
        raise Unread(
            f"the table has {len(tops)} blocks, each under its own title ({listed(titles, 4)}); "
            "keep one block, or make the title part of each problem's name"
        )


def _starts_with_data(rows: list[list[Entry]]) -> bool:
    """It is like the second row, and its numbers are no headings, such as those of runs."""
    if len(rows) < 2 or _filled(rows[0]) < len(rows[0]) or _has_headings(rows[0]):
        return False
    first, second = ([rough_value(e) for e in row if is_number(e)] for row in rows[:2])
    is_alike = all(is_number(a) for a, b in zip(*rows[:2], strict=True) if is_number(b))
    rises = len(first) > 1 and all(a % 1 == 0 and a < b for a, b in pairwise([*first, math.inf]))
    are_headings = rises and (any(v % 1 for v in second) or counts_up({f"{v:g}" for v in first}))
    return bool(first) and is_alike and not are_headings


def _names_the_rows(row: list[Entry], others: list[list[Entry]], notes: list[str]) -> bool:
    """pandas gives the index's name a row of its own, below the name of the columns."""
    if _filled(row) > 1 or not row[0].text or heads_names(row[0]):
        return _filled(row) == 1 and heads_names(row[0])
    if suggests("algorithm", others[0][0]) and all(_filled(other) > 1 for other in others):
        turn = hint(problem="column 1")
        notes.append(Doubt(f"If the rows are what {row[0].text} says, and problems, give {turn}."))
    return False


def split_header(grid: Grid, given: Choices) -> tuple[list[Entry], list[list[Entry]]]:
    rows = [row for row in grid.rows if not _only_formats(row)]
    start = _find_header(rows)
    _refuse_three_rows(rows)
    if _starts_with_data(rows[start:]) if given.header is None else not given.header:
        grid.notes.append(
            f"Row {rows[start][0].row} is read as data; --header makes it the header."
        )
        rows.insert(start, [Entry(0, e.column, f"column {e.column}") for e in rows[start]])
    header, end = rows[start], start + 1
    for top in (start, start - 1):
        if 0 <= top < len(rows) - 1 and (merged := _merge(rows[top], rows[top + 1], given)):
            header, start, end = merged, top, top + 2
            break
    else:
        below_names = start > 0 and _filled(rows[start - 1]) > 1
        _refuse_second_row([header] * below_names + rows[end : end + 1])
    if rows[end:] and _names_the_rows(rows[end], [header, *rows[end + 1 :]], grid.notes):
        header[0], end = rows[end][0], end + 1
    _refuse_blocks(rows, start, end)
    for row in rows[:start]:
        grid.notes.append(f"Row {row[0].row} is taken as a title: {' '.join(e.text for e in row)}")
    if not rows[end:]:
        raise Unread("the table has a header and no scores")
    used = [c for c in range(len(header)) if any(row[c].text for row in rows[start:])]
    header = [bare if (bare := _without_format(entry)).text else entry for entry in header]
    return [header[c] for c in used], [[row[c] for c in used] for row in rows[end:]]
