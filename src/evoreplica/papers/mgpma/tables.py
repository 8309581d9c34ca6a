"""Tables 1 to 4 of the paper, ordinary rank tests, and the ablations."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from evoreplica.display.phrases import outcomes
from evoreplica.display.rank_tables import Rankings, posthoc_table, rank_table
from evoreplica.display.tables import LEGEND, Table, pivot, result_row
from evoreplica.experiment.frames import where
from evoreplica.experiment.judging import claims_table
from evoreplica.experiment.measuring import Keys, Measure, Row, cell_rows, looked_up, table_rows
from evoreplica.experiment.ours_alone import ours_alone
from evoreplica.experiment.results import Results
from evoreplica.experiment.vocabulary import READINGS
from evoreplica.papers.mgpma import measures, niching, niching_claims
from evoreplica.papers.mgpma.claims import claims
from evoreplica.papers.mgpma.design import NICHING, NUMBERS
from evoreplica.papers.mgpma.measures import CONTESTANTS, PUBLISHED_RUNS
from evoreplica.problems import cec2015
from evoreplica.problems.mgpma import problem
from evoreplica.stats import intervals, ranks, verdicts
from evoreplica.stats.intervals import Estimate
from evoreplica.stats.verdicts import Verdict

BETTER = ("better", "worse")
CELL = ("function", "algorithm", "reading")
TABLE4_NOTE = (
    "The printed p = 0.022 follows from the statistic as the KEEL software computes it, with a "
    "division misplaced; that form also rejects on pure noise. The proper test is the row "
    "above it. reject is 1 where Holm's procedure finds a difference from the best algorithm. "
    "Its z follows the paper, with a standard error that ignores that a function's aligned "
    "scores sum to zero. With the best as the control, it finds a difference in about 16% of "
    "pure-noise tables of this size at the 5% level. Dunn's p is the same test by "
    "scikit-posthocs, which corrects for ties."
)


def table1(results: Results) -> Table:
    rows = []
    for number in NUMBERS:
        function = problem(f"c{number}", variant=results.settings.variant)
        keys = {"function": number, "reading": "closest"}
        rows += [
            result_row(keys, "parameters", Estimate(function.dim), cec2015.DIM),
            result_row(
                keys, "minimum", Estimate(round(float(function(function.x_opt)), 9)), 100 * number
            ),
        ]
    layout = partial(pivot, rows=["function"], columns=["measure"], spec=".6g")
    note = "The minimum is our function at its optimum."
    return Table("table1", pd.DataFrame(rows), "The functions (the paper's Table 1)", layout, note)


def table2(results: Results) -> Table:
    ours, rows = dict(results.settings.options), []
    ours["crossover_rate"] = round(
        1 - float(ours["mutation_rate"]) - float(ours["reproduction_rate"]), 9
    )
    for name, printed in results.published("table2").itertuples(index=False):
        keys = {"parameter": name, "reading": "closest"}
        rows.append(result_row(keys, "value", Estimate(float(ours[name])), printed))
    layout = partial(pivot, rows=["parameter"], columns=["measure"])
    note = (
        "Also as published: 90% of the leaves are "
        "constants from [-1, 1], one elite in 100, and lexicographic pressure."
    )
    return Table(
        "table2", pd.DataFrame(rows), "The configuration (the paper's Table 2)", layout, note
    )


def _table3_measures(results: Results) -> dict[str, Measure]:
    printed = looked_up(results.published("table3", "function", "algorithm")["value"])

    def published(keys: Keys) -> str | None:
        is_padded = keys["algorithm"] == NICHING and printed(keys)  # in its fourth digits
        return f"{float(printed(keys)):.2e}" if is_padded else printed(keys)

    def judge(measure: str, best: pd.Series, theirs: str, keys: Keys) -> Verdict:
        if results.settings.instance != "official" or keys["algorithm"] == "DEsPA":
            return Verdict.NOT_COMPARABLE
        if measure == "median":
            return verdicts.median(best, theirs, PUBLISHED_RUNS)
        number = int(keys["function"])
        worst = measures.worst_results(results).get(number, best.max())
        return verdicts.mean_of_minima(best, theirs, PUBLISHED_RUNS, 100 * number, worst)

    estimates = {"value": intervals.mean, "median": intervals.median}
    return {n: Measure(by, "best", published, partial(judge, n)) for n, by in estimates.items()}


def summary(results: Results, keys: Keys, runs: pd.DataFrame) -> list[Row]:
    """Of one cell, as in Table 3, which has no ablations."""
    return cell_rows(keys, runs, _table3_measures(results))


def _named_as_printed(rows: pd.DataFrame) -> pd.DataFrame:
    return rows.assign(function=rows["function"].map("c{}".format))


def table3(results: Results) -> Table:
    runs = measures.protocol(results)
    rows = table_rows(runs[runs["algorithm"].isin(CONTESTANTS)], CELL, _table3_measures(results))
    note = (
        f"{LEGEND} The CSV also has our medians, since several published figures appear to be "
        "medians. DEsPA's come from another instance, and are not compared. The method's own "
        "are taken as three digits. As written, its budget is counted as the paper does."
    )

    def layout(data: pd.DataFrame) -> pd.DataFrame:
        means = where(_named_as_printed(data), measure="value")
        rivals = means[means["algorithm"] != NICHING]
        blocks = (
            pd.concat([rivals, where(means, algorithm=NICHING, reading=r)]).assign(reading=r)
            for r in reversed(READINGS)
        )
        return pivot(pd.concat(blocks), ["function"], ["algorithm"], ".5g")

    instance = results.settings.instance
    title = f"Mean best fitness (MBFV) on the {instance} instance (the paper's Table 3)"
    return Table("table3", pd.DataFrame(rows), title, layout, note)


def table3_ours(results: Results) -> Table:
    table, rows = table3(results), {"function": "Function"}
    table = replace(table, data=_named_as_printed(table.data))
    note = f"{results.settings.seeds} runs of each algorithm."
    return ours_alone(results, table, rows, "algorithm", {"value": ".3e"}, note)


def rank_tests(scores: pd.DataFrame) -> Iterator[tuple[str, str, float]]:
    """Each figure of Table 4, with its algorithm or test, and its measure."""
    omnibus = {
        "Aligned Friedman": ranks.aligned_friedman(scores),
        "Aligned Friedman as in KEEL": ranks.aligned_friedman(scores, as_in_keel=True),
        "Iman-Davenport": ranks.iman_davenport(scores),
        "Friedman": ranks.friedman(scores),
    }
    holm = ranks.holm_against_best(scores)
    values = holm.assign(p_dunn=ranks.dunn_against(scores, holm.index[-1])).to_dict("index")
    for name, found in (values | {name: test._asdict() for name, test in omnibus.items()}).items():
        yield from ((name, key, value) for key, value in found.items() if not np.isnan(value))


def _table4_rows(
    results: Results, scores: pd.DataFrame, reading: str, exact: bool
) -> Iterator[dict[str, Any]]:
    printed = results.published("table4", "algorithm").replace({"reject": {"No": "0", "Yes": "1"}})
    (omnibus,) = results.published("table4_omnibus")["p_value"]
    printed.loc["Aligned Friedman as in KEEL", "p_value"] = omnibus
    for name, measure, value in rank_tests(scores):
        theirs = printed.to_dict("index").get(name, {}).get(measure, np.nan)
        compared = exact and pd.notna(theirs)
        verdict = verdicts.recomputed(value, theirs) if compared else Verdict.NOT_COMPARABLE
        keys = {"algorithm": name, "reading": reading}
        yield result_row(keys, measure, Estimate(value, n=len(scores)), theirs, verdict)


def table4_published(results: Results) -> Table:
    rows = list(_table4_rows(results, measures.printed_scores(results), "closest", exact=True))
    layout = partial(pivot, rows=["algorithm"], columns=["measure"], spec=".3f")
    title = "Table 4, recomputed from the printed Table 3 rounded to three digits"
    return Table("table4_published", pd.DataFrame(rows), title, layout, f"{LEGEND} {TABLE4_NOTE}")


def _against_printed(results: Results, reading: str) -> pd.DataFrame:
    """As in the paper: our method's means beside the competitors' printed ones, if they apply."""
    if results.settings.instance != "official":
        return measures.our_scores(results, reading)
    return measures.beside_the_printed(results, measures.contest(results, reading))


def table4(results: Results) -> Table:
    rows = [
        row
        for reading in READINGS
        for row in _table4_rows(results, _against_printed(results, reading), reading, exact=False)
    ]

    def layout(data: pd.DataFrame) -> pd.DataFrame:
        main_first = data.sort_values("reading", ascending=False, kind="stable")
        return pivot(main_first, ["algorithm"], ["measure"], ".4g")

    title = f"The rank tests on the {results.settings.instance} instance (the paper's Table 4)"
    rivals = "printed ones" if results.settings.instance == "official" else "from our reruns"
    note = "From means rounded to three digits, as in the paper; the competitors' "
    note += f"are {rivals}."
    return Table("table4", pd.DataFrame(rows), title, layout, f"{note} {TABLE4_NOTE}")


def table4_ours(results: Results) -> Table:
    scores = measures.our_scores(results, reading := results.about.main_reading)
    data = pd.DataFrame(_table4_rows(results, scores, reading, exact=False))
    table = replace(table4(results), data=data[data["algorithm"] != "Aligned Friedman as in KEEL"])
    specs = dict.fromkeys(("rank", "z", "p_value", "holm_level"), ".3f") | {"reject": ".0f"}
    note = (
        "From our runs of all five algorithms, with means to three digits. reject is 1 where "
        "Holm's procedure finds a difference from the best. The last rows test all five at once."
    )
    return ours_alone(results, table, {"algorithm": "Algorithm"}, "measure", specs, note)


def short_searches(results: Results) -> Table:
    runs = results.runs("short_searches").astype({"function": int})
    rows = table_rows(runs, CELL, {"value": _table3_measures(results)["value"]})
    row = ranks.holm_against_best(measures.beside_the_printed(results, runs)).loc[NICHING]
    theirs = results.published("table4", "algorithm").loc[NICHING]
    keys = {"function": "all", "algorithm": NICHING, "reading": "literal"}
    rows += [result_row(keys, m, Estimate(row[m]), theirs[m]) for m in ("rank", "p_value")]

    def layout(data: pd.DataFrame) -> pd.DataFrame:
        return pivot(
            data.replace({"measure": {"value": "MBFV"}}), ["function", "measure"], [], ".4g"
        )

    note = f"{LEGEND} The rank and p are those of Table 4's test. Calibrated, and not scored."
    title = "Searches of 100 calls, charged as steps and not written back"
    return Table("short_searches", pd.DataFrame(rows), title, layout, note)


def ablations(results: Results) -> Table:
    runs = where(measures.protocol(results), reading="closest")
    runs = runs[runs["algorithm"].isin([NICHING, *results.settings.ablations])]
    errors = {by.__name__: Measure(by, "error") for by in (intervals.median, intervals.mean)}
    rows = table_rows(runs, CELL, errors)
    tests = {
        name: measures.against(results, "closest", name) for name in results.settings.ablations
    }
    note = "Errors at equal calls. " + " ".join(
        f"Against '{name}' the whole method is {outcomes(family, 'functions', BETTER)}."
        for name, family in tests.items()
    )
    layout = partial(pivot, rows=["function", "measure"], columns=["algorithm"])
    return Table("ablations", pd.DataFrame(rows), "Niching MG-PMA without its parts", layout, note)


def budget(results: Results) -> Table:
    runs = where(measures.protocol(results), algorithm=NICHING)
    runs = runs.reindex(columns=[*CELL, "evaluations", "steps", "generations"])
    columns = {"calls": "evaluations", "steps": "steps", "generations": "generations"}
    rows = table_rows(runs, CELL, {n: Measure(intervals.median, c) for n, c in columns.items()})
    layout = partial(pivot, rows=["function"], columns=["measure"], spec=",.0f")
    note = (
        "Medians per run. calls: of the function. steps: the paper's count, which is the new "
        "individuals and the steps of the local searches."
    )
    return Table("budget", pd.DataFrame(rows), f"What {NICHING} spends", layout, note)


def _rankings(results: Results) -> Rankings:
    return [({"reading": reading}, measures.mean_errors(results, reading)) for reading in READINGS]


LABELS = {"p_value": "p", "p_holm": "Holm's p", "p_dunn": "Dunn's p", "holm_level": "Holm's level"}
TABLES = {
    **{
        f.__name__: f for f in (table1, table2, table3, table4, table4_published, ablations, budget)
    },
    **{f.__name__: f for f in (table3_ours, table4_ours, short_searches)},
    **niching.TABLES,
    "niching_claims": lambda results: claims_table(
        results, niching_claims.claims(results), with_sweep=False
    ),
    "ranks": lambda results: rank_table(_rankings(results)),
    "posthoc": lambda results: posthoc_table(_rankings(results)),
    "claims": lambda results: claims_table(results, claims(results)),
}
