"""Reading files as people save them, into grids of cells."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

from evoreplica.core.settings import InputError, choose
from evoreplica.core.text import decode
from evoreplica.scores.formats import (
    MOST_BYTES,
    MOST_CELLS,
    Lines,
    Unread,
    read_tables,
    refuse_size,
)
from evoreplica.scores.markup import tidy
from evoreplica.scores.workbook import read_workbook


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


def _entry(row: int, column: int, value: Any) -> Entry:
    stored = isinstance(value, int | float) and not isinstance(value, bool)
    text = str(value).removesuffix(".0") if stored else "" if value is None else tidy(str(value))
    return Entry(row, column, text, value if stored else None)


def _grid(lines: Lines, delimiter: str, notes: list[str]) -> Grid:
    width = max(map(len, lines.values()), default=0)
    if sum(map(bool, lines.values())) * width > MOST_CELLS:
        raise refuse_size("the table has too many cells")
    grid = [
        [_entry(r, c, value) for c, value in enumerate(row + [None] * (width - len(row)), start=1)]
        for r, row in lines.items()
        if row
    ]
    used = [c for c in range(width) if any(row[c].text for row in grid)]
    kept = [[row[c] for c in used] for row in grid if any(entry.text for entry in row)]
    return Grid(kept, delimiter, notes)


def _one_table(tables: list[Lines], sheet: str | None, notes: list[str]) -> Lines:
    """Tables with one header and different problems are the parts of one."""
    if len(tables) == 1:
        return tables[0]
    if sheet:
        return tables[int(choose("--sheet", sheet, map(str, range(1, len(tables) + 1)))) - 1]
    parts = [[row for row in table.values() if any(map(tidy, row))] or [[""]] for table in tables]
    names = [name for part in parts for name in {tidy(row[0]) for row in part[1:]}]
    if len({tuple(map(tidy, part[0])) for part in parts}) > 1 or len(set(names)) < len(names):
        raise InputError(f"the file holds {len(tables)} tables; --sheet 1 reads the first")
    notes.append(f"{len(tables)} tables with the same header are read as one; --sheet 1 reads one.")
    return dict(enumerate([parts[0][0], *(row for part in parts for row in part[1:])], start=1))


def read_sheets(
    path: Path, encoding: str | None = None, sheet: str | None = None
) -> dict[str, Grid]:
    """By name. Only a workbook can have several."""
    try:
        with path.open("rb") as file:
            content = file.read(MOST_BYTES + 1)
    except OSError as error:
        raise InputError(f"cannot read the file: {error.strerror}") from None
    if len(content) > MOST_BYTES:
        raise refuse_size("the file is too large")
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError("this is an old or a protected Excel file; save it as xlsx or CSV")
    notes: list[str] = []
    if content.startswith(b"PK\x03\x04"):
        sheets = read_workbook(content, sheet, notes)
        grids = {name: _grid(lines, "", []) for name, lines in sheets.items()}
        tabular = {name: grid for name, grid in grids.items() if grid.rows and grid.rows[0][1:]}
        if not tabular:
            raise Unread("found no sheet with a table")
        if others := [name for name in grids if name not in tabular and grids[name].rows]:
            notes.append(f"Sheets left out for holding no table: {', '.join(others)}.")
        next(iter(tabular.values())).notes.extend(notes)
        return tabular
    text = _text(content, encoding, notes).rstrip("\x1a")
    if max(map(text.count, "\t;|,&")) + text.count("\n") > 2 * MOST_CELLS:
        raise refuse_size("the file has too many cells")
    delimiter, tables = read_tables(text)
    return {"": _grid(_one_table(tables, sheet, notes), delimiter, notes)}


def read_grid(path: Path, encoding: str | None = None, sheet: str | None = None) -> Grid:
    sheets = read_sheets(path, encoding, sheet)
    if len(sheets) > 1:
        raise InputError(f"name a sheet by --sheet; there are: {', '.join(sheets)}")
    return sheets.popitem()[1]


def read_files(paths: Sequence[Path], encoding: str | None, sheet: str | None) -> dict[str, Grid]:
    """Named after the files, or after their folders where the files' names are all the same."""
    by_folder = len({path.stem for path in paths}) == 1
    grids: dict[str, Grid] = {}
    for path in paths:
        name = tidy(path.absolute().parent.name if by_folder else path.stem)
        try:
            if name.casefold() in map(str.casefold, grids):
                raise InputError(f"another file is named {name} too; rename one")
            grids[name] = read_grid(path, encoding, sheet)
        except InputError as error:
            raise InputError(f"{path}: {error}") from None
    return grids
