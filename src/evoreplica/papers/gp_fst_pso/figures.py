"""Figs. 3 to 6 of the paper, and the controls."""

from functools import partial

import pandas as pd
from matplotlib.figure import Figure

from evoreplica.algorithms.stack_gp.surrogate import Surrogate
from evoreplica.display import plots, style
from evoreplica.display.tables import VALUES
from evoreplica.experiment.frames import grouped, where
from evoreplica.experiment.results import Results
from evoreplica.experiment.vocabulary import READINGS
from evoreplica.papers.gp_fst_pso.collect import benchmark_of
from evoreplica.papers.gp_fst_pso.controls import ERRORS
from evoreplica.papers.gp_fst_pso.design import NAMES
from evoreplica.papers.gp_fst_pso.tables import control_medians, table3

SHOWN_DOWN_TO = 1e-12


def overview(results: Results) -> Figure:
    titles = [results.about.titles[reading] for reading in READINGS]
    figure, axes = style.panels(titles, 2, 2.7)
    runs = where(results.runs("protocol"), optimum="published")
    medians = where(table3(results).data, measure="median").set_index(
        ["function", "dimension", "reading"]
    )
    minima = (
        (runs["best"] - runs["error"]).groupby([runs[key] for key in medians.index.names]).median()
    )
    medians[VALUES] = medians[VALUES].sub(minima, axis="index").clip(SHOWN_DOWN_TO)
    for panel, reading in zip(axes, READINGS, strict=True):
        plots.against_published(panel, medians.xs(reading, level="reading"), log=True)
    figure.suptitle("Table 3: median distance from the minimum value")
    style.shared_legend(figure)
    return figure


def _landscapes(results: Results, groups: list[dict[str, pd.Series]]) -> Figure:
    """For each group: its function, and then each run's surrogate under its title."""
    firsts = [next(iter(group.values())) for group in groups]
    titles = [
        t
        for run, group in zip(firsts, groups, strict=True)
        for t in (NAMES[run["function"]], *group)
    ]
    figure, axes = style.panels(titles, 6, 1.35, subplot_kw={"projection": "3d"})
    panels = iter(axes)
    for first, group in zip(firsts, groups, strict=True):
        function = benchmark_of(first, results.settings)
        plots.landscape(own := next(panels), function, function.bounds)
        own.title.set_fontweight("bold")
        for run in group.values():
            plots.landscape(next(panels), Surrogate(run["program"], 2), function.bounds, trim=0.01)
    for panel in axes:
        panel.set(xticks=[], yticks=[])
    return figure


def figure3(results: Results) -> Figure:
    groups = []
    for _, runs in grouped(results.runs("pictured"), "function"):
        ordered = runs.sort_values(["correlation", "seed"], na_position="first")
        picks = {"best": ordered.iloc[-1], "median": ordered.iloc[(len(ordered) - 1) // 2]}
        groups.append({f"{name}: {run['correlation']:.2f}": run for name, run in picks.items()})
    figure = _landscapes(results, groups)
    figure.suptitle("Fig. 3: each function, and its surrogates by their rank correlation with it")
    return figure


def table3_surrogates(results: Results, reading: str) -> Figure:
    runs = where(results.runs("protocol"), reading=reading, optimum="published", dimension=2)
    groups = [
        {"surrogate": own.sort_values(["error", "seed"]).iloc[(len(own) - 1) // 2]}
        for _, own in grouped(runs, "function")
    ]
    figure = _landscapes(results, groups)
    figure.suptitle(
        f"The surrogates with the median error in Table 3, {results.about.titles[reading]}"
    )
    return figure


def boxplots(results: Results, number: int, dimension: int) -> Figure:
    runs = where(results.runs("protocol"), optimum="published", dimension=dimension)
    names = [NAMES[name] for name in runs["function"].unique()] or ["not run"]
    printed = results.published("table3", "function", "dimension")["median"].astype(float)
    figure, axes = style.panels(names, 3, 1.0, sharey=True)
    for panel, (keys, group) in zip(axes, grouped(runs, "function"), strict=False):
        median = printed[keys["function"], str(dimension)]
        panel.axvline(median, color=style.BLUE, linestyle="--", label="published median")
        plots.boxplots(panel, {r: where(group, reading=r)["best"] for r in READINGS})
        if panel.get_xscale() == "linear":
            panel.locator_params("x", nbins=4)
    style.label_axes(axes, 3, "reported value", "")
    figure.suptitle(f"Fig. {number}: the results with {dimension} variables")
    if len(runs):
        style.shared_legend(figure)
    return figure


def control_errors(results: Results) -> Figure:
    rows = where(control_medians(results).data, reading="closest")
    errors = rows.pivot(index=["optimum", "function", "dimension"], columns="measure")["ours"]
    errors = errors.clip(SHOWN_DOWN_TO)
    controls = ["random_search_error", "fst_pso_error"]
    figure, axes = style.panels([f"Against {ERRORS[control]}" for control in controls], 2, 2.8)
    looks = {"published": ("optimum as in the code", "o"), "shifted": ("optimum shifted", "s")}
    for panel, control in zip(axes, controls, strict=True):
        for optimum, cells in errors.groupby("optimum"):
            label, marker = looks[optimum]
            panel.plot(cells[control], cells["error"], marker, label=label, alpha=0.8)
        plots.diagonal(panel, log=True)
        panel.set(xlabel=f"{ERRORS[control]}: median error", ylabel="GP-FST-PSO: median error")
        panel.text(0.97, 0.03, "GP-FST-PSO is ahead", ha="right", transform=panel.transAxes)
        panel.text(0.03, 0.97, "it is behind", va="top", transform=panel.transAxes)
    figure.suptitle("The method against our controls, at equal evaluations")
    style.shared_legend(figure)
    return figure


FIGURES = {
    "overview": overview,
    "figure3": figure3,
    **{f"figure3_{reading}": partial(table3_surrogates, reading=reading) for reading in READINGS},
    **{f"figure{d + 2}": partial(boxplots, number=d + 2, dimension=d) for d in (2, 3, 4)},
    "controls": control_errors,
}
