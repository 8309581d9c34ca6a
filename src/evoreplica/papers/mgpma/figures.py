"""Figs. 5 and 6 of the paper, and our further figures."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle

from evoreplica.algorithms.pma.trees import wrap
from evoreplica.display import plots, rank_diagram, style
from evoreplica.display.tables import VALUES
from evoreplica.experiment.frames import grouped, where
from evoreplica.experiment.results import Results
from evoreplica.experiment.vocabulary import READINGS
from evoreplica.papers.mgpma import measures, niching_figures, tables
from evoreplica.papers.mgpma.design import COMPETITORS, NICHING, variants
from evoreplica.papers.mgpma.simulate import SOLVED, TRACED_SHARES
from evoreplica.problems.mgpma import problem

PRINTED_DOWN_TO = 0.05  # a smaller error rounds to 0 in Table 3


def _label(results: Results, algorithm: str, reading: str) -> str:
    return algorithm + f", {results.about.titles[reading]}" * (algorithm == NICHING)


def _mean_errors(results: Results) -> pd.DataFrame:
    """Table 3's means, less each function's minimum, and down to what its digits resolve."""
    means = where(tables.table3(results).data, measure="value")
    errors = means[VALUES].sub(100 * means["function"], axis="index").clip(PRINTED_DOWN_TO)
    return means.assign(**errors)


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
    figure, axes = style.panels(["(a) A tree's output", "(b) The box repeats"], 2, 2.9)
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
    style.label_axes(axes, 2, "x₁", "x₂")
    figure.suptitle("Fig. 5: periodic boundary conditions")
    style.shared_legend(figure)
    return figure


def overview(results: Results) -> Figure:
    errors = _mean_errors(results)
    own = where(errors, algorithm=NICHING)
    cases = {
        f"The method,\n{results.about.titles[r]}": where(own, reading=r) for r in READINGS[::-1]
    }
    cases["Its four competitors\n"] = errors[errors["algorithm"] != NICHING]
    figure, axes = style.panels(list(cases), 3, 2.3)
    for panel, rows in zip(axes, cases.values(), strict=True):
        plots.against_published(panel, rows, log=True)
    figure.suptitle(f"Table 3: mean errors on the {results.settings.instance} instance")
    style.shared_legend(figure)
    return figure


def _bars(results: Results, means: pd.DataFrame, title: str) -> tuple[Figure, Axes]:
    figure, (panel,) = style.panels([""], 1, 2.6)
    for place, (keys, rows) in enumerate(grouped(means, "algorithm", "reading")):
        x, label = np.arange(len(rows)) + (place - 2.5) * 0.14, _label(results, *keys.values())
        panel.bar(x, rows["ours"], 0.14, color=style.COLOURS[place], label=label)
        panel.plot(x, rows["published"], "_", color=style.BLACK, label="published")
    panel.set_xticks(np.arange(len(_titles(results))), _titles(results))
    panel.margins(x=0.01)
    panel.grid(axis="x", visible=False)
    figure.suptitle(f"{title} on the {results.settings.instance} instance")
    return figure, panel


def figure6(results: Results) -> Figure:
    means = where(tables.table3(results).data, measure="value")
    figure, panel = _bars(results, means, "Fig. 6: mean best fitness")
    minima = 100 * np.array(results.settings.functions)
    places = np.arange(len(minima))
    panel.hlines(minima, places - 0.45, places + 0.45, style.GREY, ":", label="global minimum")
    panel.set_ylabel("mean best fitness")
    style.shared_legend(figure, columns=4)
    return figure


def errors(results: Results) -> Figure:
    figure, panel = _bars(results, _mean_errors(results), "Fig. 6 as errors")
    panel.set(yscale="log", ylabel="mean error", ylim=(0.7 * PRINTED_DOWN_TO, None))
    style.shared_legend(figure, columns=4)
    return figure


def _boxplots(results: Results, shown: list[tuple[str, str]], title: str) -> Figure:
    figure, axes = style.panels(_titles(results), 4, 0.5 + 0.13 * len(shown), sharey=True)
    for panel, number in zip(axes, results.settings.functions, strict=True):
        runs = where(measures.protocol(results), function=number)
        samples = {
            _label(results, name, reading): where(runs, algorithm=name, reading=reading)["error"]
            for name, reading in shown
        }
        plots.boxplots(panel, {name: sample.clip(SOLVED) for name, sample in samples.items()})
    style.label_axes(axes, 4, "final error", "")
    figure.suptitle(f"{title} on the {results.settings.instance} instance, down to 1e-8")
    plots.boxplot_key(figure)
    return figure


def boxplots(results: Results) -> Figure:
    shown = [pair for pair in variants(results.settings) if pair[0] in measures.CONTESTANTS]
    return _boxplots(results, shown, "Final errors")


def ablation_boxplots(results: Results) -> Figure:
    shown = [(name, "closest") for name in (NICHING, *results.settings.ablations)]
    return _boxplots(results, shown, "Final errors without the method's parts,")


def _curves(results: Results, looks: dict[str, dict[str, Any]], title: str) -> Figure:
    """At equal calls, with the method's own curve on top of the others."""
    protocol = where(results.figure_data("protocol"), reading="closest")
    figure, axes = style.panels(_titles(results), 4, 1.35)
    spent = TRACED_SHARES * results.settings.evaluations / 1000
    looks = looks | {NICHING: {"color": style.BLACK, "linewidth": 1.5}}
    for panel, number in zip(axes, results.settings.functions, strict=True):
        for name, look in looks.items():
            curves = where(protocol, function=number, algorithm=name).iloc[0]
            plots.median_curve(panel, spent, curves, band=False, label=name, **look)
        plots.log_scale(panel)
    style.label_axes(axes, 4, "thousand calls", "median error")
    figure.suptitle(f"{title}, on the {results.settings.instance} instance")
    style.shared_legend(figure, columns=5 if len(looks) <= 5 else 3)
    return figure


def convergence(results: Results) -> Figure:
    looks = {name: {"color": style.COLOURS[place]} for place, name in enumerate(COMPETITORS)}
    return _curves(results, looks, "The method and its competitors")


def ablation_curves(results: Results) -> Figure:
    looks = {
        name: {"color": style.COLOURS[place % 6], "linestyle": style.DASHES[place // 6 % 5]}
        for place, name in enumerate(results.settings.ablations)
    }
    return _curves(results, looks, "The method without its parts")


def critical_difference(results: Results) -> Figure:
    titles = [f"{results.about.titles[r].capitalize()}\n" for r in READINGS]
    figure, axes = style.panels(titles, 1, 1.15)
    for panel, reading in zip(axes, READINGS, strict=True):
        rank_diagram.critical_difference(panel, measures.mean_errors(results, reading))
    figure.suptitle(f"Mean ranks on the {results.settings.instance} instance")
    return figure


def himmelblau(results: Results) -> Figure:
    runs = results.runs("himmelblau")
    complete = sum(np.sum(values < 1e-6) == 4 for values in runs["optima_values"])
    title = f"Seed 0; {complete} of {len(runs)} runs return all four minima"
    figure, (panel,) = style.panels([title], 1, 3.0, style.COLUMN)
    figure.suptitle("The optima of Himmelblau's function")
    panel.set(xlabel="x₁", ylabel="x₂")
    _himmelblau(panel, 6)
    first = runs.iloc[0]
    for (x, y), value in zip(first["optima"], first["optima_values"], strict=True):
        panel.plot(x, y, "x", color=style.RED, markeredgewidth=2)
        text = f"({x:.3f}, {y:.3f})\nf = {value:.0e}"
        panel.annotate(text, (x, y), (0, 6), textcoords="offset points", ha="center")
    return figure


_OF_THE_CONTEST = (overview, figure6, errors, boxplots, convergence, critical_difference)
_OF_THE_METHOD = (figure5, ablation_boxplots, ablation_curves, himmelblau)
FIGURES = {f.__name__: f for f in _OF_THE_CONTEST + _OF_THE_METHOD} | niching_figures.FIGURES
