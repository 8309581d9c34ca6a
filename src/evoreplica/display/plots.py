"""Kinds of plot that several papers need."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.ticker import LogLocator
from numpy.typing import ArrayLike

from evoreplica.display.style import BLACK, BLUE, COLOUR_MAP, GREY, RED
from evoreplica.stats.verdicts import Verdict

_VERDICTS = {
    Verdict.AGREES: ("agrees", BLUE, "o"),
    Verdict.DIFFERS: ("differs", RED, "D"),
    Verdict.NOT_COMPARABLE: ("not comparable", GREY, "s"),
}


def median_curve(panel: Axes, x: ArrayLike, curves: Any, band: bool = True, **style: Any) -> None:
    """A row of `frames.quartiles`: the median, in a band between the quartiles."""
    (line,) = panel.plot(x, curves["median"], **style)
    if band:
        look: dict[str, Any] = {"color": line.get_color(), "alpha": 0.15, "linewidth": 0}
        panel.fill_between(x, curves["lower_quartile"], curves["upper_quartile"], **look)


def boxplots(panel: Axes, samples: Mapping[str, ArrayLike]) -> None:
    """One below the other, with a red line for the median and a black dot for the mean."""
    panel.boxplot(
        [np.asarray(sample) for sample in samples.values()],
        manage_ticks=False,
        orientation="horizontal",
        showmeans=True,
        widths=0.6,
        boxprops={"color": GREY},
        whiskerprops={"color": GREY},
        capprops={"color": GREY},
        medianprops={"color": RED, "linewidth": 1.8, "zorder": 3},
        meanprops={
            "marker": "o",
            "markersize": 3.5,
            "markerfacecolor": BLACK,
            "markeredgewidth": 0,
        },
        flierprops={"marker": ".", "markersize": 3, "markeredgecolor": GREY},
    )
    panel.set_yticks(range(1, len(samples) + 1), list(samples))
    panel.set_ylim(len(samples) + 0.5, 0.5)
    panel.grid(axis="y", visible=False)
    log_scale(panel, "x")


def boxplot_key(figure: Figure) -> None:
    marks = [
        Patch(facecolor="none", edgecolor=GREY, label="the middle half of the runs"),
        Line2D([], [], color=RED, marker="|", markeredgewidth=1.8, linestyle="", label="median"),
        Line2D([], [], color=BLACK, marker="o", markersize=3.5, linestyle="", label="mean"),
    ]
    figure.legend(handles=marks, loc="outside lower center", ncols=len(marks))


def landscape(panel: Any, function: Callable[[Any], Any], bounds: Any, trim: float = 0.0) -> None:
    """A function of two variables on a 3-D panel. `trim` flattens that share of each extreme."""
    x, y = np.meshgrid(*(np.linspace(lower, upper, 80) for lower, upper in bounds))
    z = function(np.column_stack([x.ravel(), y.ravel()])).reshape(x.shape)
    z = np.clip(z, *np.quantile(z[np.isfinite(z)], [trim, 1 - trim]))
    # As pixels even in a PDF, which would otherwise hold every facet.
    look = {"cmap": COLOUR_MAP, "antialiased": False, "rasterized": True}
    panel.plot_surface(x, y, z, rcount=80, ccount=80, **look)
    panel.tick_params(labelsize=6, pad=-2)
    panel.locator_params(nbins=3)
    panel.zaxis.set_major_formatter(lambda height, _: f"{height:.4g}".replace("e+0", "e"))
    panel.set_box_aspect(None, zoom=0.9)


def estimates(panel: Axes, x: ArrayLike, rows: pd.DataFrame, **style: Any) -> None:
    """Rows of the long format, with their intervals."""
    reach = np.abs(rows[["ci_low", "ci_high"]].to_numpy().T - rows["ours"].to_numpy())
    look: dict[str, Any] = {"marker": "o", "markersize": 3, "capsize": 1.5, **style}
    panel.errorbar(x, rows["ours"], reach, **look)


def diagonal(panel: Axes, log: bool = False) -> None:
    """Equal ranges on both axes, and the line on which the two values are equal."""
    if log and np.isfinite(panel.dataLim.minpos).all():
        panel.set(xscale="log", yscale="log")
    limits = min(*panel.get_xlim(), *panel.get_ylim()), max(*panel.get_xlim(), *panel.get_ylim())
    panel.plot(limits, limits, color=GREY, linewidth=0.6, zorder=0)
    panel.set(xlim=limits, ylim=limits)


def against_published(panel: Axes, rows: pd.DataFrame, log: bool = False) -> None:
    """Rows of the long format: ours, with its interval, over the published value."""
    rows = rows.dropna(subset=["ours", "published"])
    for verdict, (label, colour, marker) in _VERDICTS.items():
        if len(own := rows[rows["verdict"] == verdict]):
            look = {"color": colour, "marker": marker, "linestyle": "", "alpha": 0.7}
            estimates(panel, own["published"], own, label=label, elinewidth=0.6, capsize=0, **look)
    diagonal(panel, log)
    panel.set(xlabel="published", ylabel="ours, with 95% interval")


def label_ends(panel: Axes, lines: Sequence[Line2D]) -> None:
    """Names in a column beside the panel, in their lines' colours.

    What joins a name to its line is grey and dotted, so as not to pass for data.
    """
    ends = [(np.asarray(line.get_xydata())[-1], line) for line in lines]
    ends.sort(key=lambda end: -end[0][1])
    for place, (point, line) in enumerate(ends):
        join = {
            "arrowstyle": "-",
            "color": GREY,
            "linestyle": ":",
            "linewidth": 0.4,
            "relpos": (0, 0.5),
        }
        panel.annotate(
            str(line.get_label()),
            tuple(point),
            (1.1, 1 - (place + 0.5) / len(ends)),
            textcoords="axes fraction",
            va="center",
            color=line.get_color(),
            arrowprops=join | {"shrinkA": 1, "shrinkB": 0, "patchA": None},
            annotation_clip=False,
        )


def log_scale(panel: Axes, axis: str = "y") -> None:
    """A logarithmic axis, unless the data span under a decade, where its labels get unwieldy."""
    low, high = getattr(panel.dataLim, f"interval{axis}")
    if low > 0 and high > 10 * low:
        panel.set(**{f"{axis}scale": "log"})
        getattr(panel, f"{axis}axis").set_major_locator(
            LogLocator(numticks=4 if axis == "x" else 6)
        )
        panel.minorticks_off()
    elif high - low < 1e-6 * abs(high):
        panel.set(**{f"{axis}lim": (min(0, 2 * high), max(0, 2 * high))})
