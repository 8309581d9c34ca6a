"""Fig. 6 of the paper, and our further figures."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from evoreplica.display import plots, rank_diagram, style
from evoreplica.experiment.frames import where
from evoreplica.experiment.results import Results
from evoreplica.papers.tlde import measures
from evoreplica.papers.tlde.collect import SHOWN_DOWN_TO
from evoreplica.papers.tlde.design import ADAPTIVE, FIXED, variants
from evoreplica.problems.tlde import SUITE
from evoreplica.stats import ranks


def _label(reading: str, algorithm: str) -> str:
    return algorithm if reading == "closest" else f"{algorithm} {reading}"


def _line(reading: str, algorithm: str) -> dict[str, Any]:
    label = _label(reading, algorithm)
    if algorithm in FIXED:
        dashes = style.DASHES[FIXED.index(algorithm)]
        return {"label": f"DE {label}", "color": style.GREY, "linestyle": dashes, "linewidth": 0.9}
    colour = style.COLOURS[ADAPTIVE.index(algorithm)]
    return {"label": label, "color": colour, "linestyle": "-" if reading == "closest" else "--"}


def _titles(functions: list[str]) -> list[str]:
    return [f"{name}: {SUITE[name].title}" for name in functions]


def _error_axis(panel: Axes, function: str) -> None:
    plots.log_scale(panel)
    if SUITE[function].accept:
        accept = SUITE[function].accept
        limits = panel.get_ylim()
        panel.axhline(accept, color=style.BLACK, linewidth=0.6, label="success threshold")
        panel.set_ylim(limits)


def figure6(results: Results) -> Figure:
    protocol = results.figure_data("protocol")
    figure, (by_generation, by_evaluations) = style.panels(
        ["By generation, as in the paper", "By evaluations"], 2, (5.0, 3.6), sharey=True
    )
    for reading, algorithm in variants(results.settings):
        if algorithm in ADAPTIVE:
            curves = where(protocol, function="f8", reading=reading, algorithm=algorithm).iloc[0]
            line = _line(reading, algorithm)
            plots.median_curve(by_generation, curves["generations"], curves, **line)
            plots.median_curve(by_evaluations, curves["evaluations"] / 1000, curves, **line)
    shown = min(1200, results.settings.generations)
    by_generation.set(xlim=(0, shown), xlabel="generation", ylabel="best value so far")
    by_evaluations.set(xlim=(0, shown * results.settings.population_size * 1.5 / 1000))
    by_evaluations.set_xlabel("thousand evaluations")
    for panel in figure.axes:
        _error_axis(panel, "f8")
    figure.suptitle("Fig. 6: convergence on f8 (median and quartiles)")
    style.shared_legend(figure, columns=8)
    return figure


def convergence(results: Results) -> Figure:
    protocol = results.figure_data("protocol")
    figure, axes = style.panels(_titles(results.settings.functions), 4)
    for panel, function in zip(axes, results.settings.functions, strict=True):
        for reading, algorithm in variants(results.settings):
            cell = where(protocol, function=function, reading=reading, algorithm=algorithm)
            curves = cell.iloc[0]
            evaluations = curves["evaluations"] / 1000
            plots.median_curve(panel, evaluations, curves, band=False, **_line(reading, algorithm))
        _error_axis(panel, function)
    figure.suptitle(f"Median error (shown down to {SHOWN_DOWN_TO:g}) against thousand evaluations")
    style.shared_legend(figure, columns=7)
    return figure


def boxplots(results: Results) -> Figure:
    figure, axes = style.panels(_titles(results.settings.functions), 4, (3.2, 2.9))
    for panel, function in zip(axes, results.settings.functions, strict=True):
        runs = where(results.runs("protocol"), function=function)
        errors = {
            _label(reading, name): where(runs, reading=reading, algorithm=name)["error"]
            for reading, name in variants(results.settings)
        }
        plots.boxplots(panel, {name: np.maximum(e, SHOWN_DOWN_TO) for name, e in errors.items()})
        _error_axis(panel, function)
    figure.suptitle(
        f"Final error, shown down to {SHOWN_DOWN_TO:g} "
        "(red: median; black dot: mean; thin line: success threshold)"
    )
    return figure


def critical_difference(results: Results) -> Figure:
    rankings = list(measures.rankings(results))
    titles = [
        f"{reading}, {budget} (Friedman p = {ranks.friedman(scores).p_value:.1g})\n"
        for reading, budget, scores in rankings
    ]
    figure, axes = style.panels(titles, 2, (5.6, 2.8))
    for panel, (*_, scores) in zip(axes, rankings, strict=True):
        rank_diagram.critical_difference(panel, scores)
    figure.suptitle(
        "Mean ranks; a bar joins algorithms that do not differ at 5% (Holm over all pairs)"
    )
    return figure


def radius(results: Results) -> Figure:
    functions = results.settings.radius_study.functions
    figure, axes = style.panels(_titles(functions), 4)
    for panel, function in zip(axes, functions, strict=True):
        runs = where(results.runs("radius"), function=function)
        errors = runs.pivot(index="seed", columns="radius", values="error").clip(lower=1e-150)
        panel.plot(errors.columns, errors.T, ".", color=style.RED, alpha=0.3)
        panel.plot(errors.median(), color=style.RED, label="NTLDE: runs and their median")
        plain = where(
            results.runs("protocol"), function=function, algorithm="TLDE", reading="closest"
        )
        if len(plain):
            median = max(plain["error"].median(), 1e-150)
            panel.axhline(median, color=style.PURPLE, linestyle="--", label="TLDE: median")
        panel.set(xscale="log", xlabel="clearing radius")
        plots.log_scale(panel)
    figure.suptitle("Final error by clearing radius (Manhattan distance; 0 is shown as 1e-150)")
    style.shared_legend(figure)
    return figure


FIGURES = {f.__name__: f for f in (figure6, convergence, boxplots, critical_difference, radius)}
