"""Numbers as people write them. Where one could mean two things, nothing is guessed."""

import math
import re
import unicodedata
from collections.abc import Sequence

from evoreplica.core.settings import InputError
from evoreplica.scores.grid import Entry, Grid

_SIGNS = str.maketrans("−–‒－＋", "----+")  # noqa: RUF001
_NUMBER = re.compile(r"([-+]?)([\d.,' ’]*\d[.,]?)([eE][-+]?\d+)?", re.ASCII)  # noqa: RUF001
_GROUPED = re.compile(r"[1-9]\d{0,2}(?:([.,' ’])\d{3})(?:\1\d{3})*")  # noqa: RUF001
_MARKS = ".,"

_MARKUP = re.compile(r"\\(?:textbf|mathbf|bfseries|bf|underline|textit|emph)\b|[${}]|^\*+")
_POWER = re.compile(r" ?(?:[×x*·]|\\times) ?10(?:\^|(?=[-+]))(?=[-+]?\d)")
_RAISED = re.compile(r"(?<=10)[⁺⁻]?[⁰¹²³⁴-⁹]+")
_LOOSE_EXPONENT = re.compile(r"(?<=\d) ?[eE] ?([-+]) ?(?=\d)")
_UNSIGNED = r"[\d.,][\d.,' ’]*+(?:[eE][-+]?\d++)?+[ ]?+%?+"  # noqa: RUF001
_SIGNIFICANCE = r"[-+=≈~∼†‡§*•◦○●↑↓▲▼△▽]"  # noqa: RUF001
# A bracket never holds a sign: older papers write 1.2(-3) for 0.0012.
_ANNOTATED = re.compile(
    rf"""('?[-+]?{_UNSIGNED})
    (?: \ ?+ (?:
        (?:±|\+/?-|\\pm) \ ?+ {_UNSIGNED}
        | [(\[] \ ?+ (?: ±?\ ?+ {_UNSIGNED} (?:[-/] \ ?+ {_UNSIGNED})?+ | {_SIGNIFICANCE}++ )
          \ ?+ [)\]]
        | \^?+ {_SIGNIFICANCE}
    ))*+""",
    re.VERBOSE,
)


def _spelt_plainly(text: str) -> str:
    text = _RAISED.sub(lambda power: "^" + unicodedata.normalize("NFKC", power[0]), text)
    text = _MARKUP.sub("", text.translate(_SIGNS)).replace(r"\%", "%").strip()
    return _LOOSE_EXPONENT.sub(r"e\1", _POWER.sub("e", text))


def _score(text: str) -> tuple[str, str]:
    """Parts "1.2 ± 0.3 (+)" and its like into the score and the spread, rank or mark after it."""
    if _NUMBER.fullmatch(text):
        return text, ""
    text = _spelt_plainly(text)
    match = _ANNOTATED.fullmatch(text)
    return (match[1].strip(), text[match.end(1) :]) if match else (text, "")


def _readings(text: str) -> dict[str, float]:
    """The value under each decimal mark with which the text is a number."""
    match = _NUMBER.fullmatch(text.removeprefix("'").removesuffix("%").strip())
    if match is None:
        return {}
    found = {}
    for mark in _MARKS:
        whole, _, fraction = match[2].partition(mark)
        grouped = not match[3] and _GROUPED.fullmatch(whole)
        if (grouped or not whole or whole.isdigit()) and (not fraction or fraction.isdigit()):
            digits = re.sub(r"\D", "", whole) or "0"
            found[mark] = float(f"{match[1]}{digits}.{fraction}{match[3] or ''}")
    return found


def is_number(entry: Entry) -> bool:
    return entry.number is not None or bool(_readings(_score(entry.text)[0]))


def rough_value(entry: Entry) -> float:
    """Good enough to tell what a column is. NaN for all but a bare number."""
    readings = _readings(entry.text)
    return readings.get(".", readings.get(",", math.nan))


def is_whole(entry: Entry, least: int = 0) -> bool:
    """Whether it could be a count or a problem's number."""
    value = rough_value(entry)
    return value.is_integer() and value >= least


def read_numbers(entries: Sequence[Entry], grid: Grid, decimal: str | None) -> list[float]:
    """Only texts like 1,234 are in doubt. They follow `decimal`, or else the file's other numbers.

    Failing that, a point is decimal, unless semicolons part the cells: then a comma is.
    """
    parts = [_score(entry.text) for entry in entries]
    readings = [
        _readings(score) if entry.number is None else {"": float(entry.number)}
        for entry, (score, _) in zip(entries, parts, strict=True)
    ]
    marks = {next(iter(found)) for found in readings if len(found) == 1} - {""}
    marks = marks or {"," if grid.delimiter == ";" else "."}
    percent, numbers = bool(entries) and parts[0][0].endswith("%"), []
    for entry, found, (score, _) in zip(entries, readings, parts, strict=True):
        if not found:
            fault = f"{entry.text!r} is not a number" if entry.text else "the cell is empty"
            if re.match("=.", entry.text):
                fault = "its formula has no stored value, which a spreadsheet adds on saving"
            raise InputError(
                f"{entry.place}: {fault}; correct it, or --exclude its problem or algorithm"
            )
        if score.endswith("%") != percent:
            raise InputError(f"{entry.place}: only some of the scores are percentages")
        mark = next(iter(found))
        if len(set(found.values())) > 1:
            mark = decimal or ("," if "," in score else ".")
            if decimal is None and marks != {mark}:
                raise InputError(
                    f"{entry.place}: {entry.text!r} may be {found['.']:g} or {found[',']:g}; "
                    "give --decimal . or --decimal ,"
                )
        if not math.isfinite(found[mark]):
            raise InputError(f"{entry.place}: {entry.text!r} is too large")
        numbers.append(found[mark])
    if annotated := [e for e, (_, rest) in zip(entries, parts, strict=True) if rest]:
        example = annotated[0].text
        grid.notes.append(
            f"A spread, rank or mark after a score is ignored: {example!r} is read as "
            f"{_score(example)[0]}."
        )
    return numbers
