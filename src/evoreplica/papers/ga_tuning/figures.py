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
from evoreplica.papers.ga_tuning.design import NAMES, SELECTIONS, VARIATIONS
from evoreplica.papers.ga_tuning.race import PARAMETERS, TABLE_KEYS
from evoreplica.problems.ga_tuning import EPSILON_F, SUITE, has_dimension, problem

LOOKS: dict[str, dict[str, Any]] = {
    name: {"color": colour, "marker": marker, "label": NAMES[name]}
    for name, colour, marker in zip(VARIATIONS, style.COLOURS, style.MARKERS, strict=False)
}


def overview(results: Results) -> Figure:
    figure, (panel,) = style.panels([""], 1, 2.9, style.COLUMN)
    plots.against_published(panel, where(tables.table2(results).data, reading="closest"))
    ends = np.array([0, 100])
    look: dict[str, Any] = {"color": style.GREY, "alpha": 0.2, "linewidth": 0}
    label = f"within {tables.CLOSE} points"
    panel.fill_between(ends, ends - tables.CLOSE, ends + tables.CLOSE, label=label, **look)
    panel.legend(loc="upper left")
    figure.suptitle("Table 2: success rates in percent")
    return figure


def figure1(results: Results) -> Figure:
    names = [name for name in SUITE if has_dimension(name, 2)]
    figure, axes = style.panels(names, 4, 1.7, subplot_kw={"projection": "3d"})
    for panel, name in zip(axes, names, strict=True):
        function = problem(name)
        bounds = function.bounds if name != "Easom" else [(0, 2 * np.pi)] * 2
        plots.landscape(panel, function, bounds)
    figure.suptitle("Fig. 1: the test functions of two variables")
    return figure


def _heat_map(panel: Axes, grid: pd.DataFrame, is_difference: bool) -> Any:
    """Figures stand only where the colour does not say it all."""
    scale: dict[str, Any] = (
        {"vmin": -30, "vmax": 30, "cmap": "RdBu"} if is_difference else {"vmin": 0, "vmax": 100}
    )
    image = panel.imshow(grid, aspect="auto", **scale)
    for (row, column), value in np.ndenumerate(grid.to_numpy().round()):
        if abs(value) >= 5 if is_difference else 0 < value < 100:
            dark = abs(value) > 20 if is_difference else value < 55
            look: dict[str, Any] = {"ha": "center", "va": "center", "size": 6}
            panel.text(column, row, f"{value:.0f}", color="white" if dark else "black", **look)
    panel.set_xticks(range(grid.shape[1]), grid.columns, rotation=90)
    panel.set_yticks(
        range(len(grid)), [f"{NAMES[v]}; {s}; c = {c}" for v, s, c in grid.index], size=6
    )
    panel.set_facecolor("#DDDDDD")
    panel.grid(visible=False)
    return image


def table2(results: Results) -> Figure:
    cells = tables.table2(results).data.eval("difference = ours - published")
    panels = {
        "Published": ("closest", "published"),
        "Ours, by the author's program": ("closest", "ours"),
        "Our winners afresh, by the paper's text": ("literal", "ours"),
        "Ours by the program, less the published": ("closest", "difference"),
    }
    figure, axes = style.panels(list(panels), 2, 4.5, sharex=True, sharey=True)
    rows, images = pd.MultiIndex.from_frame(cells[TABLE_KEYS[:3]].drop_duplicates()), []
    for panel, (reading, column) in zip(axes, panels.values(), strict=True):
        grid = where(cells, reading=reading).pivot(index=TABLE_KEYS[:3], columns="function")[column]
        grid = grid.reindex(index=rows, columns=list(SUITE))
        images.append(_heat_map(panel, grid, column == "difference"))
    for panel, image, unit in zip(axes[2:], images[2:], ("percent", "points"), strict=True):
        figure.colorbar(image, ax=panel, location="bottom", label=unit, aspect=30)
    figure.suptitle("Table 2: success rate of the best parameterisation")
    return figure


def readings(results: Results) -> Figure:
    finals = pd.concat([results.runs("winners"), results.runs("literal")])
    cells = finals.groupby([*TABLE_KEYS, "reading"]).agg(
        sr=("success", "mean"), aus=("unique", "mean")
    )
    both = cells.assign(sr=100 * cells["sr"]).unstack("reading")
    figure, axes = style.panels(["Success rate in percent", "Effort (AUS)"], 2, 2.9)
    for panel, measure in zip(axes, ("sr", "aus"), strict=True):
        for keys, rows in grouped(both[measure].reset_index(), "variation"):
            panel.plot(
                rows["closest"],
                rows["literal"],
                linestyle="",
                alpha=0.6,
                **LOOKS[keys["variation"]],
            )
        plots.diagonal(panel, log=measure == "aus")
        panel.set(xlabel="the author's code", ylabel="as written")
    figure.suptitle("Each cell's winner under both readings")
    style.shared_legend(figure)
    return figure


def scaling(results: Results) -> Figure:
    figure, (panel,) = style.panels([""], 1, 2.2, style.COLUMN)
    figure.suptitle("Effort on Ackley")
    rows, samples = (
        where(tables.scaling(results).data, measure="aus"),
        measures.scaling_samples(results),
    )
    plots.estimates(panel, rows["c"].astype(int), rows, linestyle="", label="ours, 95% interval")
    fit, lengths = measures.exponent(results), np.array(list(samples), dtype=float)
    if not np.isnan(fit.value):
        a, b = measures.power_law(lengths, list(samples.values()))
        panel.plot(lengths, a * lengths**b, color=style.BLUE, label=f"our exponent: {fit:.2f}")
        middle = np.sqrt(lengths[0] * lengths[-1])
        low, printed, high = (
            a * middle**b * (lengths / middle) ** (measures.PUBLISHED_EXPONENT + error)
            for error in np.array([-1, 0, 1]) * measures.PUBLISHED_EXPONENT_ERROR
        )
        label = "published: 1.85 ± 0.08"
        panel.plot(lengths, printed, "--", color=style.RED, label=label)
        panel.fill_between(lengths, low, high, color=style.RED, alpha=0.15, linewidth=0)
    panel.set(
        xscale="log", yscale="log", xlabel="number of variables c", ylabel="unique genotypes (AUS)"
    )
    panel.set_xticks(results.settings.grid.lengths, results.settings.grid.lengths)
    panel.minorticks_off()
    panel.legend()
    return figure


def factors(results: Results) -> Figure:
    titles = "parents", "chance of recombination", "chance of mutation", "Gaussian spread r"
    figure, axes = style.panels(list(titles), 4, 1.8, sharey=True)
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
    figure, axes = style.panels([f"{k['function']}, c = {k['c']}" for k, _ in cells], 4, 1.4)
    for panel, (_, lines) in zip(axes, cells, strict=True):
        for keys, line in grouped(lines, "variation", "selection"):
            look = {
                "color": LOOKS[keys["variation"]]["color"],
                "label": "; ".join([NAMES[keys["variation"]], keys["selection"]]),
            }
            dashes = style.DASHES[list(SELECTIONS).index(keys["selection"])]
            curves = line.iloc[0]
            x = curves["generations"]
            plots.median_curve(panel, x, curves, band=False, linestyle=dashes, **look)
        panel.axhline(EPSILON_F, color=style.BLACK, linewidth=0.6, label="tolerance in f")
        plots.log_scale(panel, "x")
        plots.log_scale(panel)
    style.label_axes(axes, 4, "generation", "median error")
    figure.suptitle("The winners' convergence, down to 1e-8 and up to the median stop")
    style.shared_legend(figure, columns=4)
    return figure


FIGURES = {
    f.__name__: f for f in (overview, figure1, table2, readings, scaling, factors, convergence)
}
