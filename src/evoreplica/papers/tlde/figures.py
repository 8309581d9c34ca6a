"""Fig. 6 of the paper, and our further figures."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from evoreplica.display import plots, rank_diagram, style
from evoreplica.display.tables import VALUES
from evoreplica.experiment.frames import grouped, where
from evoreplica.experiment.results import Results
from evoreplica.papers.tlde import measures, tables
from evoreplica.papers.tlde.collect import SHOWN_DOWN_TO
from evoreplica.papers.tlde.design import ADAPTIVE, FIXED, label_of, variants
from evoreplica.papers.tlde.simulate import measured_generations
from evoreplica.problems.tlde import SUITE
from evoreplica.stats import ranks


def _label(reading: str, algorithm: str) -> str:
    return label_of(algorithm) + ", as written" * (reading == "literal")


def _line(reading: str, algorithm: str) -> dict[str, Any]:
    label = _label(reading, algorithm)
    if algorithm in FIXED:
        dashes = style.DASHES[FIXED.index(algorithm)]
        return {"label": label, "color": style.GREY, "linestyle": dashes, "linewidth": 0.7}
    colour = style.COLOURS[ADAPTIVE.index(algorithm)]
    look = {"label": label, "color": colour, "linestyle": "-" if reading == "closest" else "--"}
    # Where their curves coincide, TLDE's shows on both sides of NTLDE's.
    return look | ({"linewidth": 3, "alpha": 0.6, "zorder": 1.9} if algorithm == "TLDE" else {})


def _titles(functions: list[str]) -> list[str]:
    return [f"{name}: {SUITE[name].title}" for name in functions]


def _threshold(panel: Axes, function: str, axis: str = "y") -> None:
    if accept := SUITE[function].accept:
        limits = getattr(panel, f"get_{axis}lim")()
        line = panel.axhline if axis == "y" else panel.axvline
        line(accept, color=style.BLACK, linewidth=0.6, label="success threshold")
        panel.set(**{f"{axis}lim": limits})


def overview(results: Results) -> Figure:
    titles = ["Average success in percent", "Success on each function", "Mean errors"]
    figure, (averages, singles, errors) = style.panels(titles, 3, 2.3)
    rates = where(tables.table4(results).data, reading="closest")
    fixed = where(tables.table2(results).data, reading="closest", measure="success_rate_percent")
    rows = pd.concat([fixed[fixed["algorithm"].isin(FIXED)], where(rates, function="average")])
    names, reach = list(map(label_of, rows["algorithm"])), rows[["ci_low", "ci_high"]].T
    averages.plot(rows["published"], names, "|", color=style.BLACK, markersize=9, label="published")
    averages.errorbar(
        rows["ours"],
        names,
        xerr=abs(reach - rows["ours"]),
        fmt="o",
        color=style.GREEN,
        markersize=3,
        label="ours",
    )
    averages.invert_yaxis()
    plots.against_published(singles, rates[rates["function"] != "average"])
    means = where(tables.table3(results).data, reading="closest", measure="mean")
    shown = means[VALUES].clip(SHOWN_DOWN_TO)
    plots.against_published(errors, means.assign(**shown), log=True)
    figure.suptitle("Tables II to IV: ours against the published figures")
    style.shared_legend(figure)
    return figure


def figure6(results: Results) -> Figure:
    protocol = where(results.figure_data("protocol"), function="f8", reading="closest")
    titles = ["By generation", "By evaluations"]
    figure, (by_generation, by_evaluations) = style.panels(titles, 2, 2.4, sharey=True)
    for algorithm in ADAPTIVE:
        curves, line = where(protocol, algorithm=algorithm).iloc[0], _line("closest", algorithm)
        plots.median_curve(by_generation, curves["generations"], curves, **line)
        plots.median_curve(by_evaluations, curves["evaluations"] / 1000, curves, **line)
    shown = min(1200, results.settings.generations)
    by_generation.set(xlim=(0, shown), xlabel="generation", ylabel="error: median and quartiles")
    by_evaluations.set(xlim=(0, shown * results.settings.population_size * 1.5 / 1000))
    by_evaluations.set_xlabel("thousand evaluations")
    for panel in figure.axes:
        plots.log_scale(panel)
        _threshold(panel, "f8")
    figure.suptitle("Fig. 6: convergence on f8")
    style.shared_legend(figure)
    return figure


def convergence(results: Results) -> Figure:
    protocol = results.figure_data("protocol")
    figure, axes = style.panels(_titles(results.settings.functions), 4, 1.5)
    for panel, function in zip(axes, results.settings.functions, strict=True):
        for reading, algorithm in variants(results.settings):
            cell = where(protocol, function=function, reading=reading, algorithm=algorithm)
            curves = cell.iloc[0]
            evaluations = curves["evaluations"] / 1000
            plots.median_curve(panel, evaluations, curves, band=False, **_line(reading, algorithm))
        plots.log_scale(panel)
        _threshold(panel, function)
    style.label_axes(axes, 4, "thousand evaluations", "median error")
    figure.suptitle(f"Convergence, shown down to {SHOWN_DOWN_TO:g}")
    style.shared_legend(figure, columns=5)
    return figure


def boxplots(results: Results) -> Figure:
    figure, axes = style.panels(_titles(results.settings.functions), 4, 1.75, sharey=True)
    for panel, function in zip(axes, results.settings.functions, strict=True):
        runs = where(results.runs("protocol"), function=function)
        errors = {
            _label(reading, name): where(runs, reading=reading, algorithm=name)["error"]
            for reading, name in variants(results.settings)
        }
        plots.boxplots(panel, {name: np.maximum(e, SHOWN_DOWN_TO) for name, e in errors.items()})
        _threshold(panel, function, "x")
    style.label_axes(axes, 4, "final error", "")
    figure.suptitle(f"Final errors, shown down to {SHOWN_DOWN_TO:g}")
    return figure


def critical_difference(results: Results) -> Figure:
    rankings = list(measures.rankings(results))
    titles = [
        f"{results.about.titles[reading]}, {budget}"
        f" (Friedman p = {ranks.friedman(scores).p_value:.1g})\n"
        for reading, budget, scores in rankings
    ]
    figure, axes = style.panels(titles, 1, 1.6)
    for panel, (*_, scores) in zip(axes, rankings, strict=True):
        rank_diagram.critical_difference(panel, scores.rename(columns=label_of))
    figure.suptitle("Mean ranks")
    return figure


def diversity(results: Results) -> Figure:
    functions = results.settings.diversity.functions
    figure, axes = style.panels(_titles(functions), 4, 1.7, sharey=True)
    for panel, function in zip(axes, functions, strict=True):
        runs = where(results.runs("diversity"), function=function)
        for keys, own in grouped(runs, "reading", "algorithm", "radius"):
            look = _line(keys["reading"], keys["algorithm"])
            if pd.notna(keys["radius"]):
                look |= {"label": f"NTLDE, radius {keys['radius']:g}", "color": style.BLACK}
            medians = np.median(own["diversity"].to_list(), axis=0).clip(min=measures.COLLAPSED)
            panel.plot(measured_generations(int(own["generations"].iloc[0])), medians, **look)
        plots.log_scale(panel, "x")
        plots.log_scale(panel)
    style.label_axes(axes, 4, "generation", "spread, over the box's diagonal")
    figure.suptitle("The population's spread, with niching (NTLDE) and without (TLDE)")
    style.shared_legend(figure)
    return figure


def radius(results: Results) -> Figure:
    functions = results.settings.radius_study.functions
    figure, axes = style.panels(_titles(functions), 4, 1.4)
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
        plots.log_scale(panel, "x")
        plots.log_scale(panel)
    style.label_axes(axes, 4, "clearing radius", "final error")
    figure.suptitle("Final error by clearing radius (0 is shown as 1e-150)")
    style.shared_legend(figure)
    return figure


FIGURES = {
    f.__name__: f
    for f in (overview, figure6, convergence, boxplots, critical_difference, radius, diversity)
}
