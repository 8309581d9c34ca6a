"""The cells of an xlsx workbook."""

import io
import re
import zipfile
from typing import Any

from evoreplica.core.settings import InputError
from evoreplica.scores.formats import MOST_BYTES, MOST_CELLS, Lines, refuse_size
from evoreplica.scores.markup import tidy


def _values(content: bytes, sheet: str | None) -> dict[str, Lines]:
    from openpyxl import load_workbook

    book = load_workbook(io.BytesIO(content), read_only=True, data_only=True)
    sheets, cells = dict[str, Lines](), 0
    for page in book.worksheets:
        if sheet is None or page.title.casefold() == sheet.casefold():
            page.reset_dimensions()
            lines = sheets[page.title] = {}
            for number, row in enumerate(page.iter_rows(values_only=True), start=1):
                lines[number] = list(row)
                if (cells := cells + len(row) + 1) > 2 * MOST_CELLS:
                    raise refuse_size("the workbook has too many cells")
    if not sheets:
        raise InputError(
            f"--sheet: none is called {sheet!r}; there are: {', '.join(book.sheetnames)}"
        )
    return sheets


def _add_the_unseen(page: Any, lines: Lines, notes: list[str]) -> None:
    """A formula that was never computed stands as its text, which is no number."""
    for number, row in lines.items():
        for c, value in enumerate(row):
            if value is None and (cell := page.cell(number, c + 1)).data_type == "f":
                row[c] = getattr(cell.value, "text", cell.value)
    hidden = [f"row {n}" for n, row in page.row_dimensions.items() if row.hidden]
    columns = (column for column in page.column_dimensions.values() if column.hidden)
    hidden += [
        f"column {c}" + f" to {end}" * (end > c) for c, end in ((c.min, c.max) for c in columns)
    ]
    if hidden := ["the whole sheet"] if page.sheet_state != "visible" else hidden:
        shown = ", ".join(hidden[:12]) + " and more" * (len(hidden) > 12)
        notes.append(f"Hidden in the sheet {page.title}, and read all the same: {shown}.")


def read_workbook(content: bytes, sheet: str | None, notes: list[str]) -> dict[str, Lines]:
    """The sheets that hold anything."""
    from openpyxl import load_workbook

    try:
        parts = zipfile.ZipFile(io.BytesIO(content))
        if "content.xml" in parts.namelist():
            raise InputError("this is an OpenDocument file; save it as xlsx or CSV")
        if sum(part.file_size for part in parts.infolist()) > 5 * MOST_BYTES:
            raise refuse_size("the workbook unpacks to too much")
        sheets = _values(content, sheet)
        # Only the slow way of loading shows these.
        if any(re.search(rb"[<:]f[ >]|[hH]idden", parts.read(name)) for name in parts.namelist()):
            book = load_workbook(io.BytesIO(content))
            for title, lines in sheets.items():
                _add_the_unseen(book[title], lines, notes)
    except InputError:
        raise
    except Exception as error:  # openpyxl lets through whatever its parsers raise
        raise InputError(f"not a whole xlsx workbook ({error})") from None
    return {tidy(title): lines for title, lines in sheets.items() if any(lines.values())}
