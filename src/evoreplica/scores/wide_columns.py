"""Which columns of a wide table name its rows, which hold scores, and which do neither."""

import re
from string import ascii_lowercase

from evoreplica.core.settings import InputError
from evoreplica.scores import headings
from evoreplica.scores.choices import Choices, find_column
from evoreplica.scores.grid import Entry
from evoreplica.scores.numbers import is_number, is_whole
from evoreplica.scores.rows import Rows

DESCRIBING, SUMMARY, NO_SCORES = "describing the problem", "summaries", "holding no scores"
# What a score looks like even when it is missing or unreadable.
_MEANT_AS_SCORE = re.compile(r"[-+−(<>~]*(\d|\.\d|inf|nan|n/?a$|#|=.)", re.IGNORECASE)
_MARK = re.compile(r"\(?[-−–+=≈~†‡*]\)?")


def _holds_names(header: list[Entry], body: Rows) -> bool:
    """Whether the first column does, though its heading is none of the usual ones."""
    first, texts = header[0], [row[0].text for row in body if row[0].text]
    return (
        headings.words(first.text) in ([], ["f"], ["name"], ["unnamed", "0"])
        or headings.heads("counter", first)
        or any(texts == [str(k + start) for k in range(len(texts))] for start in (0, 1))
        or 2 * sum(is_number(row[0]) for row in body) < len(texts)
    )


def name_columns(header: list[Entry], body: Rows, given: Choices) -> list[int]:
    if given.algorithm:
        return [find_column("algorithm", given.algorithm, header)]
    if given.problem:
        return [find_column("problem", name, header) for name in given.problem]
    free = [c for c, heading in enumerate(header) if not given.keeps(heading.text)]
    plain = [
        c
        for c in free
        if any(headings.heads(role, header[c]) for role in ("problem", "algorithm"))
        # An algorithm may be called Model or Benchmark.
        and (c == 0 or all(is_whole(row[c]) for row in body if is_number(row[c])))
    ]
    dimensions = [c for c in free if headings.heads("dimension", header[c])]
    # FUN or Prob may be an algorithm, so it holds no numbers, or whole ones and comes first.
    loose = [
        c
        for c in free
        if headings.heads_names(header[c])
        and c not in dimensions
        and not header[c].text.startswith("#")
        and all(c == 0 and is_whole(row[c]) for row in body if is_number(row[c]))
    ]
    first = [0] if 0 in free and _holds_names(header, body) else []
    return sorted({*(plain or loose or first), *dimensions})


def _letter_describes(c: int, header: list[Entry], body: Rows, columns: list[int]) -> bool:
    """D or n is a size and r a radius, unless it is just the next of algorithms A, B and C."""
    letter, others = header[c].text.casefold(), [o for o in columns if o != c]
    texts = {header[o].text.casefold() for o in others}
    leads = all(len(header[o].text) == 1 or _by_name(header[o]) for o in others if o < c)
    cells = [row[c] for row in body if is_number(row[c])]
    if letter == "r":
        return leads and "q" not in texts and any(len(text) > 1 for text in texts)
    if letter not in "dnmk" or not all(is_whole(cell, least=1) for cell in cells):
        return False
    stands_out = not all(is_whole(row[o]) for row in body for o in others if is_number(row[o]))
    if set(ascii_lowercase[: ascii_lowercase.index(letter)]) <= texts:
        return stands_out and c == columns[0]
    return leads or stands_out


def _by_name(heading: Entry) -> str | None:
    text = heading.text
    if headings.heads("counter", heading) or re.fullmatch(r"Unnamed: 0(\.\d)?", text):
        return DESCRIBING
    if headings.is_summary(text):
        return SUMMARY
    is_word = len("".join(headings.words(text))) > 3  # FCN or FUN may be an algorithm
    keyed = is_word and any(headings.suggests(role, heading) for role in ("problem", "run"))
    return DESCRIBING if keyed or headings.describes_problem(text) else None


def left_out(header: list[Entry], body: Rows, columns: list[int], given: Choices) -> dict[int, str]:
    """Those of `columns` that are not to be ranked, each with the reason."""
    reasons = {}
    for c in (c for c in columns if not given.keeps(header[c].text)):
        heading, cells = header[c], [row[c] for row in body if row[c].text]
        scored = any(_MEANT_AS_SCORE.match(cell.text) or is_number(cell) for cell in cells)
        marks = 2 * sum(bool(_MARK.fullmatch(cell.text)) for cell in cells) > len(cells)
        if (heading.text and cells and not scored) or (not heading.text and (c == 0 or marks)):
            reasons[c] = NO_SCORES
        elif reason := _by_name(heading):
            reasons[c] = reason
        elif len(heading.text) == 1 and _letter_describes(c, header, body, columns):
            reasons[c] = DESCRIBING
    return reasons


def refuse_spreads(labels: list[Entry], given: Choices) -> None:
    """A lone "A std" may be a spread, and "Std PSO" an algorithm."""
    for entry in labels:
        settled = given.keeps(entry.text) or given.excludes(entry.text)
        if not settled and headings.names_spread(entry.text):
            raise InputError(
                f"{entry.place}: {entry.text!r} looks like a summary; --exclude it or --keep it"
            )
