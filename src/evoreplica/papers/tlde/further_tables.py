"""Tables that the paper does not have: other budgets, rank tests, the clearing radius."""

from functools import partial

import pandas as pd

from evoreplica.display.rank_tables import Rankings, posthoc_table, rank_table
from evoreplica.display.tables import LEGEND, Table, pivot, result_row
from evoreplica.experiment.frames import grouped, where
from evoreplica.experiment.measuring import Keys, Measure, cell_rows, looked_up, table_rows
from evoreplica.experiment.results import Results
from evoreplica.papers.tlde import measures
from evoreplica.papers.tlde.collect import equal_evaluations
from evoreplica.papers.tlde.measures import PUBLISHED_RUNS
from evoreplica.stats import intervals, verdicts
from evoreplica.stats.verdicts import Verdict

JADE_PAPER_RUNS = 50
SUCCESS = Measure(intervals.percent, "success")
ERRORS = {"mean": Measure(intervals.mean, "error"), "std": Measure(intervals.spread, "error")}


def error_measures(results: Results) -> dict[str, Measure]:
    """As in Table III: the mean, judged with both spreads, and the standard deviation."""
    printed = results.published("table3_errors", "function", "algorithm")
    spread = looked_up(printed["std"])

    def judge(errors: pd.Series, mean: str, keys: Keys) -> Verdict:
        return verdicts.mean(errors, mean, PUBLISHED_RUNS, float(spread(keys)))

    return {
        "mean": ERRORS["mean"]._replace(published=looked_up(printed["mean"]), judge=judge),
        "std": ERRORS["std"]._replace(published=spread),
    }


def budgets(results: Results) -> Table:
    mean, rows = error_measures(results)["mean"], []
    for keys, runs in grouped(results.runs("protocol"), "function", "algorithm"):
        if keys["algorithm"] not in ("jDE", "SDE") or not mean.published(keys):
            continue
        errors = {g: runs[f"best_at_generation_{g}"].dropna() for g in (3000, 5000)}
        for generations, sample in (errors | {runs["generations"].iloc[0]: runs["best"]}).items():
            at = keys | {"generations": generations, "reading": "closest"}
            rows += cell_rows(at, sample.to_frame("error"), {"mean": mean}) if len(sample) else []
    layout = partial(pivot, rows=["function"], columns=["algorithm", "generations"], spec=".2e")
    title = "Mean errors of jDE and SDE by generations run, against Table III"
    return Table("budgets", pd.DataFrame(rows), title, layout)


def at_equal_evaluations(results: Results) -> Table:
    column, names = "best_at_equal_evaluations", ["function", "algorithm", "reading"]
    rate = Measure(intervals.mean, partial(measures.success_percent_by_seed, column=column))
    runs = results.runs("protocol")
    rows = table_rows(runs, names, {"mean": Measure(intervals.mean, column)})
    averages = table_rows(runs, names[1:], {"success_rate_percent": rate})
    rows += [{"function": "average"} | row for row in averages]
    title = f"All algorithms at {equal_evaluations(results.settings):,} evaluations"
    layout = partial(pivot, rows=["function", "measure"], columns=["algorithm"])
    note = "That is JADE's whole budget, and half of the others'."
    return Table("equal_evaluations", pd.DataFrame(rows), title, layout, note)


def radius(results: Results) -> Table:
    measured = {
        "median": Measure(intervals.median, "error"),
        "success_rate_percent": SUCCESS,
        "mean_winners": Measure(intervals.mean, "mean_winners"),
    }
    rows = table_rows(results.runs("radius"), ["function", "radius", "reading"], measured)
    layout = partial(pivot, rows=["function", "measure"], columns=["radius"])
    note = "Median error, success rate, and clearing's winners per generation run."
    return Table("radius", pd.DataFrame(rows), "NTLDE by clearing radius (Manhattan)", layout, note)


def jade_check(results: Results) -> Table:
    """At those of its generations that our stored runs have."""
    rows = []
    for entry in results.published("jade_2009").itertuples():
        runs = where(results.runs("protocol"), algorithm=entry.algorithm, function=entry.function)
        if (column := f"best_at_generation_{entry.generations}") in runs:
            errors, mean = runs[column].dropna(), entry.mean if float(entry.mean) else "0e-300"
            keys = {key: getattr(entry, key) for key in ("function", "generations", "algorithm")}
            verdict = verdicts.mean(errors, mean, JADE_PAPER_RUNS, float(entry.std))
            keys["reading"] = "closest"
            rows.append(result_row(keys, "mean", intervals.mean(errors), mean, verdict))
    layout = partial(pivot, rows=["function", "generations"], columns=["algorithm"], spec=".1e")
    note = f"{LEGEND} Mean errors. Published: Zhang and Sanderson (2009), Table IV."
    title = "Our baselines against the JADE paper's results"
    return Table("jade_check", pd.DataFrame(rows), title, layout, note)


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
