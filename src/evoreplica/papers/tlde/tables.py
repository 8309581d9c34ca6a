"""Tables I to V of the paper, from our runs."""

from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from evoreplica.core.problem import noiseless_values
from evoreplica.display.tables import LEGEND, Table, pivot, result_row
from evoreplica.experiment.frames import grouped, where
from evoreplica.experiment.judging import claims_table
from evoreplica.experiment.results import Results
from evoreplica.papers.tlde import further_tables, measures
from evoreplica.papers.tlde.claims import claims
from evoreplica.papers.tlde.design import ADAPTIVE, FIXED, label_of, variants
from evoreplica.papers.tlde.further_tables import error_rows
from evoreplica.papers.tlde.measures import PUBLISHED_RUNS, printed_rates
from evoreplica.problems.tlde import SUITE, problem
from evoreplica.stats import intervals, verdicts
from evoreplica.stats.intervals import Estimate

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
        "As we ran them, with the published entry in brackets. global_min is our function at its "
        "optimum, plus the CEC 2005 bias. These are definitions, so they get no verdict."
    )
    return Table("table1", pd.DataFrame(rows), "Table I: the functions, D = 30", layout, note)


def _average_success_row(runs: pd.DataFrame, keys: dict[str, Any], printed: str) -> dict[str, Any]:
    rates = measures.success_percent_by_seed(runs)
    verdict = verdicts.mean(rates, printed, PUBLISHED_RUNS)
    return result_row(keys, "success_rate_percent", intervals.mean(rates), printed, verdict)


def table2(results: Results) -> Table:
    printed = results.published("table2_fixed_de", "algorithm")
    rows = []
    for reading in results.settings.readings:
        runs = measures.under_reading(results.runs("protocol"), reading)
        gaps = measures.mean_gaps(runs)[[*FIXED, "TLDE"]]
        for algorithm, count in zip(gaps, measures.times_best(gaps.to_numpy()), strict=True):
            keys, entry = {"algorithm": algorithm, "reading": reading}, printed.loc[algorithm]
            best = Estimate(count, n=len(gaps))
            rows.append(result_row(keys, "num_of_best", best, entry["num_of_best"]))
            if len(own := where(runs, **keys)):
                rows.append(_average_success_row(own, keys, entry["success_rate_percent"]))
    note = (
        f"{LEGEND} 0503 has F = 0.5 and CR = 0.3. The paper does not define num_of_best; we count "
        "mean errors within 1% of the lowest, all errors below 1e-8 being equal."
    )
    layout = partial(pivot, rows=["measure", "reading"], columns=["algorithm"])
    return Table("table2", pd.DataFrame(rows), "Table II: TLDE and fixed DE", layout, note)


def _adaptive_runs(results: Results) -> pd.DataFrame:
    runs = results.runs("protocol")
    return runs[runs["algorithm"].isin(ADAPTIVE)]


def table3(results: Results) -> Table:
    printed = results.published("table3_errors", "function", "algorithm")
    rows = []
    for keys, runs in grouped(_adaptive_runs(results), "function", *BY_ALGORITHM):
        cell = keys["function"], keys["algorithm"]
        if cell in printed.index:
            rows += error_rows(keys, runs["error"], printed.loc[cell])
    layout = partial(pivot, rows=["function", "measure"], columns=BY_ALGORITHM, spec=".2e")
    return Table("table3", pd.DataFrame(rows), "Table III: final errors", layout)


def _success_row(keys: dict[str, Any], runs: pd.DataFrame, printed: pd.Series) -> dict[str, Any]:
    cell, rate = (keys["function"], keys["algorithm"]), intervals.percent(runs["success"])
    if cell not in printed.index:
        return result_row(keys, "success_rate_percent", rate)
    theirs = round(float(printed[cell]) / 100 * PUBLISHED_RUNS)
    verdict = verdicts.proportion(int(runs["success"].sum()), len(runs), theirs, PUBLISHED_RUNS)
    return result_row(keys, "success_rate_percent", rate, printed[cell], verdict)


def table4(results: Results) -> Table:
    printed, cells = (
        printed_rates(results),
        grouped(_adaptive_runs(results), "function", *BY_ALGORITHM),
    )
    rows = [_success_row(keys, runs, printed) for keys, runs in cells]
    for (algorithm, reading), runs in _adaptive_runs(results).groupby(BY_ALGORITHM, sort=False):
        keys = {"function": "average", "algorithm": algorithm, "reading": reading}
        column = printed.xs(algorithm, level="algorithm")[runs["function"].unique()]
        rows.append(_average_success_row(runs, keys, f"{column.astype(float).mean():.2f}"))
    note = f"{LEGEND} Published averages are recomputed from the printed columns."
    layout = partial(pivot, rows=["function"], columns=BY_ALGORITHM)
    return Table("table4", pd.DataFrame(rows), "Table IV: success rates in percent", layout, note)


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
    layout = partial(pivot, rows=["measure"], columns=BY_ALGORITHM)
    return Table("table5", pd.DataFrame(rows), "Table V: CPU time on f8", layout, note)


def fixed_budget(results: Results) -> Table:
    printed, rows = results.published("table2_fixed_de", "algorithm")["success_rate_percent"], []
    for name in FIXED:
        for runs in (results.runs("protocol"), measures.until_success(results)):
            own = where(runs, algorithm=name)
            keys = {"algorithm": name, "generations": own["generations"].iloc[0]}
            rows.append(_average_success_row(own, keys | {"reading": "closest"}, printed[name]))
    layout = partial(pivot, rows=["generations"], columns=["algorithm"])
    note = (
        f"{LEGEND} 0503 has F = 0.5 and CR = 0.3. The longer budget is calibrated: it explains "
        "Table II, and is not scored."
    )
    title = "Success rates of the fixed DEs in percent, by budget"
    return Table("fixed_budget", pd.DataFrame(rows), title, layout, note)


def sde_pool(results: Results) -> Table:
    runs, rows = where(results.runs("explanations"), algorithm="SDE"), []
    runs = runs.assign(stops=np.where(runs["until_success"].eq(True), "on success", "at the end"))
    for keys, own in grouped(
        runs.sort_values("stops", kind="stable"), "function", "algorithm", "stops", "reading"
    ):
        rows += [row for row in summary(results, keys, own) if pd.notna(row["published"])]
    layout = partial(pivot, rows=["function", "stops"], columns=["measure"])
    note = (
        f"{LEGEND} Each trial's F derives from the first population's values, which never change. "
        "The run that stops on success has the fixed DEs' long budget. Calibrated, and not scored."
    )
    return Table("sde_pool", pd.DataFrame(rows), "SDE with a fixed pool of F", layout, note)


def jde_proposals(results: Results) -> Table:
    runs = results.runs("jde_proposals")
    best = runs["best_at_generation_5000"]
    halfway = runs.assign(best=best, error=runs["error"] - runs["best"] + best, generations=5000)
    halfway = halfway.assign(success=measures.succeeded(halfway))[best.notna()]
    cells = grouped(pd.concat([runs, halfway]), "function", "algorithm", "generations", "reading")
    rows = [row for keys, own in cells for row in summary(results, keys, own)]
    layout = partial(pivot, rows=["function"], columns=["measure", "generations"])
    note = f"{LEGEND} Calibrated, and not scored."
    title = "A jDE that keeps the proposed F and CR even when their trial loses"
    return Table(
        "jde_proposals", pd.DataFrame(rows).dropna(subset="published"), title, layout, note
    )


def no_learning(results: Results) -> Table:
    learning = where(results.runs("protocol"), algorithm="TLDE")
    both = pd.concat(
        [
            learning.assign(pairs="learned"),
            measures.without_learning(results).assign(pairs="random"),
        ]
    )
    rows = [
        result_row(keys, measure, estimate)
        for keys, runs in grouped(both, "function", "pairs", "reading")
        for measure, estimate in (
            ("success_rate_percent", intervals.percent(runs["success"])),
            ("median", intervals.median(runs["error"])),
        )
    ]
    for keys, runs in grouped(both, "pairs", "reading"):
        rate = intervals.mean(measures.success_percent_by_seed(runs))
        rows.append(result_row({"function": "average"} | keys, "success_rate_percent", rate))
    layout = partial(pivot, rows=["reading", "function"], columns=["measure", "pairs"])
    note = (
        "With tau = 1 the pairs of F and CR are random: closest keeps none, and literal only one "
        "that succeeded in every generation of a period. median: of the errors."
    )
    return Table("no_learning", pd.DataFrame(rows), "TLDE with and without learning", layout, note)


def summary(results: Results, keys: dict[str, Any], runs: pd.DataFrame) -> list[dict[str, Any]]:
    """Of one cell, as in Tables III and IV."""
    cell = keys["function"], keys["algorithm"]
    errors = results.published("table3_errors", "function", "algorithm")
    if cell in errors.index:
        rows = error_rows(keys, runs["error"], errors.loc[cell])
    else:
        rows = [result_row(keys, "mean", intervals.mean(runs["error"]))]
    return [*rows, _success_row(keys, runs, printed_rates(results))]


LABELS = {name: label_of(name) for name in FIXED} | {
    "success_rate_percent": "success in %",
    "num_of_best": "number of best",
    "time_s": "seconds",
}
TABLES = {
    "table1": table1,
    "table2": table2,
    "table3": table3,
    "table4": table4,
    "table5": table5,
    "fixed_budget": fixed_budget,
    "sde_pool": sde_pool,
    "jde_proposals": jde_proposals,
    "no_learning": no_learning,
    "claims": lambda results: claims_table(results, claims(results)),
    **further_tables.TABLES,
}
