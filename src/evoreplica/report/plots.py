"""Kinds of plot that several papers need."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd
import scikit_posthocs
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from evoreplica.report.style import BLACK, GREY, RED
from evoreplica.stats import ranks


def median_curve(
    panel: Axes, x: ArrayLike, curves: ArrayLike, band: bool = True, **style: Any
) -> None:
    """The median over runs (one per row), in a band between the quartiles."""
    low, middle, high = np.quantile(np.asarray(curves), [0.25, 0.5, 0.75], axis=0)
    (line,) = panel.plot(x, middle, **style)
    if band:
        panel.fill_between(x, low, high, color=line.get_color(), alpha=0.15, linewidth=0)


def boxplots(panel: Axes, samples: Mapping[str, ArrayLike], rotation: float = 90) -> None:
    """With a red median and a black mean."""
    panel.boxplot(
        [np.asarray(sample) for sample in samples.values()],
        tick_labels=list(samples),
        showmeans=True,
        meanline=True,
        widths=0.6,
        boxprops={"color": GREY},
        whiskerprops={"color": GREY},
        capprops={"color": GREY},
        medianprops={"color": RED, "linewidth": 1.8, "zorder": 3},
        meanprops={"color": BLACK, "linestyle": ":", "zorder": 4},
        flierprops={"marker": ".", "markersize": 3, "markeredgecolor": GREY},
    )
    panel.tick_params(axis="x", labelrotation=rotation)
    panel.grid(axis="x", visible=False)


def critical_difference(panel: Axes, scores: pd.DataFrame) -> None:
    """Mean ranks; a bar joins algorithms that the Holm-corrected tests do not separate."""
    panel.grid(visible=False)
    scikit_posthocs.critical_difference_diagram(
        ranks.mean_ranks(scores),
        ranks.pairwise_p_values(scores),
        ax=panel,
        label_fmt_left="{label} ({rank:.2f}) ",
        label_fmt_right=" ({rank:.2f}) {label}",
        label_props={"parse_math": False},
        elbow_props={"linewidth": 0.8},
        crossbar_props={"color": RED, "linewidth": 2.5},
        color_palette=dict.fromkeys(scores.columns, BLACK),
    )
