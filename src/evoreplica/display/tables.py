"""Result tables, written as CSV, Markdown, LaTeX and HTML."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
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

LEGEND = "Ours, then the published value in brackets. = agrees, ≠ differs; no mark: not compared."
SAMPLE = "sample"  # a column that is never written; variants are tested on it
VALUES = ["ours", "ci_low", "ci_high", "published"]  # the columns that are in a measure's unit
_MARKS = {Verdict.AGREES: " =", Verdict.DIFFERS: " ≠"}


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
    published: str
    verdict: Verdict

    @classmethod
    def of(cls, row: Mapping[str, Any], spec: str) -> "Entry":
        low, high = row["ci_low"], row["ci_high"]
        interval = "" if pd.isna(low) else f"[{number(low, spec)}, {number(high, spec)}]"
        published = "" if pd.isna(row["published"]) else f"({number(row['published'], spec)})"
        return cls(number(row["ours"], spec), interval, published, row["verdict"])

    def __str__(self) -> str:
        return f"{self.ours} {self.published}".strip() + _MARKS.get(self.verdict, "")


class Bold(str):
    """A cell of a layout that stands out."""


def pivot(
    data: pd.DataFrame, rows: Sequence[str], columns: Sequence[str], spec: str = ".3g"
) -> pd.DataFrame:
    """The long format spread out as papers print it, in order of first appearance."""
    grid: dict[tuple[Any, ...], dict[str, Entry]] = {}
    for entry in data.to_dict("records"):
        line = grid.setdefault(tuple(entry[key] for key in rows), {})
        # The closest reading is the default, and goes without saying in a heading.
        heading = " ".join(str(entry[key]) for key in columns if entry[key] != "closest")
        line[heading or "closest"] = Entry.of(entry, spec)
    lines = [{**dict(zip(rows, keys, strict=True)), **line} for keys, line in grid.items()]
    return pd.DataFrame(lines, dtype=object).fillna("")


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

    rule = "|" + "---|" * layout.shape[1]
    return [line(layout), rule, *(line(row) for row in layout.itertuples(index=False))]


def markdown(title: str, layout: pd.DataFrame, note: str) -> str:
    title, note = _escape_markdown(title), _escape_markdown(note)
    return "\n".join([f"# {title}", "", *markdown_rows(layout), "", note, ""])


def latex(title: str, layout: pd.DataFrame, note: str, label: str = "") -> str:
    rows = [list(layout), *layout.itertuples(index=False)]
    cells = [[Cell(_one_line(value), isinstance(value, Bold)) for value in row] for row in rows]
    # The columns before the first result name the row, and so are repeated if the table is cut.
    results = layout.map(lambda value: isinstance(value, Entry)).any().to_numpy()
    keys = int(results.argmax()) if results.any() else 1
    return floats(_one_line(title), cells, keys, _one_line(note), label)


def _html_text(value: object) -> str:
    """In ASCII, since a fragment cannot declare its encoding."""
    return escape_html(_one_line(value)).encode("ascii", "xmlcharrefreplace").decode()


def html(title: str, layout: pd.DataFrame, note: str) -> str:
    """A fragment, for the report or a page of one's own."""
    return f"{html_grid(layout, title)}\n<p>{_html_text(note)}</p>\n"


def html_grid(layout: pd.DataFrame, title: str = "") -> str:
    """A verdict is its cell's class."""
    text = _html_text

    def cell(value: object) -> str:
        if isinstance(value, Bold):
            return f"<td><b>{text(value)}</b></td>"
        verdict = value.verdict if isinstance(value, Entry) else value
        judged = verdict in (*_MARKS, *Support, "changed")
        start = f'<td class="{str(verdict).replace(" ", "-")}">' if judged else "<td>"
        interval = isinstance(value, Entry) and value.interval
        return f"{start}{text(value)}{f' <small>{text(interval)}</small>' if interval else ''}</td>"

    head = "".join(f'<th scope="col">{text(name)}</th>' for name in layout)
    body = [f"<tr>{''.join(map(cell, row))}</tr>" for row in layout.itertuples(index=False)]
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
        if type(value) is not str:
            return value
        return re.sub(r"(?<![\w.])\w+(?!\w|\.\w)", lambda key: labels.get(key[0], key[0]), value)

    return replace(
        table,
        layout=lambda data: layout(data).map(relabel).rename(columns=relabel),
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
