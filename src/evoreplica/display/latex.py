"""LaTeX tables that fit a page of the standard article class in 8 pt type, with booktabs alone.

A table that is too wide is cut between columns, and one that is too long between rows. Sizes are
estimated from the number of letters; scripts/check_latex.py compiles the committed tables.
"""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from textwrap import wrap
from typing import NamedTuple

# In letters, and in lines, of \footnotesize.
_PAGE_WIDTH, _PAGE_HEIGHT = 79.0, 52
_STACKED_WIDTH = 112.0  # with each std below its mean, a table may reach into the margins
_MEAN_AND_STD = re.compile(r"^([-+\d.e]+) (\([-+\d.e]+\).*)")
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
    opens_a_block: bool = False  # and spans its row


Rows = Sequence[Sequence[Cell]]  # the heading first


def _spelt(character: str) -> str:
    """Any other sign would stop pdflatex, and shows as its code. Letters are the document's job."""
    is_sign = ord(character) > 0xFF and unicodedata.category(character)[0] not in "LM"
    unknown = is_sign and character not in "—‘’“”…€™‰"  # noqa: RUF001
    return _LATEX.get(character, f"(U+{ord(character):04X})" if unknown else character)


def _escape(text: str) -> str:
    return "".join(map(_spelt, text))


def _least_width(column: Sequence[Cell], stacked: bool = False) -> float:
    """Headings wrap, also after hyphens, and so do long cells. Capitals and bold type are wider."""

    def width(text: str, bold: bool) -> float:
        return (len(text) + 0.5 * sum(map(str.isupper, text))) * (1.15 if bold else 1)

    heading, *body = [cell for cell in column if not cell.opens_a_block]
    words = [width(word, cell.bold) for cell in body for word in cell.text.split()]
    words += [width(word, False) for word in heading.text.replace("-", "- ").split()]
    texts = (_MEAN_AND_STD.sub(r"\2", cell.text) if stacked else cell.text for cell in body)
    lines = (min(width(t, cell.bold), _LONGEST_LINE) for t, cell in zip(texts, body, strict=True))
    return min(max([*words, *lines, min(len(heading.text), 8)]), _PAGE_WIDTH / 2) + 0.5


def _column_groups(widths: Sequence[float], keys: int, most: float) -> Iterator[list[int]]:
    group = list(range(keys))
    for column in range(keys, len(widths)):
        if len(group) > keys and sum(widths[c] + _GAP for c in [*group, column]) > most:
            yield group
            group = list(range(keys))
        group.append(column)
    yield group


def _widened(widths: list[float], rows: Rows) -> list[float]:
    """Spare room goes to the columns whose cells wrap, the more the longer those are."""
    plain = (row for row in rows if not row[0].opens_a_block)
    longest = [max(len(cell.text) for cell in column) for column in zip(*plain, strict=True)]
    wanted = [max(length - width, 0) for length, width in zip(longest, widths, strict=True)]
    spare = max(_PAGE_WIDTH - sum(width + _GAP for width in widths), 0)
    share = min(spare / (sum(wanted) or 1), 1)
    return [width + share * more for width, more in zip(widths, wanted, strict=True)]


def _pages(rows: Rows, widths: Sequence[float], room: int) -> Iterator[Rows]:
    def lines(row: Sequence[Cell]) -> int:
        pairs = zip(row, [_PAGE_WIDTH] * len(row) if row[0].opens_a_block else widths, strict=True)
        return max(len(wrap(cell.text, max(int(width), 1))) or 1 for cell, width in pairs)

    heading, *body = rows
    page, used, repeated = [heading], lines(heading), [heading]
    for row in body:
        opens = row[0].opens_a_block
        if len(page) > 1 and used + lines(row) + 4 * opens > room:  # no block starts at the foot
            yield page
            page = [heading] if opens else list(repeated)
            used = sum(map(lines, page))
        repeated = [heading, row] if opens else repeated
        page.append(row)
        used += lines(row)
    yield page


def _tabular(rows: Rows, widths: Sequence[float], columns: str) -> list[str]:
    def written(cell: Cell, width: float, side: str) -> str:
        text = rf"\textbf{{{_escape(cell.text)}}}" if cell.bold else _escape(cell.text)
        ragged = r"\raggedleft" if side == "r" else r"\raggedright"
        wrapped = rf"\parbox[t]{{{4.25 * width:.0f}pt}}{{{ragged} {text}\strut}}"
        return wrapped if len(cell.text) > width else text

    def line(row: Sequence[Cell]) -> str:
        if row[0].opens_a_block:
            return rf"\multicolumn{{{len(row)}}}{{l}}{{{written(row[0], _PAGE_WIDTH, 'l')}}} \\"
        return " & ".join(map(written, row, widths, columns)) + r" \\"

    heading, *body = map(line, rows)
    rules = r"\toprule", heading, r"\midrule", *body, r"\bottomrule"
    return [rf"\begin{{tabular}}{{{columns}}}", *rules, r"\end{tabular}"]


def floats(
    title: str, rows: Rows, keys: int, at_right: Sequence[bool], note: str, label: str
) -> str:
    """One float per part, all under one number. The first `keys` columns are in each."""
    is_wide = sum(_least_width(column) + _GAP for column in zip(*rows, strict=True)) > _PAGE_WIDTH
    stacked = is_wide and any(_MEAN_AND_STD.match(cell.text) for row in rows for cell in row)
    widths = [_least_width(column, stacked) for column in zip(*rows, strict=True)]
    room = _PAGE_HEIGHT - int((len(note) + 2 * len(title)) / _PAGE_WIDTH)
    parts = []
    for group in _column_groups(widths, keys, _STACKED_WIDTH if stacked else _PAGE_WIDTH):
        own = [[row[column] for column in group] for row in rows]
        if len(group) < len(widths):
            own = [row for row in own if row[0].opens_a_block or any(c.text for c in row[keys:])]
        own_widths = _widened([widths[column] for column in group], own)
        columns = "".join("r" if at_right[column] else "l" for column in group)
        parts += [_tabular(page, own_widths, columns) for page in _pages(own, own_widths, room)]
    name = re.sub(r"[^A-Za-z0-9:_-]+", "-", label)
    lines = [r"% Needs \usepackage{booktabs}"]
    for number, part in enumerate(parts, start=1):
        lines.append(r"\begin{table}[htbp]")
        if number == 1:
            lines.append(rf"\caption{{{_escape(title)}}}" + rf"\label{{tab:{name}}}" * bool(name))
        else:
            lines.append(rf"\centerline{{\tablename~\thetable, part {number} of {len(parts)}}}")
        lines.append(r"\smallskip\centering\footnotesize\setlength{\tabcolsep}{3pt}")
        lines += [r"\makebox[\linewidth]{", *part, "}"] if stacked else part
        if note and number == len(parts):
            lines.append(rf"\par\smallskip\parbox{{\linewidth}}{{{_escape(note)}}}")
        lines.append(r"\end{table}")
        lines += [r"\clearpage"] * (number % _PARTS_IN_FLIGHT == 0)
    return "\n".join([*lines, ""])
