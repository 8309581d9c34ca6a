"""LaTeX tables that fit a page of the standard article class in 7 pt type, with booktabs alone.

A table that is too wide is cut between columns, and one that is too long between rows. Sizes are
estimated from the number of letters; scripts/check_latex.py compiles the committed tables.
"""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from textwrap import wrap
from typing import NamedTuple

# In letters, and in lines, of \scriptsize.
_PAGE_WIDTH, _PAGE_HEIGHT = 84.0, 56
_GAP = 1.5  # between columns
_LONGEST_LINE = 28  # a longer cell wraps
_PARTS_IN_FLIGHT = 8  # LaTeX holds only so many floats at a time

_GREEK = {
    ord(unicodedata.lookup(f"GREEK {case} LETTER {name.upper().replace('MB', 'M')}")): name
    for case, names in (
        ("SMALL", "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi"),
        ("SMALL", "rho sigma tau upsilon phi chi psi omega"),
        ("CAPITAL", "Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega"),
    )
    for name in names.split()
}
# The signs that are commands of mathematics. pdflatex knows hardly any of them as letters.
SIGNS = {
    **{chr(code): name for code, name in _GREEK.items()},
    **dict(
        pair.split(":")
        for pair in """≠:neq ±:pm ∓:mp ×:times ÷:div ·:cdot ≈:approx ≥:geq ≤:leq ∼:sim ≃:simeq
        ≡:equiv ≪:ll ≫:gg ∞:infty ∝:propto √:surd ∑:sum ∏:prod ∫:int ∂:partial ∇:nabla ∈:in
        ∅:emptyset ∩:cap ∪:cup ⊂:subset ∧:wedge ∨:vee ¬:neg ⊕:oplus ⊗:otimes →:rightarrow
        ←:leftarrow ↔:leftrightarrow ⇒:Rightarrow ↑:uparrow ↓:downarrow †:dagger ‡:ddagger
        •:bullet ◦:circ ⋆:star ∗:ast △:triangle ▽:bigtriangledown ′:prime ℓ:ell ϵ:epsilon
        ϕ:phi ς:varsigma""".split()  # noqa: RUF001, SIM905
    ),
}
_LATEX = {
    **{character: "\\" + character for character in "&%$#_{}"},
    **{"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}"},
    **{"<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}", "[": "{[}", "]": "{]}"},
    **{"−": "$-$", "–": "--", "*": "{*}"},
    **{raised: f"$^{plain}$" for raised, plain in zip("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻", "0123456789+-", strict=True)},
    **{lowered: f"$_{digit}$" for digit, lowered in enumerate("₀₁₂₃₄₅₆₇₈₉")},
    **{sign: rf"$\{name}$" for sign, name in SIGNS.items()},
}


class Cell(NamedTuple):
    text: str
    bold: bool = False


Rows = Sequence[Sequence[Cell]]  # the heading first


def _spelt(character: str) -> str:
    """Any other sign would stop pdflatex, and shows as its code. Letters are the document's job."""
    is_sign = ord(character) > 0xFF and unicodedata.category(character)[0] not in "LM"
    unknown = is_sign and character not in "—‘’“”…€™‰"  # noqa: RUF001
    return _LATEX.get(character, f"(U+{ord(character):04X})" if unknown else character)


def _escape(text: str) -> str:
    return "".join(map(_spelt, text))


def _least_width(column: Sequence[Cell]) -> float:
    """Headings wrap between words, and so do long cells. Capitals and bold type are wider."""

    def width(text: str, bold: bool) -> float:
        return (len(text) + 0.5 * sum(map(str.isupper, text))) * (1.15 if bold else 1)

    heading, *body = column
    words = (width(word, cell.bold) for cell in column for word in cell.text.split())
    lines = (min(width(*cell), _LONGEST_LINE) for cell in body)
    return min(max([*words, *lines, min(len(heading.text), 8)]), _PAGE_WIDTH / 2) + 0.5


def _column_groups(widths: Sequence[float], keys: int) -> Iterator[list[int]]:
    group = list(range(keys))
    for column in range(keys, len(widths)):
        if len(group) > keys and sum(widths[c] + _GAP for c in [*group, column]) > _PAGE_WIDTH:
            yield group
            group = list(range(keys))
        group.append(column)
    yield group


def _widened(widths: list[float], rows: Rows) -> list[float]:
    """Spare room goes to the columns whose cells wrap, the more the longer those are."""
    longest = [max(len(cell.text) for cell in column) for column in zip(*rows, strict=True)]
    wanted = [max(length - width, 0) for length, width in zip(longest, widths, strict=True)]
    spare = max(_PAGE_WIDTH - sum(width + _GAP for width in widths), 0)
    share = min(spare / (sum(wanted) or 1), 1)
    return [width + share * more for width, more in zip(widths, wanted, strict=True)]


def _pages(rows: Rows, widths: Sequence[float], room: int) -> Iterator[Rows]:
    def lines(row: Sequence[Cell]) -> int:
        pairs = zip(row, widths, strict=True)
        return max(len(wrap(cell.text, max(int(width), 1))) or 1 for cell, width in pairs)

    heading, *body = rows
    page, used = [heading], lines(heading)
    for row in body:
        if len(page) > 1 and used + lines(row) > room:
            yield page
            page, used = [heading], lines(heading)
        page.append(row)
        used += lines(row)
    yield page


def _tabular(rows: Rows, widths: Sequence[float]) -> list[str]:
    def written(cell: Cell, width: float) -> str:
        text = rf"\textbf{{{_escape(cell.text)}}}" if cell.bold else _escape(cell.text)
        wraps = len(cell.text) > width
        return rf"\parbox[t]{{{4 * width:.0f}pt}}{{\raggedright {text}\strut}}" if wraps else text

    def line(row: Sequence[Cell]) -> str:
        return " & ".join(map(written, row, widths)) + r" \\"

    columns = "l" * len(widths)
    heading, *body = map(line, rows)
    rules = r"\toprule", heading, r"\midrule", *body, r"\bottomrule"
    return [rf"\begin{{tabular}}{{{columns}}}", *rules, r"\end{tabular}"]


def floats(title: str, rows: Rows, keys: int, note: str, label: str) -> str:
    """One float per part, all under one number. The first `keys` columns are in each."""
    widths = [_least_width(column) for column in zip(*rows, strict=True)]
    room = _PAGE_HEIGHT - int((len(note) + 2 * len(title)) / _PAGE_WIDTH)
    parts = []
    for group in _column_groups(widths, keys):
        own = [[row[column] for column in group] for row in rows]
        if len(group) < len(widths):
            own = [row for row in own if any(cell.text for cell in row[keys:])]
        own_widths = _widened([widths[column] for column in group], own)
        parts += [_tabular(page, own_widths) for page in _pages(own, own_widths, room)]
    name = re.sub(r"[^A-Za-z0-9:_-]+", "-", label)
    lines = [r"% Needs \usepackage{booktabs}"]
    for number, part in enumerate(parts, start=1):
        lines.append(r"\begin{table}[htbp]")
        if number == 1:
            lines.append(rf"\caption{{{_escape(title)}}}" + rf"\label{{tab:{name}}}" * bool(name))
        else:
            lines.append(rf"\centerline{{\tablename~\thetable, part {number} of {len(parts)}}}")
        lines.append(r"\smallskip\centering\scriptsize\setlength{\tabcolsep}{3pt}")
        lines += part
        if note and number == len(parts):
            lines.append(rf"\par\smallskip\parbox{{\linewidth}}{{{_escape(note)}}}")
        lines.append(r"\end{table}")
        lines += [r"\clearpage"] * (number % _PARTS_IN_FLIGHT == 0)
    return "\n".join([*lines, ""])
