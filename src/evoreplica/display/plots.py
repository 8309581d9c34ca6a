"""Kinds of plot that several papers need."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from evoreplica.display.style import BLACK, COLOUR_MAP, GREY, RED


def median_curve(panel: Axes, x: ArrayLike, curves: Any, band: bool = True, **style: Any) -> None:
    """A row of `frames.quartiles`: the median, in a band between the quartiles."""
    (line,) = panel.plot(x, curves["median"], **style)
    if band:
        look: dict[str, Any] = {"color": line.get_color(), "alpha": 0.15, "linewidth": 0}
        panel.fill_between(x, curves["lower_quartile"], curves["upper_quartile"], **look)


def boxplots(panel: Axes, samples: Mapping[str, ArrayLike], rotation: float = 90) -> None:
    """With a red line for the median and a black dot for the mean."""
    panel.boxplot(
        [np.asarray(sample) for sample in samples.values()],
        tick_labels=list(samples),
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
    panel.tick_params(axis="x", labelrotation=rotation)
    panel.grid(axis="x", visible=False)


def landscape(panel: Any, function: Callable[[Any], Any], bounds: Any, trim: float = 0.0) -> None:
    """A function of two variables on a 3-D panel. `trim` flattens that share of each extreme."""
    x, y = np.meshgrid(*(np.linspace(lower, upper, 120) for lower, upper in bounds))
    z = function(np.column_stack([x.ravel(), y.ravel()])).reshape(x.shape)
    z = np.clip(z, *np.quantile(z[np.isfinite(z)], [trim, 1 - trim]))
    # As pixels even in a PDF, which would otherwise hold every facet.
    look = {"cmap": COLOUR_MAP, "antialiased": False, "rasterized": True}
    panel.plot_surface(x, y, z, rcount=120, ccount=120, **look)
    panel.tick_params(labelsize=6, pad=-1)
    panel.locator_params(nbins=4)
    panel.set_box_aspect(None, zoom=0.92)


def estimates(panel: Axes, x: ArrayLike, rows: pd.DataFrame, **style: Any) -> None:
    """Rows of the long format, with their intervals."""
    reach = np.abs(rows[["ci_low", "ci_high"]].to_numpy().T - rows["ours"].to_numpy())
    look: dict[str, Any] = {"marker": "o", "markersize": 4, "capsize": 2, **style}
    panel.errorbar(x, rows["ours"], reach, **look)


def log_scale(panel: Axes) -> None:
    """A logarithmic y axis, unless the data span under a decade, where its labels get unwieldy."""
    low, high = panel.dataLim.intervaly
    if low > 0 and high > 10 * low:
        panel.set_yscale("log")
    elif high - low < 1e-6 * abs(high):
        panel.set_ylim(min(0, 2 * high), max(0, 2 * high))
