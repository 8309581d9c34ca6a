"""Figs. 5 and 6 of the paper, a picture of one run, and the sensitivity."""

from functools import partial
from itertools import product
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle

from evoreplica.display import plots, style
from evoreplica.display.tables import VALUES
from evoreplica.experiment.counting import distinct_cells
from evoreplica.experiment.frames import grouped, where
from evoreplica.experiment.results import Results
from evoreplica.experiment.vocabulary import READINGS
from evoreplica.papers.forking_ga import measures, tables
from evoreplica.papers.forking_ga.design import ALGORITHMS, NAMES, SECTION_4
from evoreplica.papers.forking_ga.measures import PUBLISHED_RUNS
from evoreplica.problems.forking_ga import problem

COLOUR = dict(zip(ALGORITHMS, np.array(style.COLOURS)[[0, 1, 5, 3, 2, 4]], strict=True))
CHILD_COLOURS = (style.RED, style.BLUE, style.GREEN)


def opt_by_trials(number: int, algorithms: tuple[str, ...], table: str, results: Results) -> Figure:
    cases, printed = (
        list(product(READINGS, SECTION_4)),
        results.published(table, "algorithm", "function"),
    )
    figure, axes = style.panels(
        [f"{NAMES[f]}, {results.about.titles[r]}" for r, f in cases], 4, sharey=True
    )
    every = results.settings.seeds
    widths = {every: 1.5} | ({few: 0.5} if (few := results.settings.paper_seeds) < every else {})
    for panel, (reading, function) in zip(axes, cases, strict=True):
        limit = getattr(results.settings.functions, function).trials * results.settings.trial_share
        allowed = np.linspace(0, limit, 400)
        for place, algorithm in enumerate(algorithms, start=1):
            runs = measures.runs_of(results, algorithm, function, reading)
            for seeds, width in widths.items():
                needed = measures.trials_needed(runs.query(f"seed < {seeds}")).to_numpy()
                opt = PUBLISHED_RUNS * (needed <= allowed[:, np.newaxis]).mean(axis=1)
                look = {"color": COLOUR[algorithm], "label": f"{algorithm}, {seeds} seeds"}
                panel.plot(allowed / 1000, opt, linewidth=width, **look)
            theirs = int(printed.loc[(algorithm, function), "opt"])
            look = {"color": COLOUR[algorithm], "label": f"{algorithm}, published"}
            panel.plot(limit * (1 + 0.06 * place) / 1000, theirs, "<", **look)  # side by side
    style.label_axes(axes, 4, "thousand trials allowed", "successes in 30 runs (OPT)")
    figure.suptitle(f"Fig. {number}: OPT for a restricted number of trials")
    style.shared_legend(figure, columns=len(algorithms))
    return figure


def _frame(panel: Axes, frame: dict[str, Any], reach: float) -> None:
    axis = np.linspace(-reach, reach, 300)
    points = np.stack(np.meshgrid(axis, axis), axis=-1).reshape(-1, 2)
    values = np.reshape(problem("f6")(points), (300, 300))
    panel.imshow(values, extent=(-reach, reach, -reach, reach), cmap="Greys", vmin=0, vmax=3)
    parent, *children = frame["populations"]
    for child, colour in zip(children, CHILD_COLOURS * len(children), strict=False):
        lower, upper = child["hypercube"]
        panel.add_patch(Rectangle(lower, *(upper - lower), fill=False, color=colour))
        panel.plot(
            *np.stack(child["members"]).T, "x", color=colour, markersize=2.5, markeredgewidth=0.6
        )
    panel.plot(*np.stack(parent["members"]).T, ".", color=style.BLACK, markersize=2.5)
    panel.plot(0, 0, "+", color=style.ORANGE, markersize=8, markeredgewidth=1.2, zorder=1)
    panel.set(xlim=(-reach, reach), ylim=(-reach, reach))
    panel.grid(visible=False)


def one_run(results: Results) -> Figure:
    frames = results.figure_data("film").to_dict("records")
    titles = [
        f"{frame['trials']:,} trials, forks: {frame['forks']}\n"
        f"best f = {frame['populations'][0]['values'][0]:.2g}"
        for frame in frames
    ]
    figure, axes = style.panels(titles, 4, 1.9)
    for panel, frame in zip(axes, frames, strict=True):
        _frame(panel, frame, 100 if frame["generation"] == 1 else 12)
    style.label_axes(axes, 4, "x₁", "x₂")
    figure.suptitle(f"One run of the p-fGA on f6, seed {frames[0]['seed']}")
    return figure


def sensitivity(results: Results) -> Figure:
    rows = where(tables.sensitivity(results).data, reading="closest")
    labels = {
        "k_r": "share of the parent needed in the window (K_R)",
        "child_bits": "doublings of the paper's window",
    }
    cases = list(product(labels, ("opt", "mnt")))
    opt = "Successes in 30 runs (OPT)"
    titles = [opt if measure == "opt" else "Trials to success (MNT)" for _, measure in cases]
    figure, axes = style.panels(titles, 2, 2.1)
    colours = dict(zip([*SECTION_4, "f_ripple"], style.COLOURS, strict=False))
    for panel, (parameter, measure) in zip(axes, cases, strict=True):
        lines = list(
            grouped(where(rows, parameter=parameter, measure=measure), "algorithm", "function")
        )
        for place, (keys, line) in enumerate(lines):
            x = line["value"] + (place - len(lines) / 2) * np.ptp(line["value"]) / 150
            if parameter == "child_bits":
                x -= getattr(results.settings.functions, keys["function"]).child_bits
            dashes = "--" if keys["algorithm"] in ("mp-fGA", "vp-fGA") else "-"
            look = {"color": colours[keys["function"]], "linestyle": dashes, "elinewidth": 0.5}
            plots.estimates(
                panel, x, line, label=f"{keys['algorithm']}, {NAMES[keys['function']]}", **look
            )
        panel.set(xlabel=labels[parameter], yscale="log" if measure == "mnt" else "linear")
    figure.suptitle("Sensitivity of the reading fitted by hand, with 95% intervals")
    style.shared_legend(figure, columns=4)
    return figure


def overview(results: Results) -> Figure:
    names = {"opt": "OPT", "opt_parent": "OPT/P", "opt_child": "OPT/C", "mnt": "MNT / 1000"}
    cases = list(product(READINGS, names))
    figure, axes = style.panels(
        [f"{names[m]},\n{results.about.titles[r]}" for r, m in cases], 4, 1.6
    )
    printed = distinct_cells(results.about, [tables.all_seeds(results).data])
    printed.loc[printed["measure"] == "mnt", VALUES] /= 1000
    for panel, (reading, measure) in zip(axes, cases, strict=True):
        plots.against_published(panel, where(printed, measure=measure, reading=reading))
        panel.set(xlabel="", ylabel="")
    style.label_axes(axes, 4, "published", "ours, with 95% interval")
    figure.suptitle("Tables 1 to 3 on all our seeds, against the published figures")
    style.shared_legend(figure)
    return figure


FIGURES = {
    "overview": overview,
    "figure5": partial(opt_by_trials, 5, ("p-fGA", "n-fGA", "GENESIS"), "table1"),
    "figure6": partial(opt_by_trials, 6, ("mp-fGA", "p-fGA"), "table2"),
    "one_run": one_run,
    "sensitivity": sensitivity,
}
