"""The critical-difference diagram and the runtime ECDFs."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from evoreplica.display import rank_diagram, style
from evoreplica.papers.arena import measures
from evoreplica.papers.arena.collect import hitting_times
from evoreplica.papers.study import Study


def critical_difference(study: Study) -> Figure:
    titles = [f"{placement}\n" for placement in study.settings.placements]
    figure, axes = style.panels(titles, 1, (9.0, 1.4 + 0.16 * len(study.settings.methods)))
    for panel, (_, scores) in zip(axes, measures.rankings(study), strict=True):
        rank_diagram.critical_difference(panel, scores)
    figure.suptitle("Mean ranks; a bar joins methods that do not differ at 5% (Holm)")
    return figure


def runtime_ecdf(study: Study, raw: pd.DataFrame) -> Figure:
    names, times = [entry.label for entry in study.settings.methods], hitting_times(raw)
    spent = np.geomspace(1, max(study.settings.budget, 2), 200)
    figure, axes = style.panels(
        study.settings.placements, 2, (7.5, 2.8 + 0.13 * len(names)), sharey=True
    )
    for panel, placement in zip(axes, study.settings.placements, strict=True):
        curves = {}
        for name in names:
            own = np.sort(times[(raw["algorithm"] == name) & (raw["placement"] == placement)], None)
            curves[name] = np.searchsorted(own, spent, side="right") / len(own)
        for name in sorted(names, key=lambda name: -curves[name][-1]):
            dashes, colour = divmod(names.index(name), len(style.COLOURS))
            look: dict[str, Any] = {
                "color": style.COLOURS[colour],
                "linestyle": style.DASHES[dashes % len(style.DASHES)],
            }
            panel.plot(spent, curves[name], label=style.literal(name), **look)
        panel.set(xscale="log", xlabel="evaluations", ylim=(0, 1))
        panel.legend(loc="upper left", bbox_to_anchor=(1, 1), title="from the top", handlelength=3)
    axes[0].set_ylabel("share of targets reached")
    figure.suptitle("Runtime ECDFs over all problems, seeds and 51 targets from 1e2 to 1e-8")
    return figure


def draw(study: Study, raw: pd.DataFrame) -> Iterator[tuple[str, Figure]]:
    yield "critical_difference", critical_difference(study)
    yield "runtime_ecdf", runtime_ecdf(study, raw)
