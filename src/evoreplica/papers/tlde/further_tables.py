"""Tables that the paper does not have: other budgets, rank tests, the clearing radius."""

from collections.abc import Mapping
from functools import partial
from typing import Any

import pandas as pd

from evoreplica.display.rank_tables import Rankings, posthoc_table, rank_table
from evoreplica.display.tables import LEGEND, Table, pivot, result_row
from evoreplica.experiment.frames import grouped, where
from evoreplica.experiment.results import Results
from evoreplica.papers.tlde import measures
from evoreplica.papers.tlde.collect import equal_evaluations
from evoreplica.papers.tlde.measures import PUBLISHED_RUNS
from evoreplica.stats import intervals, verdicts
from evoreplica.stats.intervals import Estimate

JADE_PAPER_RUNS = 50


def error_rows(
    keys: Mapping[str, Any], errors: pd.Series, printed: pd.Series
) -> list[dict[str, Any]]:
    """The mean, judged with both spreads, and the standard deviation."""
    verdict = verdicts.mean(errors, printed["mean"], PUBLISHED_RUNS, float(printed["std"]))
    spread = Estimate(intervals.deviation(errors), n=len(errors))
    return [
        result_row(keys, "mean", intervals.mean(errors), printed["mean"], verdict),
        result_row(keys, "std", spread, printed["std"]),
    ]


def budgets(results: Results) -> Table:
    printed = results.published("table3_errors", "function", "algorithm")
    rows = []
    for (function, algorithm), runs in results.runs("protocol").groupby(
        ["function", "algorithm"], sort=False
    ):
        if algorithm not in ("jDE", "SDE") or (function, algorithm) not in printed.index:
            continue
        errors = {g: runs[f"best_at_generation_{g}"].dropna() for g in (3000, 5000)}
        for generations, sample in (errors | {runs["generations"].iloc[0]: runs["best"]}).items():
            keys = {"function": function, "algorithm": algorithm, "generations": generations}
            if len(sample):
                entry = printed.loc[function, algorithm]
                rows += error_rows(keys | {"reading": "closest"}, sample, entry)[:1]
    layout = partial(pivot, rows=["function"], columns=["algorithm", "generations"], spec=".2e")
    title = "Mean errors of jDE and SDE by generations run, against Table III"
    return Table("budgets", pd.DataFrame(rows), title, layout)


def at_equal_evaluations(results: Results) -> Table:
    column, rows = "best_at_equal_evaluations", []
    protocol, names = results.runs("protocol"), ["function", "algorithm", "reading"]
    for keys, runs in grouped(protocol, *names):
        rows.append(result_row(keys, "mean", intervals.mean(runs[column])))
    for keys, runs in grouped(protocol, *names[1:]):
        rate = intervals.mean(measures.success_percent_by_seed(runs, column))
        rows.append(result_row({"function": "average"} | keys, "success_rate_percent", rate))
    title = f"All algorithms at {equal_evaluations(results.settings):,} evaluations"
    layout = partial(pivot, rows=["function", "measure"], columns=names[1:])
    note = "That is JADE's whole budget, and half of the others'."
    return Table("equal_evaluations", pd.DataFrame(rows), title, layout, note)


def radius(results: Results) -> Table:
    rows = []
    for (function, delta), runs in results.runs("radius").groupby(
        ["function", "radius"], sort=False
    ):
        keys = {"function": function, "radius": delta, "reading": "closest"}
        rate = intervals.percent(runs["success"])
        rows += [
            result_row(keys, "median", intervals.median(runs["error"])),
            result_row(keys, "success_rate_percent", rate),
            result_row(keys, "mean_winners", intervals.mean(runs["mean_winners"])),
        ]
    layout = partial(pivot, rows=["function", "measure"], columns=["radius"])
    note = "Median error, success rate, and clearing's winners per generation run."
    return Table("radius", pd.DataFrame(rows), "NTLDE by clearing radius (Manhattan)", layout, note)


def jade_check(results: Results) -> Table:
    rows = []
    for entry in results.published("jade_2009").itertuples():
        runs = where(results.runs("protocol"), algorithm="JADE", function=entry.function)
        errors = runs[f"best_at_generation_{entry.generations}"].dropna()
        keys = {"function": entry.function, "generations": entry.generations, "reading": "closest"}
        verdict = verdicts.mean(errors, entry.mean, JADE_PAPER_RUNS)
        rows.append(result_row(keys, "mean", intervals.mean(errors), entry.mean, verdict))
    layout = partial(pivot, rows=["function", "generations"], columns=["measure"], spec=".1e")
    note = f"{LEGEND} Published: Zhang and Sanderson (2009), Table IV, known to us second-hand."
    return Table("jade_check", pd.DataFrame(rows), "Our JADE against its own paper", layout, note)


def _rankings(results: Results) -> Rankings:
    return [({"budget": b, "reading": r}, scores) for r, b, scores in measures.rankings(results)]


TABLES = {
    "budgets": budgets,
    "equal_evaluations": at_equal_evaluations,
    "radius": radius,
    "jade_check": jade_check,
    "ranks": lambda results: rank_table(_rankings(results)),
    "posthoc": lambda results: posthoc_table(_rankings(results)),
}
