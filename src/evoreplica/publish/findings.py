"""One figure for the whole project: each paper's headline claims, on one scale."""

import textwrap
from collections.abc import Sequence
from pathlib import Path
from typing import Any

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
        panel.text(sum(_LIMITS) / 2, y, "no size is claimed", ha="center", va="center", **look)
    height = 0.72 / max(len(sized), 1)
    for index, (reading, (ours, theirs)) in enumerate(sized):
        at, look = y - 0.36 + (index + 0.5) * height, dict(_READINGS[reading.partition(",")[0]])
        panel.barh(at, theirs[2] - theirs[1], height, theirs[1], color=_BAND, linewidth=0)
        value, low, high = np.clip(ours, *_LIMITS)
        panel.plot([low, high], [at, at], color=look["color"], linewidth=1.3)
        panel.plot(value, at, markersize=4.5, clip_on=False, **look)
        if value != ours[0]:  # beyond the scale
            side, words = (-6, "right") if value > 0 else (6, "left"), f"{ours[0]:.0f}×"
            panel.annotate(
                words,
                (value, at),
                (side[0], 0),
                textcoords="offset points",
                ha=side[1],
                va="center",
                size=7,
            )


def _write(panel: Axes, x: float, y: float, text: str, letters: int, **look: Any) -> None:
    lines = textwrap.fill(style.literal(text), letters)
    panel.text(x, y, lines, va="center", size=_TEXT, transform=panel.get_yaxis_transform(), **look)


def headlines(page: Page) -> list[tuple[str, JudgedClaim]]:
    judged = {claim.id: claim for claim in page.claims if claim.about != "control"}
    return [(words, judged[key]) for key, words in page.about.headlines.items() if key in judged]


def figure_of(pages: Sequence[Page]) -> Figure:
    papers = {page.about.title: found for page in pages if (found := headlines(page))}
    rows = sum(len(found) + 0.7 for found in papers.values()) or 1
    figure = Figure(figsize=(style.PAGE, 0.36 * rows + 1.3), facecolor="white")
    figure.set_layout_engine("constrained", w_pad=0.1, h_pad=0.08, wspace=0)  # on a dark page too
    left, middle, right = figure.subplots(1, 3, sharey=True, width_ratios=[2.75, 2.2, 1.9])
    y = 0.0
    for title, found in papers.items():
        _write(left, 0, y + 0.4, title, 44, weight="bold")
        across = blended_transform_factory(figure.transFigure, middle.transData)
        figure.add_artist(
            Line2D([0.015, 0.985], [y, y], lw=0.5, color=style.GREY, transform=across)
        )
        y += 0.7
        for words, claim in found:
            _write(left, 0, y + 0.5, words, 44)
            _draw_effects(middle, claim, y + 0.5)
            if claim.verdict in _VERDICTS:
                sign, colour = _VERDICTS[claim.verdict]
                _write(right, 0.02, y + 0.5, sign, 1, color=colour, weight="bold")
                _write(right, 0.11, y + 0.5, claim.in_words.partition(" (")[0], 27, color=colour)
            y += 1
    for x, dashes in ((0, "-"), (1, "--")):
        middle.axvline(x, color=style.BLACK, linewidth=0.6, linestyle=dashes, zorder=1.5)
    middle.set(xlim=_LIMITS, ylim=(rows, 0), yticks=[])
    middle.set_xticks([0, 1, 2], ["no\neffect", "as\npublished", "twice"], size=8)
    middle.tick_params(top=True, labeltop=True, bottom=False, labelbottom=False, labelsize=8)
    middle.grid(False)
    middle.spines[:].set_visible(False)
    for panel, heading in ((left, "What the paper claims"), (right, "What we found")):
        panel.set_axis_off()
        panel.text(0, 1.008, heading, size=_TEXT, weight="bold", transform=panel.transAxes)
    key = [Line2D([], [], markersize=4.5, **look) for look in _READINGS.values()]
    band = Patch(color=_BAND, label="published")
    title = "Our effect as a multiple of the published one. Lines and bands are 95% intervals."
    figure.legend(
        handles=[band, *key],
        loc="outside lower center",
        ncols=4,
        fontsize=8,
        title=title,
        title_fontsize=8,
        columnspacing=1.2,
    )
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
        style.save_figure(figure_of(pages), *files, notice=notice)
