"""Fig. 1 of the paper, and our further figures."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from evoreplica.display import plots, style
from evoreplica.experiment.frames import grouped, where
from evoreplica.experiment.results import Results
from evoreplica.papers.ga_tuning import measures, tables
from evoreplica.papers.ga_tuning.design import SELECTIONS, VARIATIONS
from evoreplica.papers.ga_tuning.race import PARAMETERS, TABLE_KEYS
from evoreplica.papers.ga_tuning.simulate import EPSILON_F
from evoreplica.problems.ga_tuning import SUITE, has_dimension, problem

LOOKS: dict[str, dict[str, Any]] = {
    name: {"color": colour, "marker": marker, "label": name}
    for name, colour, marker in zip(VARIATIONS, style.COLOURS, style.MARKERS, strict=False)
}


def figure1(results: Results) -> Figure:
    names = [name for name in SUITE if has_dimension(name, 2)]
    figure, axes = style.panels(names, 5, (2.8, 2.6), subplot_kw={"projection": "3d"})
    for panel, name in zip(axes, names, strict=True):
        function = problem(name)
        bounds = function.bounds if name != "Easom" else [(0, 2 * np.pi)] * 2
        plots.landscape(panel, function, bounds)
    figure.suptitle("Fig. 1: the test functions at c = 2 (Easom only near its minimum)")
    return figure


def _heat_map(panel: Axes, grid: pd.DataFrame) -> None:
    panel.imshow(grid, vmin=0, vmax=100, aspect="auto")
    for (row, column), value in np.ndenumerate(grid.to_numpy()):
        if not np.isnan(value):
            colour = "white" if value < 55 else "black"
            panel.text(column, row, f"{value:.0f}", ha="center", va="center", size=7, color=colour)
    panel.set_xticks(range(grid.shape[1]), grid.columns, rotation=90)
    panel.set_yticks(range(len(grid)), [f"{v}, {s}, c = {c}" for v, s, c in grid.index], size=7)
    panel.grid(visible=False)


def table2(results: Results) -> Figure:
    cells = tables.table2(results).data
    panels = {
        "Published": ("closest", "published"),
        "Ours, raced (closest)": ("closest", "ours"),
        "The same winners, literal (blank: no winner)": ("literal", "ours"),
    }
    figure, axes = style.panels(list(panels), 3, (5.2, 8.0), sharey=True)
    rows = pd.MultiIndex.from_frame(cells[TABLE_KEYS[:3]].drop_duplicates())
    for panel, (reading, column) in zip(axes, panels.values(), strict=True):
        grid = where(cells, reading=reading).pivot(index=TABLE_KEYS[:3], columns="function")[column]
        _heat_map(panel, grid.reindex(index=rows, columns=list(SUITE)))
    figure.suptitle("Table 2: success rate of the best parameterisation, in percent")
    return figure


def readings(results: Results) -> Figure:
    finals = pd.concat([results.runs("winners"), results.runs("literal")])
    cells = finals.groupby([*TABLE_KEYS, "reading"]).agg(
        sr=("success", "mean"), aus=("unique", "mean")
    )
    both = cells.assign(sr=100 * cells["sr"]).unstack("reading")
    figure, axes = style.panels(["Success rate", "AUS"], 2, (4.6, 4.2))
    for panel, measure in zip(axes, ("sr", "aus"), strict=True):
        for keys, rows in grouped(both[measure].reset_index(), "variation"):
            panel.plot(
                rows["closest"],
                rows["literal"],
                linestyle="",
                alpha=0.6,
                **LOOKS[keys["variation"]],
            )
        if measure == "aus":
            panel.set(xscale="log", yscale="log")
        panel.plot(limits := panel.get_xlim(), limits, color=style.GREY, linewidth=0.8)
        panel.set(xlabel="closest: the author's program", ylabel="literal: the paper's text")
    figure.suptitle(
        "Each cell's winner under both readings (with random reset, only the success rule differs)"
    )
    style.shared_legend(figure)
    return figure


def scaling(results: Results) -> Figure:
    figure, (panel,) = style.panels(["AUS against c on Ackley"], 1, (6.0, 3.8))
    rows, samples = (
        where(tables.scaling(results).data, measure="aus"),
        measures.scaling_samples(results),
    )
    plots.estimates(panel, rows["c"].astype(int), rows, linestyle="", label="ours, 95% interval")
    fit, lengths = measures.exponent(results), np.array(list(samples), dtype=float)
    if not np.isnan(fit.value):
        a, b = measures.power_law(lengths, list(samples.values()))
        panel.plot(lengths, a * lengths**b, color=style.BLUE, label=f"our fit: exponent {fit:.2f}")
        middle = np.sqrt(lengths[0] * lengths[-1])
        low, printed, high = (
            a * middle**b * (lengths / middle) ** (measures.PUBLISHED_EXPONENT + error)
            for error in np.array([-1, 0, 1]) * measures.PUBLISHED_EXPONENT_ERROR
        )
        label = "published exponent 1.85 ± 0.08, drawn through our fit's middle"
        panel.plot(lengths, printed, "--", color=style.RED, label=label)
        panel.fill_between(lengths, low, high, color=style.RED, alpha=0.15, linewidth=0)
    panel.set(xscale="log", yscale="log", xlabel="genotype length c", ylabel="unique genotypes")
    panel.set_xticks(results.settings.grid.lengths, results.settings.grid.lengths)
    panel.minorticks_off()
    panel.legend()
    return figure


def factors(results: Results) -> Figure:
    figure, axes = style.panels(["parents 2k", *PARAMETERS[1:]], 4, (2.8, 3.0), sharey=True)
    table = tables.factors(results).data
    for panel, name in zip(axes, PARAMETERS, strict=True):
        rows = where(table, parameter=name)
        for keys, group in grouped(rows, "variation"):
            labels = [f"{value:g}" for value in group["value"]]
            plots.estimates(panel, labels, group, **LOOKS[keys["variation"]])
        panel.margins(x=0.15)
    axes[0].set_ylabel("success rate in percent")
    figure.suptitle("Success rate over all screening runs, with 95% intervals")
    style.shared_legend(figure)
    return figure


def convergence(results: Results) -> Figure:
    cells = list(grouped(results.figure_data("winners"), "function", "c"))
    figure, axes = style.panels([f"{k['function']}, c = {k['c']}" for k, _ in cells], 5, (2.8, 2.3))
    for panel, (_, lines) in zip(axes, cells, strict=True):
        for keys, line in grouped(lines, "variation", "selection"):
            look = {"color": LOOKS[keys["variation"]]["color"], "label": ", ".join(keys.values())}
            dashes = style.DASHES[list(SELECTIONS).index(keys["selection"])]
            curves = line.iloc[0]
            x = curves["generations"]
            plots.median_curve(panel, x, curves, band=False, linestyle=dashes, **look)
        panel.axhline(EPSILON_F, color=style.BLACK, linewidth=0.6, label="tolerance in f")
        panel.set(xscale="log", yscale="log")
    figure.suptitle(
        "The winners' median error in f (down to 1e-8) by generation, up to the median stop"
    )
    style.shared_legend(figure, columns=5)
    return figure


FIGURES = {f.__name__: f for f in (figure1, table2, readings, scaling, factors, convergence)}
