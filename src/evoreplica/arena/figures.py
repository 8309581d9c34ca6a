"""The critical-difference diagram, the runtime ECDFs, and a panel per problem."""

from textwrap import fill
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from evoreplica.arena import bbob_figures, measures
from evoreplica.arena.collect import traced_evaluations
from evoreplica.display import plots, rank_diagram, style
from evoreplica.experiment.frames import grouped, where
from evoreplica.experiment.results import Results
from evoreplica.stats import ranks


def _lines(results: Results) -> dict[str, dict[str, Any]]:
    """How each method is drawn."""
    looks = {}
    for number, entry in enumerate(results.settings.methods):
        dashes, colour = divmod(number, len(style.COLOURS))
        looks[entry.label] = {
            "label": style.literal(entry.label),
            "color": style.COLOURS[colour],
            "linestyle": style.DASHES[dashes % len(style.DASHES)],
        }
    return looks


def critical_difference(results: Results) -> Figure:
    titles = [f"{placement}\n" for placement in results.settings.placements]
    figure, axes = style.panels(titles, 1, 1.1 + 0.11 * len(results.settings.methods))
    for panel, (_, scores) in zip(axes, measures.rankings(results), strict=True):
        rank_diagram.critical_difference(panel, scores, exact=True)
    figure.suptitle(
        "Mean ranks; a bar joins methods that do not differ at 5% (Holm over all pairs)"
    )
    return figure


def rank_shift(results: Results) -> Figure:
    rankings = measures.rankings(results)
    means = pd.DataFrame({keys["placement"]: ranks.mean_ranks(scores) for keys, scores in rankings})
    means = means.sort_values(means.columns[-1], kind="stable").rename(index=style.literal)
    figure, (panel,) = style.panels([""], 1, 0.4 + 0.125 * len(means), style.COLUMN)
    panel.hlines(means.index, means.min(axis=1), means.max(axis=1), color=style.GREY)
    for placement in means:
        filled = "full" if placement == means.columns[-1] else "none"
        panel.plot(
            means[placement], means.index, "o", fillstyle=filled, label=f"optimum {placement}"
        )
    panel.set(xlabel="mean rank; lower is better", ylim=(len(means), -1))
    figure.suptitle("Who depends on the origin")
    style.shared_legend(figure)
    return figure


def _ecdfs(panel: Axes, results: Results, cells: pd.DataFrame, most_named: int) -> None:
    """The curves that end highest carry their names, and any others are grey."""
    looks, spent, named = _lines(results), traced_evaluations(results.settings), []
    curves = {
        keys["algorithm"]: np.mean(problems["targets_reached"].to_list(), axis=0)
        for keys, problems in grouped(cells, "algorithm")
    }
    order = sorted(curves, key=lambda name: (-curves[name][-1], -curves[name].sum()))
    for name in order[most_named:]:
        panel.plot(spent, curves[name], color="#CCCCCC", linewidth=0.6)
    for place, name in enumerate(order[:most_named]):
        # Neighbours in the order get unlike colours, which their names share.
        look = looks[name] | {"color": style.COLOURS[place % 7], "linestyle": "-"}
        named += panel.plot(spent, curves[name], linewidth=0.9, **look)
    panel.set(xscale="log", xlim=(spent[0], spent[-1]), ylim=(0, 1.02))
    plots.label_ends(panel, named)


def runtime_ecdf(results: Results) -> Figure:
    cells, count = results.figure_data("protocol"), len(results.settings.methods)
    placements = results.settings.placements
    figure, axes = style.panels(placements, 2, max(2.2, 0.4 + 0.125 * count), sharey=True)
    for panel, placement in zip(axes, placements, strict=True):
        _ecdfs(panel, results, where(cells, placement=placement), count)
    style.label_axes(axes, 2, "evaluations", "share of targets reached")
    figure.suptitle("Runtime ECDFs over all problems, seeds and 51 targets from 1e2 to 1e-8")
    return figure


def ecdf_by_problem(results: Results) -> Figure:
    placement = results.settings.placements[-1]
    problems = list(grouped(where(results.figure_data("protocol"), placement=placement), "problem"))
    figure, axes = style.panels([style.literal(keys["problem"]) for keys, _ in problems], 2, 1.5)
    for panel, (_, cells) in zip(axes, problems, strict=True):
        _ecdfs(panel, results, cells, most_named=7)
    style.label_axes(axes, 2, "evaluations", "targets reached")
    figure.suptitle(f"Runtime ECDFs on each problem, with the optimum {placement}")
    return figure


def _per_problem(
    results: Results, rows: pd.DataFrame, height: float, **options: Any
) -> tuple[Figure, list[tuple[Axes, pd.DataFrame]]]:
    groups, several = (
        list(grouped(rows, "problem", "placement")),
        len(results.settings.placements) > 1,
    )
    names = [keys["problem"] + f", {keys['placement']}" * several for keys, _ in groups]
    figure, axes = style.panels(
        [style.literal(fill(name, 28)) for name in names], 3, height, **options
    )
    return figure, [(panel, group) for panel, (_, group) in zip(axes, groups, strict=True)]


def convergence(results: Results) -> Figure:
    lines, spent = _lines(results), traced_evaluations(results.settings)
    figure, panels = _per_problem(results, results.figure_data("protocol"), 2.0)
    for panel, cells in panels:
        for curves in cells.to_dict("records"):
            plots.median_curve(panel, spent, curves, len(lines) <= 8, **lines[curves["algorithm"]])
        panel.set(xscale="log", xlabel="evaluations", ylabel="error")
        plots.log_scale(panel)
    figure.suptitle("Median error so far, shown down to 1e-8; bands span the quartiles")
    style.shared_legend(figure, columns=3)
    return figure


def boxplots(results: Results) -> Figure:
    height = 0.8 + 0.16 * len(results.settings.methods)
    figure, panels = _per_problem(results, results.runs("protocol"), height, sharey=True)
    for panel, runs in panels:
        finite = runs[np.isfinite(runs["error"])]
        errors = {
            style.literal(name): where(finite, algorithm=name)["error"].clip(measures.SOLVED)
            for name in runs["algorithm"].unique()
        }
        plots.boxplots(panel, errors)
        panel.set_xlabel("error")
    figure.suptitle("Finite final errors, shown down to 1e-8 (red: median; black dot: mean)")
    return figure


FIGURES = bbob_figures.FIGURES | {
    f.__name__: f
    for f in (rank_shift, critical_difference, runtime_ecdf, ecdf_by_problem, convergence, boxplots)
}
