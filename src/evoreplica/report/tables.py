"""Result tables, written as CSV, Markdown and LaTeX."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from evoreplica.files import write_text
from evoreplica.stats.claims import Claim
from evoreplica.stats.intervals import Estimate
from evoreplica.stats.verdicts import Verdict

LEGEND = "Ours, then the published value in brackets. = agrees, ≠ differs; no mark: not compared."
_MARKS = {Verdict.AGREES: " =", Verdict.DIFFERS: " ≠"}
_GREEK = {
    ord(unicodedata.lookup(f"GREEK {case} LETTER {name.upper().replace('MB', 'M')}")): name
    for case, names in (
        ("SMALL", "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi"),
        ("SMALL", "rho sigma tau upsilon phi chi psi omega"),
        ("CAPITAL", "Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega"),
    )
    for name in names.split()
}
_LATEX = {
    **{character: "\\" + character for character in "&%$#_{}"},
    **{"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}"},
    **{"<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}", "[": "{[}", "]": "{]}"},
    **{"≠": r"$\neq$", "±": r"$\pm$", "×": r"$\times$", "−": "$-$", "–": "--", "*": "{*}"},
    **{chr(code): rf"$\{name}$" for code, name in _GREEK.items()},
}


@dataclass(frozen=True)
class Table:
    name: str
    data: pd.DataFrame  # goes into the CSV
    title: str = ""
    # From `data` to the text of the Markdown and LaTeX twins; None for a CSV alone.
    layout: Callable[[pd.DataFrame], pd.DataFrame] | None = None
    note: str = LEGEND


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
    }


def number(value: float, spec: str = ".3g") -> str:
    return "–" if pd.isna(value) else format(value, spec)


def pivot(
    data: pd.DataFrame, rows: Sequence[str], columns: Sequence[str], spec: str = ".3g"
) -> pd.DataFrame:
    """The long format spread out as papers print it, in order of first appearance."""
    grid: dict[tuple[Any, ...], dict[str, str]] = {}
    for entry in data.to_dict("records"):
        text = number(entry["ours"], spec)
        if not pd.isna(entry["published"]):
            text += f" ({number(entry['published'], spec)})"
        line = grid.setdefault(tuple(entry[key] for key in rows), {})
        # The closest reading is the default, and goes without saying in a heading.
        heading = " ".join(str(entry[key]) for key in columns if entry[key] != "closest")
        line[heading or "closest"] = text + _MARKS.get(entry["verdict"], "")
    lines = [{**dict(zip(rows, keys, strict=True)), **line} for keys, line in grid.items()]
    return pd.DataFrame(lines).fillna("")


def as_text(data: pd.DataFrame) -> pd.DataFrame:
    return data.map(lambda value: number(value, ".4g") if isinstance(value, float) else value)


def claims_table(claims: Iterable[Claim]) -> Table:
    note = "Square brackets hold 95% intervals. p-values are Holm-corrected within a claim."
    return Table("claims", pd.DataFrame(claims), "The paper's claims", as_text, note)


def _one_line(value: object) -> str:
    return " ".join(str(value).split())


def markdown(title: str, layout: pd.DataFrame, note: str) -> str:
    def escape(value: object) -> str:
        return re.sub(r"([\\`*\[\]<>|&$~]|(?<![^\W_])_|_(?![^\W_]))", r"\\\1", _one_line(value))

    def line(cells: Iterable[object]) -> str:
        return "| " + " | ".join(map(escape, cells)) + " |"

    rule = "|" + "---|" * layout.shape[1]
    body = [line(row) for row in layout.itertuples(index=False)]
    return "\n".join([f"# {escape(title)}", "", line(layout), rule, *body, "", escape(note), ""])


def latex(title: str, layout: pd.DataFrame, note: str) -> str:
    def escape(value: object) -> str:
        return "".join(_LATEX.get(character, character) for character in _one_line(value))

    def line(cells: Iterable[object]) -> str:
        return " & ".join(map(escape, cells)) + r" \\"

    widths = layout.map(lambda value: len(str(value))).max()
    columns = "".join("l" if width <= 45 else r"p{0.4\linewidth}" for width in widths)
    return "\n".join(
        [
            r"% Needs \usepackage{adjustbox,booktabs}",
            r"\begin{table}",
            rf"\caption{{{escape(title)}. {escape(note)}}}",
            r"\begin{adjustbox}{max width=\linewidth, max totalheight=0.85\textheight, center}",
            rf"\begin{{tabular}}{{{columns}}}",
            *(r"\toprule", line(layout), r"\midrule"),
            *(line(row) for row in layout.itertuples(index=False)),
            *(r"\bottomrule", r"\end{tabular}", r"\end{adjustbox}", r"\end{table}", ""),
        ]
    )


def csv(data: pd.DataFrame) -> str:
    def defuse(value: object) -> object:
        # A spreadsheet would run such text as a formula.
        is_formula = isinstance(value, str) and value.lstrip().startswith(("=", "+", "-", "@"))
        return f"'{value}" if is_formula else value

    safe = data.map(defuse).rename(columns=defuse)
    return str(safe.to_csv(index=False, float_format="%.10g", lineterminator="\n"))


def write_table(table: Table, folder: Path, with_verdicts: bool = True) -> None:
    data, note = table.data, table.note
    if not with_verdicts:
        data = data.assign(verdict="") if "verdict" in data else data
        note = "Quick scale: not the paper's protocol, so there are no verdicts."
    write_text(folder / f"{table.name}.csv", csv(data))
    if table.layout is not None:
        layout = table.layout(data)
        write_text(folder / f"{table.name}.md", markdown(table.title, layout, note))
        write_text(folder / f"{table.name}.tex", latex(table.title, layout, note))
