"""Runtime distributions on BBOB, as COCO draws them."""

from collections.abc import Sequence
from functools import partial
from itertools import cycle

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from evoreplica.arena import bbob
from evoreplica.arena.design import BBOB_DIM
from evoreplica.display import style
from evoreplica.experiment.about import abouts
from evoreplica.experiment.results import Results

_PER_VARIABLE = np.geomspace(1, 3e4, 150)


def _curve(times: object, most: float = np.inf) -> tuple[object, object]:
    spent = np.unique(np.minimum(_PER_VARIABLE * BBOB_DIM, most))
    every = np.sort(np.asarray(times, dtype=float), axis=None)
    return spent / BBOB_DIM, np.searchsorted(every, spent, "right") / len(every)


def _panel(panel: Axes, results: Results, runs: pd.DataFrame, named: Sequence[str]) -> None:
    labels, colours = bbob.labels(runs), dict(zip(named, cycle(style.COLOURS[:7])))
    for name, own in runs.groupby("algorithm", sort=False):
        look = {"color": "#D0D0D0", "linewidth": 0.6, "zorder": 1, "markersize": 3}
        if name in colours:
            look = {"color": colours[name], "label": style.literal(labels[name]), "markersize": 5}
        panel.plot(*_curve(bbob.hits(own), own["budget"].max()), marker="x", markevery=[-1], **look)  # type: ignore[arg-type]
    best = results.published("bbob_best2009").astype(float)
    times = best.loc[best["function"].isin(runs["function"]), "ert"]
    panel.plot(*_curve(times), ":", color=style.BLACK, label="best of 2009 (published)")  # type: ignore[arg-type]
    panel.set(xscale="log", xlim=_PER_VARIABLE[[0, -1]], ylim=(0, 1.02))


def _finished(figure: Figure, axes: Sequence[Axes], title: str) -> Figure:
    style.label_axes(axes, 3, "evaluations per variable", "share of targets reached")
    figure.suptitle(f"{title} on BBOB with 5 variables; a cross marks the end of a budget")
    return figure


def _by_group(results: Results, runs: pd.DataFrame, named: Sequence[str], title: str) -> Figure:
    groups = {
        name: own
        for name, numbers in bbob.GROUPS.items()
        if len(own := runs[runs["function"].isin(numbers)])
    }
    figure, axes = style.panels(list(groups), 3, 1.9, sharey=True)
    for panel, own in zip(axes, groups.values(), strict=True):
        _panel(panel, results, own, named)
    style.shared_legend(figure, columns=4)
    return _finished(figure, axes, title)


def overview(results: Results) -> Figure:
    shown = [panel for panel in results.settings.bbob.panels.values() if panel]
    figure, axes = style.panels([panel.title for panel in shown], 3, 2.3, sharey=True)
    for axis, panel in zip(axes, shown, strict=True):
        _panel(axis, results, bbob.runs_of(results), panel.methods)
        axis.legend(loc="upper left", fontsize=5.5, handlelength=1.4, labelspacing=0.2)
    return _finished(figure, axes, "All methods")


def of_one_paper(key: str, results: Results) -> Figure:
    panel = results.settings.bbob.panels[key]
    return _by_group(results, bbob.runs_of(results), panel.methods, panel.title)


def of_a_study(results: Results) -> Figure:
    named = bbob.named_in_a_study(results)
    return _by_group(results, bbob.with_stored(results), named, "Your methods")


FIGURES = {"bbob_overview": overview, "bbob_study": of_a_study} | {
    name: partial(of_one_paper, name.removeprefix("bbob_"))
    for name in abouts()["arena"].figures
    if name.startswith("bbob_") and name != "bbob_overview"
}
