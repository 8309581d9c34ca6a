"""One figure for the whole project: each paper's outcome, its numbers and its claims."""

import textwrap
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from evoreplica.display import style
from evoreplica.publish.answer import Answer
from evoreplica.publish.page import Page
from evoreplica.stats.answer import DEPENDS, DOES_NOT, PARTLY, REPLICATES
from evoreplica.stats.standard import Support

_TEXT = 8.5  # points, which a README shows at about the size of its own text
_LINE = 1.25 * _TEXT / 72  # inches; the unit of the vertical axis
_SOFT, _AMBER, _RUST = "#555555", "#8A5A00", "#B34700"
# Each has a sign of its own, so that none relies on its colour.
_VERDICTS = {
    Support.SUPPORTED: ("✓", style.BLUE),
    DEPENDS: ("↔", _AMBER),
    Support.INCONCLUSIVE: ("?", _SOFT),
    Support.NOT_FOUND: ("∅", "#A23B78"),
    Support.CONTRADICTED: ("✗", _RUST),
}
_OUTCOMES = {REPLICATES: style.BLUE, PARTLY: _AMBER, DOES_NOT: _RUST}
_KEY = (
    "The bars count the published numbers that match ours: under whichever reading of the paper "
    "matches best, and from its text alone. “Depends”: the verdict changes with how a gap in the "
    "text is filled. “Not found”: our effect is smaller than published, and may be zero."
)


class _Layout(NamedTuple):
    """In inches."""

    width: float
    bar: float
    claims_at: float  # 0 puts them under the bars
    letters: int  # in a line of a claim


_WIDE, _NARROW = _Layout(7.2, 2.4, 2.65, 48), _Layout(3.6, 3.5, 0, 33)


def _write(panel: Axes, x: float, y: float, text: str, letters: int = 200, **look: Any) -> int:
    """Returns the number of lines."""
    lines = textwrap.wrap(text, letters)
    look.setdefault("size", _TEXT)
    panel.text(x, y, style.literal("\n".join(lines)), va="top", **look)
    return len(lines)


def _draw_bars(panel: Axes, layout: _Layout, answer: Answer, y: float) -> float:
    best = f"At best ({answer.about.titles[answer.reading]})"
    for label, cells in ((best, answer.best), ("As written", answer.own["literal"])):
        _write(panel, 0, y, label, size=7.5, color=_SOFT)
        _write(panel, layout.bar, y, cells.share, size=7.5, ha="right")
        share = cells.agrees / (cells.compared or 1)
        panel.barh(y + 1.25, [layout.bar, share * layout.bar], 0.55, color=["#DDDDDD", style.BLUE])
        y += 2
    note = answer.about.numbers_note
    return y + 0.8 * _write(panel, 0, y, note, int(18.5 * layout.bar), size=7, color=_SOFT)


def _draw_claims(panel: Axes, layout: _Layout, answer: Answer, y: float) -> float:
    for words, claim in answer.named:
        sign, colour = _VERDICTS[claim.verdict]
        _write(panel, layout.claims_at, y, sign, color=colour, weight="bold")
        _write(panel, layout.claims_at + 0.18, y, claim.verdict, color=colour)
        y += _write(panel, layout.claims_at + 1.15, y, words, layout.letters) + 0.3
    return y


def figure_of(answers: Sequence[Answer], layout: _Layout = _WIDE) -> Figure:
    figure = Figure(facecolor="white")
    figure.set_layout_engine("constrained", w_pad=0.1, h_pad=0.1)  # on a dark page too
    panel, y, right = figure.subplots(), 0.0, layout.width - 0.2
    layout = layout._replace(bar=min(layout.bar, right))
    if layout.claims_at:
        _write(panel, 0, y, "Do its numbers come out?", weight="bold", color=_SOFT)
        _write(panel, layout.claims_at, y, "Do its conclusions hold?", weight="bold", color=_SOFT)
        y += 1.4
    for answer in answers:
        panel.plot([0, right], [y, y], linewidth=0.5, color=style.GREY)
        _write(panel, 0, y + 0.4, answer.about.title, weight="bold", size=10)
        colour = _OUTCOMES[answer.outcome]
        _write(
            panel, right, y + 0.4, answer.outcome, weight="bold", size=10, color=colour, ha="right"
        )
        below_bars = _draw_bars(panel, layout, answer, y + 2)
        claims_from = y + 2 if layout.claims_at else below_bars + 0.2
        y = max(below_bars, _draw_claims(panel, layout, answer, claims_from)) + 0.3
    y += 0.3 + _write(panel, 0, y + 0.3, _KEY, int(16.5 * right), size=7.5, color=_SOFT)
    panel.set(xlim=(0, right), ylim=(y, 0))
    panel.set_axis_off()
    figure.set_size_inches(layout.width, _LINE * y + 0.2)
    return figure


def draw(pages: Sequence[Page], *files: Path) -> None:
    causes = {
        "Quick scale, without verdicts": [page.quick for page in pages],
        "Not the paper's protocol": [page.departures and not page.quick for page in pages],
        "Partly made by other code": [page.stale for page in pages],
    }
    named = {
        cause: [
            p.about.title for p, holds in zip(pages, flags, strict=True) if holds and p.about.scored
        ]
        for cause, flags in causes.items()
    }
    notice = " ".join(f"{cause}: {', '.join(titles)}." for cause, titles in named.items() if titles)
    answers = [page.answer for page in pages if page.answer]
    with style.house_style():
        for file in files:
            figure = figure_of(answers, _NARROW if file.stem.endswith("_narrow") else _WIDE)
            figure.set_figheight(figure.get_figheight() + 0.7 * bool(notice))
            style.save_figure(figure, file, notice=notice)
