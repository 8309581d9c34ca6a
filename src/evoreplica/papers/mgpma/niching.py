"""The method on the CEC 2013 niching suite, beside its controls and the published entrants."""

from dataclasses import replace
from functools import partial

import numpy as np
import pandas as pd

from evoreplica.display.rank_tables import posthoc_table, rank_table
from evoreplica.display.tables import Table, pivot, result_row
from evoreplica.experiment.frames import grouped, where
from evoreplica.experiment.measuring import Measure, cell_rows, table_rows
from evoreplica.experiment.results import Results
from evoreplica.papers.mgpma.design import NICHING
from evoreplica.problems.niching import ACCURACIES, global_optima
from evoreplica.stats import intervals
from evoreplica.stats.intervals import Estimate

EXPERIMENTS = {"closest": "niching", "literal": "niching_steps"}
CREDIT = (
    "The entrants' figures are published ones, from the organisers' result files of the 2013 and "
    "2015 competitions (Li, Engelbrecht and Epitropakis)."
)


def shares_found(results: Results, reading: str = "closest") -> pd.DataFrame:
    """A row per run and accuracy, with the `share` of the global optima that it found.

    `reading` may also name an experiment.
    """
    runs = results.runs(EXPERIMENTS.get(reading, reading)).astype({"function": int})
    optima = {number: len(global_optima(f"f{number}")) for number in runs["function"].unique()}
    runs = runs.assign(accuracy=[ACCURACIES] * len(runs)).explode(["accuracy", "optima_found"])
    share = runs["optima_found"].astype(float) / runs["function"].map(optima)
    return runs.assign(share=share).astype({"accuracy": float}).reset_index(drop=True)


def by_run(results: Results, reading: str = "closest") -> pd.DataFrame:
    """The same, averaged over the accuracies."""
    keys = ["function", "algorithm", "reading", "seed"]
    return shares_found(results, reading).groupby(keys, sort=False, as_index=False)["share"].mean()


def entrants(results: Results) -> pd.DataFrame:
    """Their peak ratios, averaged over the accuracies: functions by entrants."""
    table = results.published("niching_entrants").astype({"function": int})
    means = table.set_index(["function", "algorithm"]).astype(float).mean(axis="columns").unstack()
    return means.loc[results.settings.niching.functions, table["algorithm"].unique()]


def contest(results: Results, reading: str = "closest") -> pd.DataFrame:
    """The method and the entrants, to three decimals, so that equal ratios tie."""
    ours = where(by_run(results, reading), algorithm=NICHING).groupby("function")["share"].mean()
    return entrants(results).assign(**{NICHING: ours}).round(3)


_PEAK_RATIO = {"peak_ratio": Measure(intervals.mean, "share")}


def peak_ratios(results: Results) -> Table:
    runs = by_run(results)
    every = runs.groupby(["algorithm", "reading", "seed"], sort=False, as_index=False)[
        "share"
    ].mean()
    theirs = entrants(results)
    theirs = pd.concat([theirs, theirs.mean().to_frame("mean").T])
    runs = pd.concat([runs, every.assign(function="mean")])
    rows = table_rows(runs, ["function", "algorithm", "reading"], _PEAK_RATIO)
    for (function, name), ratio in theirs.stack().items():
        keys = {"function": function, "algorithm": name, "reading": "closest"}
        rows.append(result_row(keys, "peak_ratio", Estimate(np.nan), ratio))
    layout = partial(pivot, rows=["function"], columns=["algorithm"], spec=".3f")
    note = (
        "The share of the global optima found, averaged over the runs and the five accuracies. "
        f"{CREDIT}"
    )
    return Table("niching_peak_ratios", pd.DataFrame(rows), "Peak ratios on CEC 2013", layout, note)


def accuracies(results: Results) -> Table:
    success = Measure(lambda shares: intervals.percent(shares == 1).times(0.01), "share")
    by = ["function", "algorithm", "accuracy", "reading"]
    rows = table_rows(shares_found(results), by, _PEAK_RATIO | {"success_rate": success})
    layout = partial(
        pivot, rows=["algorithm", "function", "measure"], columns=["accuracy"], spec=".3f"
    )
    note = (
        "A column per accuracy, the distance in value within which a point counts as an optimum. "
        "peak_ratio: the share of the optima found. success_rate: the share of runs that find all."
    )
    title = "Peak ratio and success rate at each accuracy"
    return Table("niching_accuracies", pd.DataFrame(rows), title, layout, note)


def by_count(results: Results) -> Table:
    rows = []
    for reading, experiment in EXPERIMENTS.items():
        runs = where(by_run(results, reading), algorithm=NICHING)
        calls = where(results.runs(experiment), algorithm=NICHING).astype({"function": int})
        for keys, own in grouped(runs, "function", "reading"):
            rows += cell_rows(keys, own, _PEAK_RATIO)
            millions = where(calls, function=keys["function"])["evaluations"] / 1e6
            rows.append(result_row(keys, "million_calls", intervals.mean(millions)))
    layout = partial(pivot, rows=["function"], columns=["measure"], spec=".3f")
    note = (
        "At equal calls, the official budget is charged with every call of the function; as "
        "written, only with new individuals and the local searches' steps."
    )
    title = "The method's peak ratios under both counts of the budget"
    return Table("niching_counts", pd.DataFrame(rows), title, layout, note)


def _rankings(results: Results) -> list[tuple[dict[str, str], pd.DataFrame]]:
    return [({"reading": "closest"}, -contest(results))]


def mean_ranks(results: Results) -> Table:
    note = f"Ranked on each function by peak ratio; 1 is best. {CREDIT}"
    return replace(rank_table(_rankings(results)), title="Mean ranks on CEC 2013", note=note)


TABLES = {
    "niching_peak_ratios": peak_ratios,
    "niching_accuracies": accuracies,
    "niching_counts": by_count,
    "niching_ranks": mean_ranks,
    "niching_posthoc": lambda results: posthoc_table(_rankings(results)),
}
