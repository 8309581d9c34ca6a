"""Figs. 5 and 6 of the paper, and our further figures."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle

from evoreplica.algorithms.pma.trees import wrap
from evoreplica.display import plots, rank_diagram, style
from evoreplica.experiment.frames import where
from evoreplica.experiment.results import Results
from evoreplica.experiment.vocabulary import READINGS
from evoreplica.papers.mgpma import measures, tables
from evoreplica.papers.mgpma.design import NICHING, variants
from evoreplica.papers.mgpma.measures import CONTESTANTS
from evoreplica.papers.mgpma.simulate import SOLVED, TRACED_SHARES
from evoreplica.problems.mgpma import problem

COLOUR = dict(zip(CONTESTANTS, style.COLOURS, strict=False))


def _label(algorithm: str, reading: str) -> str:
    return algorithm if reading == "closest" else f"{algorithm} {reading}"


def _titles(results: Results) -> list[str]:
    return [f"c{number}" for number in results.settings.functions]


def _himmelblau(panel: Axes, reach: float, scale: float = 1.0) -> None:
    """Repeated as under Eq. 2, on a box `scale` times its own."""
    axis = np.linspace(-reach, reach, 400)
    inside = [wrap(value / scale, -6.0, 6.0) for value in axis]
    points = np.stack(np.meshgrid(inside, inside), axis=-1).reshape(-1, 2)
    heights = np.log1p(problem("himmelblau")(points)).reshape(400, 400)
    panel.imshow(
        heights, extent=(-reach, reach, -reach, reach), origin="lower", cmap="Greys", vmax=14
    )
    panel.grid(visible=False)


def figure5(results: Results) -> Figure:
    figure, axes = style.panels(["(a) A tree's output", "(b) The box repeats"], 2, (4.2, 4.0))
    output = np.array([16.0, 0.0])
    adapted = [wrap(value, -10.0, 10.0) for value in output]
    for panel, reach in zip(axes, (10, 30), strict=True):
        _himmelblau(panel, reach, 10 / 6)
        panel.add_patch(Rectangle((-10, -10), 20, 20, fill=False, color=style.BLUE, linewidth=2))
        panel.plot(*output, "o", color=style.GREEN, label="output (16, 0)")
        panel.set(xlim=(-30, 30), ylim=(-30, 30))
    axes[1].plot(
        *adapted, "s", color=style.BLACK, label=f"adapted ({adapted[0]:g}, {adapted[1]:g})"
    )
    axes[1].annotate(
        "", (adapted[0], adapted[1]), tuple(output), arrowprops={"arrowstyle": "->", "shrinkB": 4}
    )
    figure.suptitle(
        "Fig. 5: periodic boundary conditions (Eq. 2), on a stretched Himmelblau function"
    )
    style.shared_legend(figure)
    return figure


def figure6(results: Results) -> Figure:
    title = f"Fig. 6: mean best fitness on the {results.settings.instance} instance"
    figure, (panel,) = style.panels([title], 1, (11.0, 4.2))
    means = where(tables.table3(results).data, measure="value", reading="closest")
    for place, algorithm in enumerate(CONTESTANTS):
        rows = where(means, algorithm=algorithm)
        x = np.arange(len(rows)) + (place - 2) * 0.16
        panel.bar(x, rows["ours"], 0.16, color=COLOUR[algorithm], label=algorithm)
        panel.plot(x, rows["published"], "_", color=style.BLACK, markersize=7, label="published")
    minima = 100 * np.array(results.settings.functions)
    places = np.arange(len(minima))
    panel.hlines(minima, places - 0.45, places + 0.45, style.GREY, ":", label="global minimum")
    panel.set_xticks(places, _titles(results))
    panel.grid(axis="x", visible=False)
    style.shared_legend(figure, columns=7)
    return figure


def boxplots(results: Results) -> Figure:
    figure, axes = style.panels(_titles(results), 5, (2.9, 3.5))
    for panel, number in zip(axes, results.settings.functions, strict=True):
        runs = where(measures.protocol(results), function=number)
        errors = {
            _label(name, reading): where(runs, algorithm=name, reading=reading)["error"].clip(
                SOLVED
            )
            for name, reading in variants(results.settings)
        }
        plots.boxplots(panel, errors)
        plots.log_scale(panel)
    figure.suptitle(
        f"Final error on the {results.settings.instance} instance, down to 1e-8 "
        "(red: median; black dot: mean)"
    )
    return figure


def convergence(results: Results) -> Figure:
    protocol = results.figure_data("protocol")
    figure, axes = style.panels(_titles(results), 5, (2.9, 2.5))
    spent, ablations = (
        TRACED_SHARES * results.settings.evaluations / 1000,
        list(results.settings.ablations),
    )
    for panel, number in zip(axes, results.settings.functions, strict=True):
        for name, reading in variants(results.settings):
            look: dict[str, Any] = {
                "color": COLOUR.get(name, style.GREY),
                "label": _label(name, reading),
            }
            if name in ablations:
                look |= {"linestyle": style.DASHES[ablations.index(name) % 5], "linewidth": 0.9}
            elif reading == "literal":
                look["linestyle"] = "--"
            curves = where(protocol, function=number, algorithm=name, reading=reading).iloc[0]
            plots.median_curve(panel, spent, curves, band=False, **look)
        plots.log_scale(panel)
    figure.suptitle(
        f"Median error against thousand evaluations, {results.settings.instance} instance"
    )
    style.shared_legend(figure)
    return figure


def critical_difference(results: Results) -> Figure:
    figure, axes = style.panels([f"{reading}\n" for reading in READINGS], 1, (7.5, 2.0))
    for panel, reading in zip(axes, READINGS, strict=True):
        rank_diagram.critical_difference(panel, measures.mean_errors(results, reading))
    figure.suptitle(
        f"Mean ranks, {results.settings.instance} instance; a bar means no difference found"
    )
    return figure


def himmelblau(results: Results) -> Figure:
    runs = results.runs("himmelblau")
    complete = sum(np.sum(values < 1e-6) == 4 for values in runs["optima_values"])
    title = f"What {NICHING} returns on Himmelblau's function, seed 0\n"
    title += f"({complete} of {len(runs)} runs return all four minima)"
    figure, (panel,) = style.panels([title], 1, (6.0, 5.2))
    _himmelblau(panel, 6)
    first = runs.iloc[0]
    for (x, y), value in zip(first["optima"], first["optima_values"], strict=True):
        panel.plot(x, y, "x", color=style.RED, markeredgewidth=2)
        text = f"({x:.4f}, {y:.4f})\nf = {value:.0e}"
        panel.annotate(text, (x, y), (0, 9), textcoords="offset points", ha="center")
    return figure


FIGURES = {
    figure.__name__: figure
    for figure in (figure5, figure6, boxplots, convergence, critical_difference, himmelblau)
}
