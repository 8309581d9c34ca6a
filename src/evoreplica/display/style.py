"""The one plot style, with Okabe and Ito's colour-blind-safe palette."""

import textwrap
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from math import ceil
from pathlib import Path
from typing import Any

import matplotlib as mpl
from cycler import cycler
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from evoreplica.core.files import replacing

BLUE, ORANGE, GREEN, PURPLE, RED, SKY = [
    "#0072B2",
    "#E69F00",
    "#009E73",
    "#CC79A7",
    "#D55E00",
    "#56B4E9",
]
BLACK, GREY = "#000000", "#8C8C8C"
COLOURS = (BLUE, ORANGE, GREEN, PURPLE, RED, SKY, BLACK, GREY)
DASHES = ("-", "--", "-.", ":", (0, (5, 1, 1, 1, 1, 1)))
MARKERS = "os^Dv<>P"
COLOUR_MAP = "cividis"
# Figures are drawn at their printed size: across one or both columns of a journal, in inches.
COLUMN, PAGE = 3.5, 7.2

_STYLE: dict[Any, Any] = {
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.prop_cycle": cycler(color=COLOURS),
    "axes.spines.right": False,
    "axes.spines.top": False,
    "axes.titlesize": 8,
    "figure.constrained_layout.use": True,
    "font.size": 7,
    "grid.color": "#E6E6E6",
    "image.cmap": COLOUR_MAP,
    "legend.frameon": False,
    "lines.linewidth": 1.1,
    "lines.markersize": 4,
    "figure.dpi": 160,
    "figure.labelsize": 7,
    "figure.titlesize": 9,
    "pdf.fonttype": 42,  # publishers refuse Type 3
    "svg.hashsalt": "evoreplica",  # else its names are random
}


@contextmanager
def house_style() -> Iterator[None]:
    with mpl.rc_context(_STYLE):
        yield


def panels(
    titles: Sequence[str], columns: int, height: float = 1.6, width: float = PAGE, **options: Any
) -> tuple[Figure, list[Axes]]:
    """A grid with one titled panel per title, each row `height` inches high."""
    columns = min(columns, len(titles))
    rows = ceil(len(titles) / columns)
    figure = Figure(figsize=(width, height * rows + 0.6))
    axes = list(figure.subplots(rows, columns, squeeze=False, **options).flat)
    for panel, title in zip(axes, titles, strict=False):
        panel.set_title(title)
    for unused in axes[len(titles) :]:
        unused.remove()
    return figure, axes[: len(titles)]


def label_axes(axes: Sequence[Axes], columns: int, x: str, y: str) -> None:
    """Of a grid: on the lowest panel of each column, and the first of each row."""
    for panel in axes[-columns:]:
        panel.set_xlabel(x)
    for panel in axes[::columns]:
        panel.set_ylabel(y)


def shared_legend(figure: Figure, columns: int = 6) -> None:
    """One legend below all panels, each label once."""
    entries: dict[str, Any] = {}
    for panel in figure.axes:
        handles, labels = panel.get_legend_handles_labels()
        entries |= dict(zip(labels, handles, strict=True))
    figure.legend(entries.values(), entries.keys(), loc="outside lower center", ncols=columns)


def literal(name: str) -> str:
    """A user's name as a label: Matplotlib would read $ as mathematics, and hide a leading _."""
    return " " * name.startswith("_") + name.replace("$", r"\$")


def save_figure(figure: Figure, *paths: Path, notice: str = "") -> None:
    """The title is left out of a PDF, which gets a caption. A notice goes under it, and stays."""
    title, engine, letters = (
        figure.get_suptitle(),
        figure.get_layout_engine(),
        14 * figure.get_figwidth(),
    )
    with mpl.rc_context({"figure.constrained_layout.use": False}):
        figure.set_layout_engine(None)  # left to `savefig`, it would cost a whole second drawing
        for path in paths:
            kind = path.suffix[1:].lower()
            texts = [title * (kind != "pdf"), literal(notice)]
            lines = [
                line for text in texts for line in textwrap.wrap(text, int(letters), max_lines=6)
            ]
            figure.suptitle("\n".join(lines)).set_in_layout(bool(lines))
            if engine:
                engine.execute(figure)
            undated = {"pdf": {"CreationDate": None}, "svg": {"Date": None}}.get(kind)
            with replacing(path) as partial:
                figure.savefig(partial, format=kind, metadata=undated)
