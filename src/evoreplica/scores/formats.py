"""Cutting a text into cells: CSV and its like, LaTeX, Markdown, or columns parted by spaces."""

import csv
import io
import re
from collections import Counter
from itertools import pairwise
from typing import Any

from evoreplica.core.settings import InputError
from evoreplica.scores.markup import ARGUMENT, from_latex, from_markdown

Lines = dict[int, list[Any]]  # a table's rows, by their number
MOST_BYTES, MOST_CELLS = 20_000_000, 500_000

_TABULAR = r"(?:tabular[xy*]?|longtable|tblr)"
_BEGIN = rf"\\begin\{{{_TABULAR}\}}(?:(?:(?<=[xy*]\}}){ARGUMENT})?{ARGUMENT})"
_END = rf"\\end\{{{_TABULAR}\}}"
_ROW_END = r"(?:\\\\\*?|\\tabularnewline)(?:\[-?[\d.]+ ?\w+\])?"
_ALIGNMENT = re.compile(r"\s*\|?(\s*:?-+:?\s*\|)+(\s*:?-+:?)?\s*")
_NUMERIC = re.compile(r"\W{0,2}\d[\d.]*(,\d+)?([eE][-+]?\d+)?[^\w,;|]*")

_PLAIN_FORM = """Any results can be given in these three columns, with a row per score:

  algorithm,problem,value
  DE,sphere,0.12
  GA,sphere,0.31"""


class Unread(InputError):
    """For a table in none of the layouts of the manual."""

    def __init__(self, cause: str) -> None:
        super().__init__(f"{cause}.\n{_PLAIN_FORM}")


def refuse_size(what: str) -> InputError:
    return InputError(f"{what}; the limits are {MOST_BYTES // 10**6} MB and {MOST_CELLS:,} cells")


def _delimited(text: str, delimiter: str) -> list[list[str]]:
    try:
        return list(csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True))
    except csv.Error as error:
        raise InputError(f"not a CSV, TSV or xlsx table: {error}") from None


def _guess_delimiter(text: str) -> str:
    """The one that gives the most rows the same number of cells; decimal commas lose the ties."""
    if declared := re.match(r'"?sep=(.)"?\s', text):
        return declared[1]

    def evenness(delimiter: str) -> int:
        widths = Counter(len(row) for row in _delimited(text, delimiter) if len(row) > 1)
        return max(widths.values(), default=0)

    def is_spaced(line: str) -> bool:
        words = [word for word in line.split() if not _NUMERIC.fullmatch(word)]
        return len(words) < len(line.split()) > 1 and not re.search("[;|,]", "".join(words))

    scores = {delimiter: evenness(delimiter) for delimiter in "\t;|,"}
    lines = [line for line in text.split("\n") if line.strip()]
    lower = lines[len(lines) // 2 :]  # titles hold spaces in any file
    if 2 * sum(is_spaced(line) for line in lower if "\t" not in line) >= len(lower) > 0 and (
        sum(map(is_spaced, lines)) >= max(*scores.values(), min(len(lines), 2))
    ):
        return " "
    return next(d for d, score in scores.items() if score >= 0.6 * max(scores.values()))


def _cut(lines: dict[int, str], cell: str) -> tuple[float, Lines]:
    """How many rows fit the header if a `cell` is as given, and the rows."""
    rows = {n: [text.strip('"') for text in re.findall(cell, line)] for n, line in lines.items()}
    scored = [n for n, row in rows.items() if row[1:] and _NUMERIC.match(row[-1])] or [*rows]
    width = Counter(len(rows[n]) for n in scored).most_common(1)[0][0]
    first = next(n for n in scored if len(rows[n]) == width)
    above = [n for n in rows if n < first and rows[n][1:]] or [first]
    top = max(above, key=lambda n: (not _NUMERIC.match(rows[n][-1]), n))
    header = rows[top] = rows[top][len(rows[top]) > width and rows[top][0] in "#%" :]
    header[:0] = [""] * (len(header) == width - 1)  # as R and pandas print it
    corner = lines[top][: lines[first].find(rows[first][0]) + len(rows[first][0])]
    fit = sum(len(rows[n]) == len(header) > 1 for n in scored) - 0.5 * (
        corner.isspace() and bool(header[0])
    )
    return fit, {n: [lines[n]] if n < top else row for n, row in rows.items()}


def _spaced(text: str) -> Lines:
    """A name may hold single spaces if it is quoted, or if wider gaps part the columns."""
    lines = {n: line for n, line in enumerate(text.split("\n"), 1) if line.strip().strip("-= ")}
    word = r'"[^"]*"|\S+(?: (?:±|\+/-) \S+)?(?: \([-+=≈±\d.,eE]+\))*'
    fit, rows = max((_cut(lines, cell) for cell in (word, r"\S+(?: \S+)*")), key=lambda c: c[0])
    widths = [len(row) for row in rows.values() if row[1:]] or [0]
    if fit <= 0 or max(widths) > widths[0]:
        raise Unread(
            "spaces part the columns, but the rows do not match the header; put a name that holds "
            "spaces in double quotes, or leave two spaces between columns"
        )
    return rows


def _markdown(text: str) -> list[Lines]:
    lines = {n: line for n, line in enumerate(text.split("\n"), 1) if "|" in line}
    tables: list[Lines] = []
    for (n, line), (_, following) in pairwise([*lines.items(), (0, "")]):
        if _ALIGNMENT.fullmatch(following) and n - 1 not in lines:
            tables.append({})
        if tables and not _ALIGNMENT.fullmatch(line):
            cells = re.split(r"(?<!\\)\|", line.strip().removeprefix("|"))
            tables[-1][n] = list(map(from_markdown, cells))
    return tables


def _latex_rows(body: str) -> Lines:
    """Numbered in turn, since a line of the source may hold several."""
    rows, depth = [[""]], 0
    for token in re.findall(rf"{_ROW_END}|\\.|[^\\{{}}&]+|.", body, re.DOTALL):
        depth += (token == "{") - (token == "}")
        if not depth and token == "&":
            rows[-1].append("")
        elif not depth and re.fullmatch(_ROW_END, token):
            rows.append([""])
        else:
            rows[-1][-1] += token
    if depth:
        raise InputError(f"row {len(rows)}: a brace of the LaTeX table has no partner")
    merged = re.compile(rf"\\multicolumn\s*\{{?\s*(\d\d?)\s*\}}?{ARGUMENT}")
    lines: Lines = {n: [] for n in range(1, len(rows) + 1)}
    for row, cells in zip(rows, lines.values(), strict=True):
        for cell in row:
            span = merged.search(cell)
            cells += [from_latex(merged.sub("", cell)), *[""] * (int(span[1]) - 1 if span else 0)]
    return lines


def _latex(text: str) -> list[Lines]:
    text = re.sub(r"(?<!\\)((?:\\\\)*)%.*", r"\1", text)
    # One without columns only breaks the lines of a cell.
    text = re.sub(rf"{_BEGIN}((?:(?!\\begin)[^&])*?){_END}", r"{\1}", text)
    parts = re.split(_BEGIN, text)
    bodies = [re.split(_END, part) for part in parts[1:]]
    if any(len(body) < 2 for body in bodies):
        raise InputError("a LaTeX table has no end, or holds another")
    return [_latex_rows(body[0]) for body in bodies or [parts]]


def read_tables(text: str) -> tuple[str, list[Lines]]:
    """The delimiter, where the format has one, and each table."""
    text = re.sub(r"\r\n?", "\n", text)
    if re.search(_BEGIN, text) or len(re.findall(r"(?m)^[^&\n]*&.*\\\\\s*$", text)) > 1:
        return "", _latex(text)
    if tables := _markdown(text):
        return "", tables
    if (delimiter := _guess_delimiter(text[:100_000])) == " " and not text.startswith("sep="):
        return "", [_spaced(text)]
    return delimiter, [dict(enumerate(_delimited(re.sub(r'^"?sep=."?', "", text), delimiter), 1))]
