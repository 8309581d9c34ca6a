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

_STYLE: dict[Any, Any] = {
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.prop_cycle": cycler(color=COLOURS),
    "axes.spines.right": False,
    "axes.spines.top": False,
    "axes.titlesize": 10,
    "figure.constrained_layout.use": True,
    "font.size": 9,
    "grid.color": "#E6E6E6",
    "image.cmap": COLOUR_MAP,
    "legend.frameon": False,
    "lines.linewidth": 1.4,
    "figure.dpi": 130,
    "svg.hashsalt": "evoreplica",  # else its names are random
}


@contextmanager
def house_style() -> Iterator[None]:
    with mpl.rc_context(_STYLE):
        yield


def panels(
    titles: Sequence[str], columns: int, size: tuple[float, float] = (3.2, 2.5), **options: Any
) -> tuple[Figure, list[Axes]]:
    """A grid with one titled panel of `size` inches per title."""
    columns = min(columns, len(titles))
    rows = ceil(len(titles) / columns)
    figure = Figure(figsize=(max(size[0] * columns, 6.0), size[1] * rows + 0.6))
    axes = list(figure.subplots(rows, columns, squeeze=False, **options).flat)
    for panel, title in zip(axes, titles, strict=False):
        panel.set_title(title)
    for unused in axes[len(titles) :]:
        unused.remove()
    return figure, axes[: len(titles)]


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


def add_notice(figure: Figure, notice: str) -> None:
    """A line under the title, wrapped to the figure's width."""
    lines = textwrap.fill(notice, int(12 * figure.get_figwidth()), max_lines=6)
    figure.suptitle(f"{figure.get_suptitle()}\n{literal(lines)}".strip())


def save_figure(figure: Figure, path: Path) -> None:
    kind = path.suffix[1:].lower()
    undated = {"pdf": {"CreationDate": None}, "svg": {"Date": None}}.get(kind)
    if engine := figure.get_layout_engine():
        # Left to `savefig`, the layout would cost a whole second drawing.
        engine.execute(figure)
        with mpl.rc_context({"figure.constrained_layout.use": False}):
            figure.set_layout_engine(None)
    with replacing(path) as partial:
        figure.savefig(partial, format=kind, metadata=undated)
