"""Numbers as people write them. Where one could mean two things, nothing is guessed."""

import math
import re
from collections.abc import Sequence

from evoreplica.core.settings import InputError
from evoreplica.scores.grid import Entry

_SIGNS = str.maketrans("−–‒－＋", "----+")  # noqa: RUF001
_NUMBER = re.compile(r"([-+]?)([\d.,' ’]*\d[.,]?)([eE][-+]?\d+)?", re.ASCII)  # noqa: RUF001
_GROUPED = re.compile(r"[1-9]\d{0,2}(?:([.,' ’])\d{3})(?:\1\d{3})*")  # noqa: RUF001
_MARKS = ".,"


def _readings(text: str) -> dict[str, float]:
    """The value under each decimal mark with which the text is a number."""
    match = _NUMBER.fullmatch(text.translate(_SIGNS).removeprefix("'").removesuffix("%").strip())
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
    return entry.number is not None or bool(_readings(entry.text))


def read_numbers(entries: Sequence[Entry], delimiter: str, decimal: str | None) -> list[float]:
    """Only texts like 1,234 are in doubt. They follow `decimal`, or else the file's other numbers.

    Failing that, a point is decimal, unless semicolons part the cells: then a comma is.
    """
    readings = [_readings(e.text) if e.number is None else {"": float(e.number)} for e in entries]
    marks = {next(iter(found)) for found in readings if len(found) == 1} - {""}
    marks = marks or {"," if delimiter == ";" else "."}
    percent, numbers = bool(entries) and entries[0].text.endswith("%"), []
    for entry, found in zip(entries, readings, strict=True):
        if not found:
            fault = f"{entry.text!r} is not a number" if entry.text else "the cell is empty"
            raise InputError(f"{entry.place}: {fault}")
        if entry.text.endswith("%") != percent:
            raise InputError(f"{entry.place}: only some of the scores are percentages")
        mark = next(iter(found))
        if len(set(found.values())) > 1:
            mark = decimal or ("," if "," in entry.text else ".")
            if decimal is None and marks != {mark}:
                raise InputError(
                    f"{entry.place}: {entry.text!r} may be {found['.']:g} or {found[',']:g}; "
                    "give --decimal . or --decimal ,"
                )
        if not math.isfinite(found[mark]):
            raise InputError(f"{entry.place}: {entry.text!r} is too large")
        numbers.append(found[mark])
    return numbers
