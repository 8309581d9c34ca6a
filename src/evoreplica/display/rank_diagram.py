"""The critical-difference diagram."""

from collections.abc import Mapping
from pathlib import Path
from textwrap import fill

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.font_manager import FontProperties
from matplotlib.textpath import text_to_path
from matplotlib.ticker import MaxNLocator

from evoreplica.display import style
from evoreplica.stats import ranks

_LINE = 40  # letters of a name, before it wraps


def _label(name: object) -> str:
    return fill(str(name), _LINE)


def critical_difference(
    panel: Axes, scores: pd.DataFrame, exact: bool = False, colours: Mapping[str, str] | None = None
) -> None:
    """Mean ranks; a bar joins algorithms that Holm-corrected tests of all pairs do not separate."""
    import scikit_posthocs

    means, k = ranks.mean_ranks(scores), scores.shape[1]
    # By position, since wrapping could make two names alike.
    drawn = scikit_posthocs.critical_difference_diagram(
        means.reset_index(drop=True),
        pd.DataFrame(ranks.pairwise_p_values(scores, exact).to_numpy()),
        ax=panel,
        label_fmt_left="{label}",
        label_fmt_right="{label}",
        label_props={"parse_math": False},
        marker_props={"s": 16, "clip_on": False},
        elbow_props={"linewidth": 0.8, "clip_on": False},
        crossbar_props={"color": style.RED, "linewidth": 3},
        color_palette=dict(enumerate((colours or {}).get(n, style.BLACK) for n in means.index)),
    )
    margin = 0.04 * (k - 1)
    for (bar,) in drawn["crossbars"]:
        # Only a bar too short to see is widened, lest one reach an algorithm outside its group.
        if np.ptp(bar.get_xdata()) < 0.01 * (k - 1):
            bar.set(marker="_", markersize=10, markeredgewidth=3)
    for label, elbow in zip(drawn["labels"], drawn["elbows"], strict=True):
        place = int(label.get_text())
        name, rank = _label(means.index[place]), means.iloc[place]
        left = label.get_horizontalalignment() == "right"
        edge = 1 - margin if left else k + margin
        # Outside the axis, where the layout makes room for them.
        text = f"{name} ({rank:.2f})" if left else f"({rank:.2f}) {name}"
        label.set(x=edge + (-margin if left else margin) / 4, text=text)
        elbow.set_xdata([edge, rank, rank])
    ticks = MaxNLocator(integer=True, steps=[1, 2, 5, 10]).tick_values(1, k)
    panel.set_xticks(sorted({1, k, *(int(tick) for tick in ticks if 1 < tick < k - margin)}))
    panel.set(xlim=(1 - margin, k + margin), ylim=(panel.dataLim.y0 - 0.5, 0))
    panel.spines["top"].set(visible=True, bounds=(1, k))
    panel.tick_params(length=5)
    panel.grid(visible=False)


def save_diagram(scores: pd.DataFrame, path: Path) -> None:
    """As a figure of its own, as large as its names and bars need."""
    title = "Mean ranks; a bar joins algorithms that do not differ at 5% (Holm over all pairs)"
    labels = [_label(name).split("\n") for name in scores.columns]
    with style.house_style():
        points = max(
            text_to_path.get_text_width_height_descent(line, FontProperties(), ismath=False)[0]
            for lines in labels
            for line in lines
        )
        figure, (panel,) = style.panels([""], 1)
        figure.suptitle(title)
        critical_difference(panel, scores, exact=True)
        rows, row_height = -panel.get_ylim()[0], 0.05 + 0.12 * max(map(len, labels))
        figure.set_size_inches(5.8 + 2 * points / 72, 0.9 + rows * row_height)
        style.save_figure(figure, path)
