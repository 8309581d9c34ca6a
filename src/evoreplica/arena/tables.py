"""Errors, ranks, anytime scores, and each method's bias towards the origin."""

from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from evoreplica.arena import bbob, measures
from evoreplica.display.rank_tables import posthoc_table, rank_table
from evoreplica.display.run_table import run_table
from evoreplica.display.tables import Table, as_text, pivot, result_row
from evoreplica.experiment.frames import grouped, where
from evoreplica.experiment.measuring import Measure, cell_rows, table_rows
from evoreplica.experiment.results import Results
from evoreplica.stats import intervals
from evoreplica.stats.comparisons import holm
from evoreplica.stats.exact import rank_sum
from evoreplica.stats.intervals import Estimate

_MEDIAN_ERROR = {"median_error": Measure(intervals.median, "error")}


def median_errors(results: Results) -> Table:
    by = ["placement", "algorithm", "problem"]
    rows = table_rows(results.runs("protocol"), by, _MEDIAN_ERROR)
    layout = partial(pivot, rows=["placement", "algorithm"], columns=["problem"], spec=".2g")
    title = f"Median error after {results.settings.budget:,} evaluations"
    note = (
        "Errors are from the stated minimum, or from the lowest value of any run if that is lower."
    )
    return Table("errors", pd.DataFrame(rows), title, layout, note)


def _means_by_seed(column: str, runs: pd.DataFrame) -> pd.Series:
    return runs.groupby("seed")[column].mean()


def anytime(results: Results) -> Table:
    columns = "targets_reached", "ecdf_area", "evaluations", "outside_box"
    means = {name: Measure(intervals.mean, partial(_means_by_seed, name)) for name in columns}
    rows = table_rows(results.runs("protocol"), ["algorithm", "placement"], means)
    layout = partial(pivot, rows=["algorithm"], columns=["measure", "placement"], spec=".4g")
    note = (
        "targets_reached: the share of 51 errors from 1e2 to 1e-8 that a run got below. ecdf_area: "
        "the area under the runtime ECDF over the logarithm of the evaluations. Higher is better. "
        "evaluations and outside_box are means per run."
    )
    return Table("anytime", pd.DataFrame(rows), "Targets reached, and how early", layout, note)


def origin_bias(results: Results) -> Table:
    title = "Bias towards the origin"
    if "origin_bias" in results.settings.empty_outputs:
        note = "Measuring it needs `placements: [centred, shifted]`."
        return Table("origin_bias", pd.DataFrame({"algorithm": []}), title, as_text, note)
    runs = results.runs("protocol").assign(
        decades=np.log10(results.runs("protocol")["error"].clip(measures.SOLVED, 1e300))
    )
    samples = {
        keys["algorithm"]: [
            where(own, placement=placement).groupby("seed")["decades"].mean()
            for placement in ("centred", "shifted")
        ]
        for keys, own in grouped(runs, "algorithm")
    }
    tests, rows = holm({name: rank_sum(*pair) for name, pair in samples.items()}), []
    for name, (centred, shifted) in samples.items():
        keys = {"algorithm": name}
        rows.append(result_row(keys, "decades", intervals.difference_of_means(shifted, centred)))
        rows.append(result_row(keys, "p_holm", Estimate(tests[name].p_value, n=len(centred))))
    note = (
        "decades: by how many powers of ten the error rises when the optimum leaves the origin, "
        "averaged over the problems; errors below 1e-8 count as 1e-8. The origin is also the box's "
        "centre, and a method that the box's walls hinder shows some rise too."
    )
    layout = partial(pivot, rows=["algorithm"], columns=["measure"], spec=".2g")
    return Table("origin_bias", pd.DataFrame(rows), title, layout, note)


def means(results: Results) -> Table:
    runs = results.runs("protocol")
    several = len(results.settings.placements) > 1
    problems = runs["problem"] + ", " + runs["placement"] if several else runs["problem"]
    errors = pd.DataFrame(
        {"problem": problems, "algorithm": runs["algorithm"], "value": measures.errors(runs)}
    )
    table = run_table(errors, results.settings.reference_label(), name="means")
    return replace(table, note=f"Final errors, those below 1e-8 counting as 1e-8. {table.note}")


def ranks(results: Results) -> Table:
    one_problem = len(results.settings.problems) == 1
    basis = "seed by error" if one_problem else "problem by median error"
    return rank_table(measures.rankings(results), basis, exact=True)


def summary(results: Results, keys: dict[str, Any], runs: pd.DataFrame) -> list[dict[str, Any]]:
    return cell_rows(keys, runs, _MEDIAN_ERROR)


TABLES = {
    **bbob.TABLES,
    "means": means,
    "errors": median_errors,
    "anytime": anytime,
    "origin_bias": origin_bias,
    "ranks": ranks,
    "posthoc": lambda results: posthoc_table(measures.rankings(results), exact=True),
}
