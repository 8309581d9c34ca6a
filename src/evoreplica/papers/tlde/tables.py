"""Tables I to V of the paper, from our runs."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from evoreplica.core.problem import noiseless_values
from evoreplica.display.tables import LEGEND, Table, pivot, result_row
from evoreplica.experiment.frames import where
from evoreplica.experiment.judging import claims_table
from evoreplica.experiment.measuring import Keys, Measure, cell_rows, looked_up, table_rows
from evoreplica.experiment.ours_alone import ours_alone
from evoreplica.experiment.results import Results
from evoreplica.papers.tlde import further_tables, measures
from evoreplica.papers.tlde.claims import claims
from evoreplica.papers.tlde.design import ADAPTIVE, FIXED, label_of, variants
from evoreplica.papers.tlde.further_tables import SUCCESS, error_measures
from evoreplica.papers.tlde.measures import PUBLISHED_RUNS, printed_rates
from evoreplica.problems.tlde import SUITE, problem
from evoreplica.stats import intervals, verdicts
from evoreplica.stats.intervals import Estimate
from evoreplica.stats.verdicts import Verdict

BY_ALGORITHM = ["algorithm", "reading"]
CEC_BIAS = {"f14": 390, "f15": -180, "f16": -140, "f17": -330, "f18": -330, "f19": 90, "f20": -460}


def table1(results: Results) -> Table:
    printed = results.published("table1_functions", "function")
    rows = []
    for name, entry in SUITE.items():
        function = problem(name)
        minimum = noiseless_values(function, function.x_opt[np.newaxis])[0] + CEC_BIAS.get(name, 0)
        lower, upper = function.bounds[0]
        ours = {"lower": lower, "upper": upper, "global_min": minimum, "accept": entry.accept}
        for measure, value in ours.items():
            published = printed.loc[name, measure].replace("pi", str(np.pi))
            keys = {"function": name, "reading": "closest"}
            rows.append(result_row(keys, measure, Estimate(round(value, 10)), published))

    def layout(data: pd.DataFrame) -> pd.DataFrame:
        named = data.assign(name=[SUITE[name].title for name in data["function"]])
        return pivot(named, ["function", "name"], ["measure"])

    note = (
        "As we ran them. global_min is our function at its "
        "optimum, plus the CEC 2005 bias. These are definitions, so they get no verdict."
    )
    return Table(
        "table1", pd.DataFrame(rows), "The functions, D = 30 (the paper's Table I)", layout, note
    )


def _average_success(published: Callable[[Keys], Any]) -> dict[str, Measure]:
    def judge(rates: pd.Series, printed: str, _: Keys) -> Verdict:
        return verdicts.mean(rates, printed, PUBLISHED_RUNS)

    by_seed = measures.success_percent_by_seed
    return {"success_rate_percent": Measure(intervals.mean, by_seed, published, judge)}


def _success(results: Results) -> dict[str, Measure]:
    def judge(successes: pd.Series, printed: str, _: Keys) -> Verdict:
        theirs = round(float(printed) / 100 * PUBLISHED_RUNS)
        return verdicts.proportion(int(successes.sum()), len(successes), theirs, PUBLISHED_RUNS)

    rate = SUCCESS._replace(published=looked_up(printed_rates(results)), judge=judge)
    return {"success_rate_percent": rate}


def table2(results: Results) -> Table:
    printed = results.published("table2_fixed_de", "algorithm")
    success, rows = _average_success(looked_up(printed["success_rate_percent"])), []
    for reading in results.settings.readings:
        runs = measures.under_reading(results.runs("protocol"), reading)
        gaps = measures.mean_gaps(runs)[[*FIXED, "TLDE"]]
        for algorithm, count in zip(gaps, measures.times_best(gaps.to_numpy()), strict=True):
            keys, entry = {"algorithm": algorithm, "reading": reading}, printed.loc[algorithm]
            best = Estimate(count, n=len(gaps))
            rows.append(result_row(keys, "num_of_best", best, entry["num_of_best"]))
            if len(own := where(runs, **keys)):
                rows += cell_rows(keys, own, success)
    note = (
        f"{LEGEND} 0503 has F = 0.5 and CR = 0.3. The paper does not define num_of_best; we count "
        "mean errors within 1% of the lowest, all errors below 1e-8 being equal."
    )
    layout = partial(pivot, rows=["measure"], columns=["algorithm"])
    return Table(
        "table2", pd.DataFrame(rows), "TLDE and fixed DE (the paper's Table II)", layout, note
    )


def _adaptive_runs(results: Results) -> pd.DataFrame:
    runs = results.runs("protocol")
    return runs[runs["algorithm"].isin(ADAPTIVE)]


def table3(results: Results) -> Table:
    rows = table_rows(_adaptive_runs(results), ["function", *BY_ALGORITHM], error_measures(results))
    rows = [row for row in rows if pd.notna(row["published"])]
    layout = partial(pivot, rows=["function", "measure"], columns=["algorithm"], spec=".2e")
    return Table("table3", pd.DataFrame(rows), "Final errors (the paper's Table III)", layout)


def table4(results: Results) -> Table:
    runs, printed = _adaptive_runs(results), printed_rates(results).astype(float).unstack()
    averages = printed.loc[runs["function"].unique()].mean().map("{:.2f}".format)
    rows = table_rows(runs, ["function", *BY_ALGORITHM], _success(results))
    overall = table_rows(runs, BY_ALGORITHM, _average_success(looked_up(averages)))
    rows += [{"function": "average"} | row for row in overall]
    note = f"{LEGEND} Published averages are recomputed from the printed columns."
    layout = partial(pivot, rows=["function"], columns=["algorithm"])
    return Table(
        "table4",
        pd.DataFrame(rows),
        "Success rates in percent (the paper's Table IV)",
        layout,
        note,
    )


def table5(results: Results) -> Table:
    printed = results.published("table5_time", "algorithm")["time_s"].astype(float)
    rows = []
    for reading, algorithm in variants(results.settings):
        if algorithm not in ADAPTIVE:
            continue
        keys = {"function": "f8", "algorithm": algorithm, "reading": reading}
        seconds = measures.cpu_seconds_on_f8(results, "protocol", algorithm, reading)
        rows.append(result_row(keys, "time_s", intervals.mean(seconds), printed[algorithm]))
        if algorithm == "TLDE":
            continue
        published = printed[algorithm] / printed["TLDE"]
        for experiment, measure in (
            ("protocol", "time_ratio"),
            ("short_timing", "short_time_ratio"),
        ):
            ratio = intervals.ratio_of_means(
                measures.cpu_seconds_on_f8(results, experiment, algorithm, reading),
                measures.cpu_seconds_on_f8(results, experiment, "TLDE", reading),
            )
            verdict = verdicts.timing_ratio(ratio, published)
            rows.append(result_row(keys, measure, ratio, published, verdict))
    note = (
        f"{LEGEND} Ratios are to TLDE's time: over the whole run, and over the first "
        f"{results.settings.short_timing.generations} generations (twice that for jDE and SDE). "
        "Seconds are not comparable: the paper's are MATLAB's, for an unstated budget."
    )
    layout = partial(pivot, rows=["measure"], columns=["algorithm"])
    return Table("table5", pd.DataFrame(rows), "CPU time on f8 (the paper's Table V)", layout, note)


def fixed_budget(results: Results) -> Table:
    printed = looked_up(results.published("table2_fixed_de", "algorithm")["success_rate_percent"])
    budgets = results.runs("protocol"), measures.until_success(results)
    runs = pd.concat(where(runs, algorithm=name) for name in FIXED for runs in budgets)
    rows = table_rows(runs, ["algorithm", "generations", "reading"], _average_success(printed))
    layout = partial(pivot, rows=["generations"], columns=["algorithm"])
    note = (
        f"{LEGEND} 0503 has F = 0.5 and CR = 0.3. The longer budget is calibrated: it explains "
        "Table II, and is not scored."
    )
    title = "Success rates of the fixed DEs in percent, by budget"
    return Table("fixed_budget", pd.DataFrame(rows), title, layout, note)


def _published_cells(results: Results, runs: pd.DataFrame, key: str) -> pd.DataFrame:
    """Those of Tables III and IV, for each value of a further key."""
    measured = error_measures(results) | _success(results)
    rows = table_rows(runs, ["function", "algorithm", key, "reading"], measured)
    return pd.DataFrame(rows).dropna(subset="published")


def sde_pool(results: Results) -> Table:
    runs = where(results.runs("explanations"), algorithm="SDE")
    runs = runs.assign(stops=np.where(runs["until_success"].eq(True), "on success", "at the end"))
    data = _published_cells(results, runs.sort_values("stops", kind="stable"), "stops")
    layout = partial(pivot, rows=["function", "stops"], columns=["measure"])
    note = (
        f"{LEGEND} Each trial's F derives from the first population's values, which never change. "
        "The run that stops on success has the fixed DEs' long budget. Calibrated, and not scored."
    )
    return Table("sde_pool", data, "SDE with a fixed pool of F", layout, note)


def jde_proposals(results: Results) -> Table:
    runs = results.runs("jde_proposals")
    best = runs["best_at_generation_5000"]
    halfway = runs.assign(best=best, error=runs["error"] - runs["best"] + best, generations=5000)
    halfway = halfway.assign(success=measures.succeeded(halfway))[best.notna()]
    data = _published_cells(results, pd.concat([runs, halfway]), "generations")
    layout = partial(pivot, rows=["function"], columns=["measure", "generations"])
    note = f"{LEGEND} Calibrated, and not scored."
    title = "A jDE that keeps the proposed F and CR even when their trial loses"
    return Table("jde_proposals", data, title, layout, note)


def no_learning(results: Results) -> Table:
    learning = where(results.runs("protocol"), algorithm="TLDE")
    both = pd.concat(
        [
            learning.assign(pairs="learned"),
            measures.without_learning(results).assign(pairs="random"),
        ]
    )
    measured = {"success_rate_percent": SUCCESS, "median": Measure(intervals.median, "error")}
    rows = table_rows(both, ["function", "pairs", "reading"], measured)
    overall = table_rows(both, ["pairs", "reading"], _average_success(lambda keys: None))
    rows += [{"function": "average"} | row for row in overall]
    layout = partial(pivot, rows=["function"], columns=["measure", "pairs"])
    note = (
        "With tau = 1 the pairs of F and CR are random: the fitted reading keeps none, and the "
        "text only one that succeeded in every generation of a period. median: of the errors."
    )
    return Table("no_learning", pd.DataFrame(rows), "TLDE with and without learning", layout, note)


def summary(results: Results, keys: dict[str, Any], runs: pd.DataFrame) -> list[dict[str, Any]]:
    """Of one cell, as in Tables III and IV."""
    errors = error_measures(results)
    if not errors["std"].published(keys):
        del errors["std"]
    return cell_rows(keys, runs, errors | _success(results))


def table2_ours(results: Results) -> Table:
    specs = {"num_of_best": ".0f", "success_rate_percent": ".1f"}
    note = "0503 has F = 0.5 and CR = 0.3. A best result is a mean error within 1% of the lowest."
    return ours_alone(results, table2(results), {"measure": "Measure"}, "algorithm", specs, note)


def table3_ours(results: Results) -> Table:
    rows, specs = {"function": "Function", "measure": "Error"}, {"mean": ".2e", "std": ".2e"}
    note = f"{results.settings.seeds} runs each. The two lowest means are in bold."
    return ours_alone(results, table3(results), rows, "algorithm", specs, note, ("mean", 2))


def table4_ours(results: Results) -> Table:
    specs, note = {"success_rate_percent": ".2f"}, f"{results.settings.seeds} runs each."
    return ours_alone(results, table4(results), {"function": "Function"}, "algorithm", specs, note)


def table5_ours(results: Results) -> Table:
    specs, note = {"time_s": ".2f"}, "The mean of a whole run, on our machine."
    return ours_alone(results, table5(results), {"measure": "F8"}, "algorithm", specs, note)


LABELS = {name: label_of(name) for name in FIXED} | {
    "success_rate_percent": "success in %",
    "num_of_best": "number of best",
    "time_s": "seconds",
}
TABLES = {
    **{table.__name__: table for table in (table1, table2, table3, table4, table5)},
    **{table.__name__: table for table in (table2_ours, table3_ours, table4_ours, table5_ours)},
    "fixed_budget": fixed_budget,
    "sde_pool": sde_pool,
    "jde_proposals": jde_proposals,
    "no_learning": no_learning,
    "claims": lambda results: claims_table(results, claims(results)),
    **further_tables.TABLES,
}
