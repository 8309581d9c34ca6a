"""Figs. 3 to 6 of the paper, and the controls."""

import textwrap
from functools import partial
from itertools import product

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from evoreplica.algorithms.stack_gp.surrogate import Surrogate
from evoreplica.display import plots, style
from evoreplica.experiment.frames import grouped, where
from evoreplica.experiment.results import Results
from evoreplica.experiment.vocabulary import READINGS
from evoreplica.papers.gp_fst_pso.collect import benchmark_of
from evoreplica.papers.gp_fst_pso.controls import ERRORS
from evoreplica.papers.gp_fst_pso.design import OPTIMA
from evoreplica.papers.gp_fst_pso.tables import control_medians

SHOWN_DOWN_TO = 1e-12


def figure3(results: Results, reading: str) -> Figure:
    runs = where(results.runs("protocol"), reading=reading, optimum="published", dimension=2)
    picked = [
        group.sort_values(["error", "seed"]).iloc[(len(group) - 1) // 2]
        for _, group in grouped(runs, "function")
    ]
    surrogates = [Surrogate(run["program"], 2) for run in picked]
    titles = []
    for run, surrogate in zip(picked, surrogates, strict=True):
        formula = textwrap.fill(surrogate.formula, 42, max_lines=4, placeholder=" ...")
        titles += [f"{run['function']}, seed {run['seed']}", formula]
    figure, axes = style.panels(titles, 6, (2.9, 3.2), subplot_kw={"projection": "3d"})
    for run, surrogate, left, right in zip(picked, surrogates, axes[::2], axes[1::2], strict=True):
        function = benchmark_of(run, results.settings)
        plots.landscape(left, function, function.bounds)
        plots.landscape(right, surrogate, function.bounds, trim=0.01)
        right.title.set_fontsize(8)
    figure.suptitle(
        f"Fig. 3 ({reading}): each function beside the final surrogate of its run with the median "
        "error. A surrogate's highest and lowest 1% are cut off."
    )
    return figure


def boxplots(results: Results, number: int, dimension: int) -> Figure:
    runs = where(results.runs("protocol"), optimum="published", dimension=dimension)
    names = list(runs["function"].unique()) or ["not run"]
    printed = results.published("table3", "function", "dimension")["median"].astype(float)
    figure, axes = style.panels(names, 3 if len(names) % 3 == 0 else 4, (2.9, 2.6))
    for panel, (keys, group) in zip(axes, grouped(runs, "function"), strict=False):
        plots.boxplots(panel, {r: where(group, reading=r)["best"] for r in READINGS}, rotation=0)
        median = printed[keys["function"], str(dimension)]
        panel.axhline(
            median, color=style.BLUE, linestyle="--", linewidth=1, label="published median"
        )
        plots.log_scale(panel)
    figure.suptitle(f"Fig. {number}: fitness at D = {dimension} (red: median; black dot: mean)")
    if len(runs):
        style.shared_legend(figure)
    return figure


def control_errors(results: Results) -> Figure:
    rows, cases = control_medians(results).data, list(product(READINGS, OPTIMA))
    rows[["ours", "ci_low", "ci_high"]] = rows[["ours", "ci_low", "ci_high"]].clip(SHOWN_DOWN_TO)
    rows["cell"] = rows["function"] + " " + rows["dimension"].astype(str)
    cells = pd.Index(rows["cell"].unique())
    titles = [f"{reading}, optimum as {optimum}" for reading, optimum in cases]
    figure, axes = style.panels(titles, 2, (6.8, 4.0), sharex=True, sharey=True)
    for panel, (reading, optimum) in zip(axes, cases, strict=True):
        for place, (measure, label) in enumerate(ERRORS.items()):
            line = where(rows, reading=reading, optimum=optimum, measure=measure)
            x = cells.get_indexer(line["cell"]) + (place - 1.5) * 0.17
            look = {"marker": style.MARKERS[place], "linestyle": "", "capsize": 0, "label": label}
            plots.estimates(panel, x, line, elinewidth=0.7, **look)
        panel.set_yscale("log")
        panel.set_xticks(np.arange(len(cells)), cells, rotation=90)
    figure.suptitle(
        "Median error by function and dimension, with 95% intervals, at equal evaluations"
    )
    style.shared_legend(figure)
    return figure


FIGURES = {
    **{f"figure3_{reading}": partial(figure3, reading=reading) for reading in READINGS},
    **{f"figure{d + 2}": partial(boxplots, number=d + 2, dimension=d) for d in (2, 3, 4)},
    "controls": control_errors,
}
