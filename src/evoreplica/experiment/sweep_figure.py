"""The specification curve: each reading's effect, sorted, above the choices behind it."""

from textwrap import fill
from typing import Any

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from evoreplica.display import plots, style
from evoreplica.experiment import judging, sweep
from evoreplica.experiment.frames import where
from evoreplica.experiment.results import Results
from evoreplica.experiment.vocabulary import READINGS

_CLAIMS_DRAWN = 3
_NAMED = dict(zip(READINGS, [(style.BLUE, "--"), (style.GREEN, "-.")], strict=True))


def _curve(panel: Axes, rows: pd.DataFrame, results: Results, claim: str) -> None:
    groups = [
        (rows[~rows["departs"]], "a reading that the text allows", style.BLACK),
        (rows[rows["departs"]], "one that departs from it", style.GREY),
        (rows[rows["is_nearest"]], "best of the sweep", style.ORANGE),
    ]
    for own, label, colour in groups:
        if len(own):
            look = {"linestyle": "", "markersize": 2.2, "capsize": 0, "elinewidth": 0.5}
            plots.estimates(
                panel, own.index, own.assign(ours=own["effect"]), color=colour, label=label, **look
            )
    panel.axhline(0, color=style.BLACK, linewidth=0.6)
    named = {reading: judging.swept_claims(results)[reading][claim] for reading in READINGS}
    for reading, (colour, dashes) in _NAMED.items():
        value = named[reading].finding.case.effect.value
        panel.axhline(
            value,
            color=colour,
            linestyle=dashes,
            linewidth=0.9,
            label=results.about.titles[reading],
        )
    if (published := named["closest"].finding.case.published).is_finite:
        panel.axhline(published.value, color=style.RED, label="published")
    panel.set_title(style.literal(fill(named["closest"].text, 30)), fontsize=7)
    panel.set_ylabel(fill(named["closest"].unit, 30), fontsize=6)
    panel.tick_params(bottom=False, labelbottom=False)
    panel.grid(axis="x", visible=False)


def _choices(panel: Axes, rows: pd.DataFrame, results: Results, claim: str) -> list[str]:
    """Returns the names of the lines. The gaps that move the effect most are in colour."""
    options, names = where(judging.option_effects(results), id=claim), list[str]()
    deciding, shifts = judging.deciding_gaps(options), judging.shifts(options)
    for place, (name, gap) in enumerate(results.settings.gaps.items()):
        first, colour = len(names), style.PURPLE if name in deciding else style.GREY
        for option, about in gap.options.items():
            chosen = rows.index[rows[name] == option]
            panel.plot(chosen, [len(names)] * len(chosen), "s", markersize=2, color=colour)
            names.append(style.literal(f"{name}: {option}") + " *" * about.departure)
        panel.axhspan(
            first - 0.5, len(names) - 0.5, color="#F0F0F0" if place % 2 else "white", zorder=0
        )
        look: dict[str, Any] = {
            "va": "center",
            "fontsize": 6,
            "fontweight": "bold" if name in deciding else None,
        }
        where_to = 1.01, (first + len(names) - 1) / 2
        panel.text(
            *where_to, f"{shifts.get(name, 0):.0f}", transform=panel.get_yaxis_transform(), **look
        )
    panel.set(ylim=(len(names) - 0.5, -0.5), xticks=[], xlabel="readings, sorted by effect")
    panel.grid(visible=False)
    return names


def sweep_figure(results: Results) -> Figure:
    table, readings = judging.sweep_table(results).data, sweep.readings(results.settings)
    table["departs"] = [any(option.departure for option in readings[n]) for n in table["reading"]]
    allowed = table[~table["departs"]]
    table["is_nearest"] = table["reading"].isin(allowed.nsmallest(1, "distance")["reading"])
    claims = [c for c in results.settings.sweep.claims if c in set(table["id"])][:_CLAIMS_DRAWN]
    grid = 0.13 * sum(len(gap.options) for gap in results.settings.gaps.values())
    figure = Figure(figsize=(style.PAGE, 3.1 + grid))
    axes = figure.subplots(2, len(claims), sharex="col", squeeze=False, height_ratios=[1.7, grid])
    for (top, bottom), claim in zip(axes.T, claims, strict=True):
        rows = where(table, id=claim).sort_values("effect", kind="stable").reset_index(drop=True)
        _curve(top, rows, results, claim)
        names = _choices(bottom, rows, results, claim)
        bottom.set_yticks(range(len(names)), names if claim == claims[0] else [], fontsize=6)
    figure.suptitle("Each reading's effect on the swept cells alone, above the choices behind it")
    style.shared_legend(figure, columns=3)
    return figure


FIGURES = {sweep.SWEEP: sweep_figure}
