"""Finding a table's header, which may follow titles and may take two rows."""

import re
from collections import Counter

from evoreplica.core.settings import InputError
from evoreplica.scores.choices import Choices, folded, listed
from evoreplica.scores.grid import Entry, Grid
from evoreplica.scores.headings import heads, heads_names, is_summary, statistic
from evoreplica.scores.numbers import is_number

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
        raise InputError("found no table with two or more columns")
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


def _refuse_second_row(candidates: list[list[Entry]]) -> None:
    for row in candidates:
        counts = Counter(entry.text for entry in row if entry.text)
        repeated = [text for text, count in counts.items() if count > 1 and text[0].isalpha()]
        unknown = [text for text in repeated if not is_summary(text)]
        if len(unknown) > 1 and not any(map(is_number, row)):
            raise InputError(
                f"row {row[0].row} continues the header; name the measure to rank with --value "
                f"({listed(repeated)}), or if these are algorithms, give each a single column"
            )


def split_header(grid: Grid, given: Choices) -> tuple[list[Entry], list[list[Entry]]]:
    rows = [row for row in grid.rows if not _only_formats(row)]
    start = _find_header(rows)
    header, end = rows[start], start + 1
    for top in (start, start - 1):
        if 0 <= top < len(rows) - 1 and (merged := _merge(rows[top], rows[top + 1], given)):
            header, start, end = merged, top, top + 2
            break
    else:
        below_names = start > 0 and _filled(rows[start - 1]) > 1
        _refuse_second_row([header] * below_names + rows[end : end + 1])
    if end - start == 2 and rows[end:] and _filled(rows[end]) == 1 and heads_names(rows[end][0]):
        header[0], end = rows[end][0], end + 1  # pandas gives the index's name a row of its own
    for row in rows[:start]:
        grid.notes.append(f"Row {row[0].row} is taken as a title: {' '.join(e.text for e in row)}")
    if not rows[end:]:
        raise InputError("the table has a header and no scores")
    used = [c for c in range(len(header)) if any(row[c].text for row in rows[start:])]
    header = [bare if (bare := _without_format(entry)).text else entry for entry in header]
    return [header[c] for c in used], [[row[c] for c in used] for row in rows[end:]]
