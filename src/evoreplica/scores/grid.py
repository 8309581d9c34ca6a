"""Reading CSV, TSV and xlsx files as people save them, into a grid of cells."""

import csv
import io
import re
import unicodedata
import zipfile
from collections import Counter
from pathlib import Path
from typing import Any, NamedTuple

from evoreplica.core.settings import InputError
from evoreplica.core.text import decode

MOST_BYTES, MOST_CELLS = 20_000_000, 500_000


class Entry(NamedTuple):
    row: int  # from 1, as a spreadsheet counts
    column: int
    text: str
    number: float | None = None  # where a spreadsheet stored one

    @property
    def place(self) -> str:
        return f"row {self.row}, column {self.column}"


class Grid(NamedTuple):
    rows: list[list[Entry]]  # of one length, without the empty rows and columns
    delimiter: str
    notes: list[str]


def tidy(text: str) -> str:
    """Without stray spaces and invisible characters."""
    words = unicodedata.normalize("NFC", text).split()
    return " ".join("".join(filter(str.isprintable, word)) for word in words).strip()


def _refuse_size(what: str) -> InputError:
    return InputError(f"{what}; the limits are {MOST_BYTES // 10**6} MB and {MOST_CELLS:,} cells")


def _text(content: bytes, encoding: str | None, notes: list[str]) -> str:
    try:
        return content.decode(encoding).removeprefix("\ufeff") if encoding else decode(content)
    except LookupError:
        raise InputError(f"unknown encoding {encoding!r}") from None
    except UnicodeDecodeError as error:
        if encoding:
            raise InputError(f"the file is not in {encoding}: {error.reason}") from None
        notes.append(
            "The file is not UTF-8; read as Windows-1252. If names look wrong, give --encoding."
        )
        return content.decode("cp1252", errors="replace")


def _split(text: str, delimiter: str) -> list[list[str]]:
    try:
        return list(
            csv.reader(io.StringIO(text, newline=None), delimiter=delimiter, skipinitialspace=True)
        )
    except csv.Error as error:
        raise InputError(f"not a CSV, TSV or xlsx table: {error}") from None


def _guess_delimiter(text: str) -> str:
    """The one that gives the most rows the same number of cells; decimal commas lose the ties."""
    if declared := re.match(r'"?sep=(.)"?\s', text):
        return declared[1]

    def evenness(delimiter: str) -> int:
        widths = Counter(len(row) for row in _split(text[:100_000], delimiter) if len(row) > 1)
        return max(widths.values(), default=0)

    scores = {delimiter: evenness(delimiter) for delimiter in "\t;|,"}
    return next(d for d, score in scores.items() if score >= 0.6 * max(scores.values()))


def _sheet_rows(content: bytes, sheet: str | None) -> list[list[Any]]:
    from openpyxl import load_workbook

    try:
        if (
            sum(part.file_size for part in zipfile.ZipFile(io.BytesIO(content)).infolist())
            > 5 * MOST_BYTES
        ):
            raise _refuse_size("the workbook unpacks to too much")
        book = load_workbook(io.BytesIO(content), read_only=True, data_only=True)
        filled, cells = {}, 0
        for page in book.worksheets:
            if sheet is None or page.title.casefold() == sheet.casefold():
                page.reset_dimensions()
                rows = []
                for row in page.iter_rows(values_only=True):
                    rows.append(list(row))
                    if (cells := cells + len(row) + 1) > 2 * MOST_CELLS:
                        raise _refuse_size("the workbook has too many cells")
                if any(value is not None for row in rows for value in row):
                    filled[page.title] = rows
    except InputError:
        raise
    except Exception as error:  # openpyxl lets through whatever its parsers raise
        raise InputError(f"not a whole xlsx workbook ({error})") from None
    if len(filled) != 1:
        raise InputError(
            f"name a sheet with a table by --sheet; there are: {', '.join(book.sheetnames)}"
        )
    return filled.popitem()[1]


def _entry(row: int, column: int, value: Any) -> Entry:
    stored = isinstance(value, int | float) and not isinstance(value, bool)
    return Entry(row, column, "" if value is None else tidy(str(value)), value if stored else None)


def read_grid(path: Path, encoding: str | None = None, sheet: str | None = None) -> Grid:
    try:
        with path.open("rb") as file:
            content = file.read(MOST_BYTES + 1)
    except OSError as error:
        raise InputError(f"cannot read the file: {error.strerror}") from None
    if len(content) > MOST_BYTES:
        raise _refuse_size("the file is too large")
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError("this is an old or a protected Excel file; save it as xlsx or CSV")
    notes: list[str] = []
    if content.startswith(b"PK\x03\x04"):
        delimiter, rows = "", _sheet_rows(content, sheet)
    else:
        text = _text(content, encoding, notes).rstrip("\x1a")
        if text.count(delimiter := _guess_delimiter(text)) + text.count("\n") > 2 * MOST_CELLS:
            raise _refuse_size("the file has too many cells")
        rows = _split(re.sub(r'^"?sep=."?', "", text), delimiter)
    width = max(map(len, rows), default=0)
    if sum(map(bool, rows)) * width > MOST_CELLS:
        raise _refuse_size("the table has too many cells")
    grid = [
        [_entry(r, c, value) for c, value in enumerate(row + [None] * (width - len(row)), start=1)]
        for r, row in enumerate(rows, start=1)
        if row
    ]
    used = [c for c in range(width) if any(row[c].text for row in grid)]
    kept = [[row[c] for c in used] for row in grid if any(entry.text for entry in row)]
    return Grid(kept, delimiter, notes)
