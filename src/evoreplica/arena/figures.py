"""The critical-difference diagram, the runtime ECDFs, and a panel per problem."""

from textwrap import fill
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from evoreplica.arena import measures
from evoreplica.arena.collect import traced_evaluations
from evoreplica.display import plots, rank_diagram, style
from evoreplica.experiment.frames import grouped, where
from evoreplica.experiment.results import Results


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
    figure, axes = style.panels(titles, 1, (9.0, 1.4 + 0.16 * len(results.settings.methods)))
    for panel, (_, scores) in zip(axes, measures.rankings(results), strict=True):
        rank_diagram.critical_difference(panel, scores)
    figure.suptitle(
        "Mean ranks; a bar joins methods that do not differ at 5% (Holm over all pairs)"
    )
    return figure


def runtime_ecdf(results: Results) -> Figure:
    lines, cells = _lines(results), results.figure_data("protocol")
    figure, axes = style.panels(
        results.settings.placements, 2, (7.5, 2.8 + 0.13 * len(lines)), sharey=True
    )
    for panel, placement in zip(axes, results.settings.placements, strict=True):
        curves = {
            keys["algorithm"]: np.mean(problems["targets_reached"].to_list(), axis=0)
            for keys, problems in grouped(where(cells, placement=placement), "algorithm")
        }
        for name in sorted(curves, key=lambda name: -curves[name][-1]):
            panel.plot(traced_evaluations(results.settings), curves[name], **lines[name])
        panel.set(xscale="log", xlabel="evaluations", ylim=(0, 1))
        panel.legend(loc="upper left", bbox_to_anchor=(1, 1), title="from the top", handlelength=3)
    axes[0].set_ylabel("share of targets reached")
    figure.suptitle("Runtime ECDFs over all problems, seeds and 51 targets from 1e2 to 1e-8")
    return figure


def _per_problem(
    results: Results, rows: pd.DataFrame, size: tuple[float, float]
) -> tuple[Figure, list[tuple[Axes, pd.DataFrame]]]:
    groups, several = (
        list(grouped(rows, "problem", "placement")),
        len(results.settings.placements) > 1,
    )
    names = [keys["problem"] + f", {keys['placement']}" * several for keys, _ in groups]
    figure, axes = style.panels([style.literal(fill(name, 40)) for name in names], 3, size)
    return figure, [(panel, group) for panel, (_, group) in zip(axes, groups, strict=True)]


def convergence(results: Results) -> Figure:
    lines, spent = _lines(results), traced_evaluations(results.settings)
    figure, panels = _per_problem(results, results.figure_data("protocol"), (3.8, 3.0))
    for panel, cells in panels:
        for curves in cells.to_dict("records"):
            plots.median_curve(panel, spent, curves, len(lines) <= 8, **lines[curves["algorithm"]])
        panel.set(xscale="log", xlabel="evaluations", ylabel="error")
        plots.log_scale(panel)
    figure.suptitle("Median error so far, shown down to 1e-8; bands span the quartiles")
    style.shared_legend(figure, columns=3 if len(panels) < 3 else 5)
    return figure


def boxplots(results: Results) -> Figure:
    width = max(3.8, 0.25 * len(results.settings.methods))
    figure, panels = _per_problem(results, results.all_runs, (width, 3.6))
    for panel, runs in panels:
        finite = runs[np.isfinite(runs["error"])]
        errors = {
            style.literal(name): where(finite, algorithm=name)["error"].clip(measures.SOLVED)
            for name in runs["algorithm"].unique()
        }
        plots.boxplots(panel, errors)
        panel.set_ylabel("error")
        plots.log_scale(panel)
    figure.suptitle("Finite final errors, shown down to 1e-8 (red: median; black dot: mean)")
    return figure


FIGURES = {f.__name__: f for f in (critical_difference, runtime_ecdf, convergence, boxplots)}
