"""The user's methods in colour, among the paper's own algorithms."""

from itertools import cycle
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from evoreplica.contest import measures
from evoreplica.display import plots, rank_diagram, style
from evoreplica.experiment.frames import grouped
from evoreplica.experiment.results import Results

_COLUMNS = 4


def _colours(results: Results) -> dict[str, str]:
    return dict(zip(results.settings.labels, cycle(style.COLOURS[:6])))


def _panels(results: Results, height: float, **options: Any) -> tuple[Figure, list[Axes]]:
    titles = list(map(results.settings.entry.title_of, results.settings.chosen_functions))
    return style.panels(titles, min(_COLUMNS, len(titles)), height, **options)


def boxplots(results: Results) -> Figure:
    runs, floor = measures.runs(results), results.settings.entry.SHOWN_DOWN_TO
    names = list(runs["algorithm"].unique())
    figure, axes = _panels(results, 0.7 + 0.15 * len(names), sharey=True)
    for panel, (_, own) in zip(axes, grouped(runs, "function"), strict=True):
        errors = own["error"].clip(floor).groupby(own["algorithm"], sort=False)
        plots.boxplots(panel, {style.literal(name): e[np.isfinite(e)] for name, e in errors})
        for name, colour in _colours(results).items():
            row = names.index(name)
            panel.axhspan(row + 0.5, row + 1.5, color=colour, alpha=0.25, linewidth=0)
    style.label_axes(axes, min(_COLUMNS, len(axes)), "final error", "")
    figure.suptitle(f"Finite final errors, shown down to {floor:g}")
    plots.boxplot_key(figure)
    return figure


def convergence(results: Results) -> Figure:
    rivals = zip(results.settings.entry.RIVALS, cycle(style.DASHES))
    looks = {name: {"color": "#555555", "linestyle": d, "linewidth": 0.8} for name, d in rivals}
    looks |= {name: {"color": colour} for name, colour in _colours(results).items()}
    figure, axes = _panels(results, 1.8)
    floor = results.settings.entry.SHOWN_DOWN_TO
    for panel, (_, cells) in zip(axes, grouped(measures.curves(results), "function"), strict=True):
        for cell in cells.to_dict("records"):
            name, spent = cell["algorithm"], np.asarray(cell["evaluations"]) / 1000
            is_own = name in results.settings.labels
            plots.median_curve(panel, spent, cell, is_own, label=style.literal(name), **looks[name])
        plots.log_scale(panel)
    style.label_axes(axes, min(_COLUMNS, len(axes)), "thousand evaluations", "median error")
    figure.suptitle(f"Convergence, shown down to {floor:g}; the bands span the quartiles")
    style.shared_legend(figure, columns=4)
    return figure


def critical_difference(results: Results) -> Figure:
    scores = measures.mean_errors(results)
    figure, (panel,) = style.panels([""], 1, 1.1 + 0.11 * scores.shape[1])
    rank_diagram.critical_difference(panel, scores, exact=True, colours=_colours(results))
    figure.suptitle("Mean ranks; a bar joins algorithms that do not differ at 5%")
    return figure


FIGURES = {f.__name__: f for f in (boxplots, convergence, critical_difference)}
