"""Result tables, written as CSV, Markdown, LaTeX and HTML."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from html import escape as escape_html
from pathlib import Path
from textwrap import fill
from typing import Any

import numpy as np
import pandas as pd

from evoreplica.core.files import write_text
from evoreplica.display.latex import Cell, floats
from evoreplica.stats.intervals import Estimate
from evoreplica.stats.standard import Support
from evoreplica.stats.verdicts import Verdict

LEGEND = "≠ marks a number of ours that differs from the published one."
SAMPLE = "sample"  # a column that is never written; variants are tested on it
VALUES = ["ours", "ci_low", "ci_high", "published"]  # the columns that are in a measure's unit
_CLASSES = (Verdict.DIFFERS, *Support, "changed")
_WIDEST = 50  # letters, up to which published numbers get columns, and not rows
_NUMBER = re.compile(r"(≠ )?([-+−]?(\d[\d.,]*(e[-+]?\d+)?%?|inf)|–|)")


@dataclass(frozen=True)
class Table:
    name: str
    data: pd.DataFrame  # goes into the CSV
    title: str = ""
    # From `data` to the cells of its Markdown, LaTeX and HTML twins; None for a CSV alone.
    layout: Callable[[pd.DataFrame], pd.DataFrame] | None = None
    note: str = LEGEND
    label: str = ""  # for LaTeX, where its name is not unique enough
    cases: pd.DataFrame | None = None  # of a table of claims: a row for each case of each
    # And by each claim's words, the range in which its effect supports it. None is no bound.
    ranges: Mapping[str, Sequence[float | None]] = field(default_factory=dict)

    def showing(self, data: pd.DataFrame) -> "Table":
        """With other data in its CSV, and the same cells in its twins."""
        cells = self.layout(self.data) if self.layout else self.data
        return replace(self, data=data, layout=lambda _: cells)


def without_published(data: pd.DataFrame) -> pd.DataFrame:
    """For runs of another problem than the paper's."""
    is_judged = "ours" in data and "verdict" in data
    return data.assign(published=np.nan, verdict=Verdict.NOT_COMPARABLE) if is_judged else data


def result_row(
    keys: Mapping[str, Any],
    measure: str,
    ours: Estimate,
    published: float | str = np.nan,
    verdict: Verdict = Verdict.NOT_COMPARABLE,
) -> dict[str, Any]:
    """A row of the long format. `keys` end with the reading."""
    interval = {"ours": ours.value, "ci_low": ours.low, "ci_high": ours.high, "n": ours.n}
    return {
        **keys,
        "measure": measure,
        **interval,
        "published": float(published),
        "verdict": verdict,
        SAMPLE: ours.sample,
    }


def number(value: float, spec: str = ".3g") -> str:
    return "–" if pd.isna(value) else format(value, spec)


@dataclass(frozen=True)
class Entry:
    """A cell of a layout. Only HTML has room for the interval."""

    ours: str
    interval: str
    verdict: Verdict = Verdict.NOT_COMPARABLE

    @classmethod
    def of(cls, row: Mapping[str, Any], spec: str) -> "Entry":
        low, high = row["ci_low"], row["ci_high"]
        interval = "" if pd.isna(low) else f"[{number(low, spec)}, {number(high, spec)}]"
        return cls(number(row["ours"], spec), interval, row["verdict"])

    def __str__(self) -> str:
        return "≠ " * (self.verdict == Verdict.DIFFERS) + self.ours


class Bold(str):
    """A cell of a layout that stands out."""


class Heading(Bold):
    """The first cell of an otherwise empty row, which opens a block."""


def pivot(
    data: pd.DataFrame,
    rows: Sequence[str],
    columns: Sequence[str],
    spec: str = ".3g",
    theirs: str = "published",
) -> pd.DataFrame:
    """The long format spread out as papers print it, in order of first appearance.

    Each of several readings gets a block. Published numbers get columns, or rows if that is too
    wide, which are labelled as `theirs`.
    """
    blocks: dict[str, dict[tuple[Any, ...], dict[str, dict[str, Entry]]]] = {}
    widths: dict[tuple[str, str], int] = {}
    for row in data.to_dict("records"):
        keys, heading = tuple(row[k] for k in rows), " ".join(str(row[k]) for k in columns)
        sides = blocks.setdefault(row.get("reading", ""), {}).setdefault(keys, {})
        cells = {"ours": Entry.of(row, spec)}
        if pd.notna(row["published"]):
            cells[theirs] = Entry(number(row["published"], spec), "")
            cells = cells if pd.notna(row["ours"]) else {theirs: cells[theirs]}
        for side, cell in cells.items():
            sides.setdefault(side, {})[heading] = cell
            width = max(len(str(cell)), len(side), *map(len, heading.split()), 0)
            widths[heading, side] = max(widths.get((heading, side), 0), width)
    in_rows = sum(widths.values()) > _WIDEST and any(side == theirs for _, side in widths)
    lines: list[dict[str, Any]] = []
    for reading, block in blocks.items():
        lines += [{rows[0]: Heading(f"Reading: {reading}")}] * (len(blocks) > 1)
        for keys, sides in block.items():
            named = dict(zip(rows, keys, strict=True))
            if in_rows:
                lines += [named | {"source": side} | line for side, line in sides.items()]
            else:
                lines.append(named | {_side(h, s): c for s in sides for h, c in sides[s].items()})
    headings = list(dict.fromkeys(heading for heading, _ in widths))
    beside = [_side(h, side) for h in headings for side in ("ours", theirs) if (h, side) in widths]
    order = [*rows, *(["source", *headings] if in_rows else beside)]
    return pd.DataFrame(lines, columns=order, dtype=object).fillna("")


def _side(heading: str, side: str) -> str:
    return heading or side if side == "ours" else f"{heading}, {side}".removeprefix(", ")


def _holds_numbers(layout: pd.DataFrame) -> list[bool]:
    """Of each column. The first names the rows."""
    matches = layout.map(lambda value: bool(_NUMBER.fullmatch(str(value)))).all().tolist()
    return [False, *matches[1:]]


def as_text(data: pd.DataFrame) -> pd.DataFrame:
    return data.map(lambda value: number(value, ".4g") if isinstance(value, float) else value)


def _one_line(value: object) -> str:
    return " ".join(str(value).split())


def _escape_markdown(value: object) -> str:
    return re.sub(r"([\\`*\[\]<>|&$~]|(?<![^\W_])_|_(?![^\W_]))", r"\\\1", _one_line(value))


def plain(title: str, layout: pd.DataFrame, note: str) -> str:
    """For a terminal, where a star stands for bold."""
    starred = layout.map(lambda value: f"*{value}" if isinstance(value, Bold) else value)
    return "\n".join(
        [title, "", starred.to_string(index=False), "", fill(note, 100, break_on_hyphens=False), ""]
    )


def markdown_rows(layout: pd.DataFrame) -> list[str]:
    def cell(value: object) -> str:
        text = _escape_markdown(value)
        return f"**{text}**" if isinstance(value, Bold) else text

    def line(cells: Iterable[object]) -> str:
        return "| " + " | ".join(map(cell, cells)) + " |"

    rule = "|" + "".join("---:|" if right else "---|" for right in _holds_numbers(layout))
    return [line(layout), rule, *(line(row) for row in layout.itertuples(index=False))]


def markdown(title: str, layout: pd.DataFrame, note: str) -> str:
    title, note = _escape_markdown(title), _escape_markdown(note)
    return "\n".join([f"# {title}", "", *markdown_rows(layout), "", note, ""])


def latex(title: str, layout: pd.DataFrame, note: str, label: str = "") -> str:
    rows = [list(layout), *layout.itertuples(index=False)]
    cells = [
        [Cell(_one_line(v), isinstance(v, Bold), isinstance(v, Heading)) for v in row]
        for row in rows
    ]
    # The columns before the first result name the row, and so are repeated if the table is cut.
    results = layout.map(lambda value: isinstance(value, Entry)).any().to_numpy()
    keys = int(results.argmax()) if results.any() else 1
    return floats(_one_line(title), cells, keys, _holds_numbers(layout), _one_line(note), label)


def _html_text(value: object) -> str:
    """In ASCII, since a fragment cannot declare its encoding."""
    return escape_html(_one_line(value)).encode("ascii", "xmlcharrefreplace").decode()


def html(title: str, layout: pd.DataFrame, note: str) -> str:
    """A fragment, for the report or a page of one's own."""
    return f"{html_grid(layout, title)}\n<p>{_html_text(note)}</p>\n"


def html_grid(layout: pd.DataFrame, title: str = "") -> str:
    """A verdict is its cell's class, and so is `n` for a number."""
    text = _html_text

    def cell(value: object, is_number: bool) -> str:
        verdict = value.verdict if isinstance(value, Entry) else value
        judged = [str(verdict).replace(" ", "-")] * (verdict in _CLASSES)
        classes = " ".join(["n"] * is_number + judged)
        content = f"<b>{text(value)}</b>" if isinstance(value, Bold) else text(value)
        if isinstance(value, Entry) and value.interval:
            content += f" <small>{text(value.interval)}</small>"
        return f'<td class="{classes}">{content}</td>' if classes else f"<td>{content}</td>"

    def line(row: Sequence[object]) -> str:
        if isinstance(row[0], Heading):
            return f'<tr><th scope="rowgroup" colspan="{len(row)}">{text(row[0])}</th></tr>'
        return f"<tr>{''.join(map(cell, row, numbers))}</tr>"

    numbers, body = _holds_numbers(layout), map(line, layout.itertuples(index=False))
    starts = ('<th scope="col" class="n">' if n else '<th scope="col">' for n in numbers)
    head = "".join(f"{start}{text(name)}</th>" for start, name in zip(starts, layout, strict=True))
    start = ["<table>", *[f"<caption>{text(title)}</caption>"] * bool(title)]
    return "\n".join(
        [*start, f"<thead><tr>{head}</tr></thead>", "<tbody>", *body, "</tbody>", "</table>"]
    )


def csv(data: pd.DataFrame) -> str:
    def defuse(value: object) -> object:
        # A spreadsheet would run such text as a formula.
        is_formula = isinstance(value, str) and value.lstrip().startswith(("=", "+", "-", "@"))
        return f"'{value}" if is_formula else value

    safe = data.map(defuse).rename(columns=defuse)
    return str(safe.to_csv(index=False, float_format="%.10g", lineterminator="\n"))


def in_words(table: Table, labels: Mapping[str, str]) -> Table:
    """With labels in place of keys, and measures without underscores. The CSV keeps its keys."""
    if (layout := table.layout) is None:
        return table
    measures = table.data["measure"].unique() if "measure" in table.data else []
    labels = {**{key: key.replace("_", " ") for key in measures}, **labels}

    def relabel(value: Any) -> Any:
        if type(value) not in (str, Heading):
            return value
        words = re.sub(r"(?<![\w.])\w+(?!\w|\.\w)", lambda key: labels.get(key[0], key[0]), value)
        return type(value)(words)

    def relabelled(cells: pd.DataFrame) -> pd.DataFrame:
        rows = [list(map(relabel, row)) for row in cells.itertuples(index=False)]
        return pd.DataFrame(rows, columns=list(map(relabel, cells)), dtype=object)  # keeps bold

    return replace(
        table,
        layout=lambda data: relabelled(layout(data)),
        note=relabel(table.note),
    )


def write_table(table: Table, folder: Path, notice: str = "", with_verdicts: bool = True) -> None:
    """`notice` precedes the table's note, or without verdicts replaces it."""
    data, note = table.data.drop(columns=SAMPLE, errors="ignore"), f"{notice} {table.note}".strip()
    if not with_verdicts:
        data, note = data.assign(verdict="") if "verdict" in data else data, notice
    write_text(folder / f"{table.name}.csv", csv(data))
    if table.layout is not None:
        layout = table.layout(data)
        labelled = partial(latex, label=table.label or table.name)
        renderers: dict[str, Callable[..., str]] = {"md": markdown, "tex": labelled, "html": html}
        for suffix, render in renderers.items():
            write_text(folder / f"{table.name}.{suffix}", render(table.title, layout, note))
