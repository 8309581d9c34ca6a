"""The figures of the CEC 2013 niching suite."""

from typing import Any

import numpy as np
from matplotlib.figure import Figure
from scipy.spatial.distance import cdist

from evoreplica.display import plots, style
from evoreplica.experiment.frames import where
from evoreplica.experiment.results import Results
from evoreplica.papers.mgpma import niching
from evoreplica.papers.mgpma.design import NICHING, SEEKERS
from evoreplica.problems.niching import SUITE, global_optima, problem

SHOWN_ACCURACY = 1e-4


def peak_ratios(results: Results) -> Figure:
    titles = ["Beside the published entrants", "Beside our controls"]
    figure, (top, bottom) = style.panels(titles, 1, 2.0, sharex=True)
    theirs, rows = niching.entrants(results), niching.peak_ratios(results).data
    rows, x = rows[rows["function"] != "mean"], np.arange(len(theirs))
    for place, name in enumerate(theirs):
        look: dict[str, Any] = {"color": style.COLOURS[place], "label": f"{name} (published)"}
        look |= {"fillstyle": "none", "markersize": 3.5}
        top.plot(x + (place - 2.5) * 0.11, theirs[name], style.MARKERS[place], **look)
    own = where(rows, algorithm=NICHING)
    for panel in (top, bottom):
        panel.bar(x, own["ours"], 0.8, color="#DDDDDD", label=f"{NICHING} (ours)")
        plots.estimates(panel, x, own, color=style.BLACK, marker="", linestyle="")
        panel.set(ylabel="peak ratio", ylim=(-0.03, 1.05))
        panel.grid(axis="x", visible=False)
    controls = [name for name in SEEKERS if name != NICHING]
    for name, offset, marker, colour in zip(
        controls, (-0.22, 0.22), "PX", (style.RED, style.BLUE), strict=True
    ):
        own = where(rows, algorithm=name)
        look = {"marker": marker, "markersize": 4, "color": colour, "label": f"{name} (ours)"}
        plots.estimates(bottom, x + offset, own, linestyle="", **look)
    bottom.set_xticks(x, [f"f{n}\n{len(global_optima(f'f{n}'))}" for n in theirs.index])
    bottom.set_xlabel("function, and its number of global optima")
    figure.suptitle("The share of the global optima found, over five accuracies")
    style.shared_legend(figure, columns=3)
    return figure


def optima(results: Results) -> Figure:
    runs = where(results.figure_data("niching"), algorithm=NICHING)
    planes = {f"f{run.function}": run.plane for run in runs.itertuples()}
    names = [name for name in planes if len(SUITE[name].box) == 2]
    figure, axes = style.panels([f"{name}: {SUITE[name].title}" for name in names] or [""], 4, 1.75)
    for panel, name in zip(axes, names, strict=False):
        function, every = problem(name), global_optima(name)
        sides = [np.linspace(low, high, 250) for low, high in function.bounds]
        grid = np.dstack(np.meshgrid(*sides)).reshape(-1, 2)
        order = np.argsort(np.argsort(function(grid))).reshape(250, 250)  # heights vary too much
        extent: Any = tuple(function.bounds.ravel())
        panel.imshow(
            order, extent=extent, origin="lower", aspect="auto", cmap="Greys", vmax=2 * order.size
        )
        points = np.reshape([*planes[name]], (-1, 3))
        good = points[points[:, 2] - function.f_opt <= SHOWN_ACCURACY, :2]
        found = (cdist(every, good) <= SUITE[name].radius).any(axis=1)
        panel.plot(*every[found].T, "o", color=style.BLUE, markersize=3, label="found")
        panel.plot(*every[~found].T, "X", color=style.RED, markersize=6, label="missed")
        panel.grid(visible=False)
    style.label_axes(axes, 4, "x₁", "x₂")
    figure.suptitle(f"The global optima that seed 0 finds to an accuracy of {SHOWN_ACCURACY:g}")
    if names:
        style.shared_legend(figure)
    return figure


FIGURES = {"niching_peak_ratios": peak_ratios, "niching_optima": optima}
