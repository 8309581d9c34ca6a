"""One figure for the whole project: each paper's headline claims, on one scale."""

import textwrap
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.transforms import blended_transform_factory

from evoreplica.display import style
from evoreplica.experiment.sweep import NEAREST
from evoreplica.publish.page import Page
from evoreplica.publish.scoreboard import DEPENDS, JudgedClaim, Test
from evoreplica.stats.standard import Support

_LIMITS = (-1.0, 2.5)
_BAND = "#DDDDDD"
_TEXT = 8.5  # points, which a README shows at about the size of its own text
_LINE = 1.2 * _TEXT / 72  # inches; the unit of the vertical axis
_READINGS: dict[str, dict[str, Any]] = {
    "closest": {"marker": "o", "color": style.BLUE, "label": "closest reading"},
    "literal": {
        "marker": "s",
        "color": style.BLACK,
        "mfc": "white",
        "label": "literal reading",
    },
    NEAREST: {"marker": "^", "color": style.GREY, "label": "nearest of many readings"},
}
# Each has a sign of its own, so that none relies on its colour.
_VERDICTS = {
    Support.SUPPORTED: ("✓", style.BLUE),
    DEPENDS: ("↔", "#8A5A00"),
    Support.INCONCLUSIVE: ("?", "#555555"),
    Support.NOT_FOUND: ("∅", "#A23B78"),
    Support.CONTRADICTED: ("✗", "#B34700"),
}


class _Layout(NamedTuple):
    widths: tuple[float, ...]  # inches, for the claims, the effects and perhaps the verdicts
    claim_letters: int
    verdict_letters: int


_WIDE = _Layout((2.9, 2.3, 2.0), 44, 27)
_NARROW = _Layout((2.2, 1.4), 32, 30)  # for a phone, with each verdict under its claim


def scaled(test: Test) -> tuple[np.ndarray, np.ndarray] | None:
    """Our effect and the published one, each with its interval, in units of the published."""
    if not (test.published.value > 0 and np.isfinite(test.effect.value)):
        return None
    ours, theirs = (np.array([e.value, e.low, e.high]) for e in (test.effect, test.published))
    return ours / test.published.value, theirs / test.published.value


def _draw_effects(panel: Axes, claim: JudgedClaim, y: float) -> None:
    sized = [(test.reading, found) for test in claim.tests if (found := scaled(test))]
    if not sized:
        look: dict[str, Any] = {"color": "#555555", "style": "italic", "backgroundcolor": "white"}
        panel.text(sum(_LIMITS) / 2, y, "a yes-or-no claim", ha="center", va="center", **look)
    height = 2 / max(len(sized), 1)
    for index, (reading, (ours, theirs)) in enumerate(sized):
        at, look = y - 1 + (index + 0.5) * height, dict(_READINGS[reading.partition(",")[0]])
        panel.barh(at, theirs[2] - theirs[1], height, theirs[1], color=_BAND, linewidth=0)
        value, low, high = np.clip(ours, *_LIMITS)
        panel.plot([low, high], [at, at], color=look["color"], linewidth=1.3)
        panel.plot(value, at, markersize=4.5, clip_on=False, **look)
        if value != ours[0]:  # beyond the scale
            inwards, side = (-6, "right") if value > 0 else (6, "left")
            look = {"textcoords": "offset points", "ha": side, "va": "center", "size": 7}
            panel.annotate(f"{ours[0]:.0f}×", (value, at), (inwards, 0), **look)


def _write(panel: Axes, x: float, y: float, lines: Sequence[str], **look: Any) -> None:
    text = style.literal("\n".join(lines))
    panel.text(x, y, text, va="center", size=_TEXT, transform=panel.get_yaxis_transform(), **look)


def _draw_row(
    panels: Sequence[Axes], layout: _Layout, words: str, claim: JudgedClaim, top: float
) -> float:
    """Returns its height."""
    left, middle, *right = panels
    stated = textwrap.wrap(words, layout.claim_letters)
    found = textwrap.wrap(claim.in_words(with_gaps=False), layout.verdict_letters)
    lines = max(len(stated), len(found)) if right else len(stated) + len(found)
    height = max(lines, 2) + 0.7
    y = top + height / 2
    _draw_effects(middle, claim, y)
    _write(left, 0, y if right else y - len(found) / 2, stated)
    if claim.verdict in _VERDICTS:
        sign, colour = _VERDICTS[claim.verdict]
        panel, at = (right[0], y) if right else (left, y + len(stated) / 2)
        _write(panel, 0.01, at, [sign], color=colour, weight="bold")
        _write(panel, 0.1, at, found, color=colour)
    return height


def headlines(page: Page) -> list[tuple[str, JudgedClaim]]:
    judged = {claim.id: claim for claim in page.claims if claim.about != "control"}
    return [(words, judged[key]) for key, words in page.about.headlines.items() if key in judged]


def _draw_scale(panel: Axes, lines: float) -> None:
    for x, dashes in ((0, "-"), (1, "--")):
        panel.axvline(x, color=style.BLACK, linewidth=0.6, linestyle=dashes, zorder=1.5)
    panel.set(xlim=_LIMITS, ylim=(lines, 0), yticks=[])
    panel.set_xticks([0, 1], ["no\neffect", "as\npublished"])
    panel.tick_params(top=True, labeltop=True, bottom=False, labelbottom=False, labelsize=8)
    for label, side in zip(panel.get_xticklabels(), ("right", "left"), strict=True):
        label.set(horizontalalignment=side)
    panel.grid(False)
    panel.spines[:].set_visible(False)


def _add_key(figure: Figure, layout: _Layout) -> None:
    key = [Line2D([], [], markersize=4.5, **look) for look in _READINGS.values()]
    title = (
        "Our effect as a multiple of the published one. Lines and bands are 95% intervals. "
        "A reading is one way to fill the gaps in a paper's text."
    )
    figure.legend(
        handles=[Patch(color=_BAND, label="published"), *key],
        loc="outside lower center",
        ncols=4 if layout is _WIDE else 2,
        fontsize=8,
        title=textwrap.fill(title, int(min(15 * sum(layout.widths), 82))),
        title_fontsize=8,
        columnspacing=1.2,
    )


def figure_of(pages: Sequence[Page], layout: _Layout = _WIDE) -> Figure:
    figure = Figure(facecolor="white")
    figure.set_layout_engine("constrained", w_pad=0.1, h_pad=0.08, wspace=0)  # on a dark page too
    panels = figure.subplots(1, len(layout.widths), sharey=True, width_ratios=layout.widths)
    left, middle, *right = panels
    across = blended_transform_factory(figure.transFigure, middle.transData)
    y = 0.0
    for page in filter(headlines, pages):
        rule = Line2D([0.015, 0.985], [y, y], lw=0.5, color=style.GREY, transform=across)
        figure.add_artist(rule)
        _write(left, 0, y + 1, [page.about.title], weight="bold")
        y += 1.6
        for words, claim in headlines(page):
            y += _draw_row(panels, layout, words, claim, y)
    _draw_scale(middle, y or 1)
    headings = ("What the paper claims", "What we found")
    for panel, heading in zip((left, *right), headings, strict=False):
        panel.set_axis_off()
        _write(panel, 0, -0.9, [heading], weight="bold")
    _add_key(figure, layout)
    figure.set_size_inches(sum(layout.widths), _LINE * y + 1.4)
    return figure


def draw(pages: Sequence[Page], *files: Path) -> None:
    causes = {
        "Quick scale, without verdicts": [page.quick for page in pages],
        "Not the paper's protocol": [page.departures and not page.quick for page in pages],
        "Partly made by other code": [page.stale for page in pages],
    }
    named = {
        cause: [
            p.about.title for p, holds in zip(pages, flags, strict=True) if holds and headlines(p)
        ]
        for cause, flags in causes.items()
    }
    notice = " ".join(f"{cause}: {', '.join(titles)}." for cause, titles in named.items() if titles)
    with style.house_style():
        for file in files:
            layout = _NARROW if file.stem.endswith("_narrow") else _WIDE
            style.save_figure(figure_of(pages, layout), file, notice=notice)
