"""Tables 1 to 3 of the paper, the controls, and what the surrogates are like."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from evoreplica.display.tables import LEGEND, Table, pivot, result_row
from evoreplica.experiment.frames import grouped, where
from evoreplica.experiment.judging import claims_table
from evoreplica.experiment.measuring import Keys, Measure, cell_rows, looked_up, table_rows
from evoreplica.experiment.ours_alone import ours_alone
from evoreplica.experiment.results import Results
from evoreplica.experiment.vocabulary import READINGS
from evoreplica.papers.gp_fst_pso import controls, places
from evoreplica.papers.gp_fst_pso.claims import claims
from evoreplica.papers.gp_fst_pso.design import NAMES, OPTIMA
from evoreplica.problems.gp_fst_pso import SUITE, problem
from evoreplica.stats import intervals, verdicts
from evoreplica.stats.intervals import Estimate
from evoreplica.stats.verdicts import Verdict

PUBLISHED_RUNS = 30
CELL = ("function", "dimension", "optimum", "reading")


def table1(results: Results) -> Table:
    rows = []
    for name in SUITE:
        for reading in READINGS:
            function = problem(name, 2, getattr(results.settings.readings, reading).benchmarks)
            values = dict(zip(("lower", "upper"), function.bounds[0], strict=True))
            values |= {
                "x1_opt": function.x_opt[0],
                "x2_opt": function.x_opt[1],
                "f_opt": function.f_opt,
            }
            keys = {"function": name, "reading": reading}
            rows += [result_row(keys, k, Estimate(round(v, 9) + 0.0)) for k, v in values.items()]
    layout = partial(pivot, rows=["function"], columns=["measure"], spec=".6g")
    note = "As we ran them: as in the authors' code, and as the paper's text intends them."
    return Table(
        "table1", pd.DataFrame(rows), "The benchmarks at D = 2 (the paper's Table 1)", layout, note
    )


def table2(results: Results) -> Table:
    settings, printed = results.settings, results.published("table2", "parameter")["value"]
    ours = {"runs": settings.seeds, "generations": settings.generations, **settings.options}
    ours |= {f"population_{key}": size for key, size in settings.population_sizes.items()}
    rows = [
        result_row(
            {"parameter": name, "reading": "closest"},
            "value",
            Estimate(value),
            printed.get(name, np.nan),
        )
        for name, value in ours.items()
        if name in printed
    ]
    layout = partial(pivot, rows=["parameter"], columns=["measure"])
    note = (
        "Ours under both readings. Also as published: the "
        "instructions +, -, *, /, DUP and SWAP, tournaments of 4, and the best program survives."
    )
    return Table("table2", pd.DataFrame(rows), "The settings (the paper's Table 2)", layout, note)


def _median(results: Results) -> dict[str, Measure]:
    printed = looked_up(results.published("table3", "function", "dimension")["median"])

    def published(keys: Keys) -> str | None:
        return None if keys.get("optimum") == "shifted" else printed(keys)

    def judge(best: pd.Series, theirs: str, _: Keys) -> Verdict:
        return verdicts.median(best, theirs, PUBLISHED_RUNS)

    return {"median": Measure(intervals.median, "best", published, judge)}


def table3(results: Results) -> Table:
    measured, rows, near = _median(results), [], dict.fromkeys(READINGS, 0)
    for keys, runs in grouped(where(results.runs("protocol"), optimum="published"), *CELL):
        del keys["optimum"]
        (median,), f_opt = cell_rows(keys, runs, measured), (runs["best"] - runs["error"]).median()
        ratio = np.float64(median["ours"] - f_opt) / (median["published"] - f_opt)
        near[keys["reading"]] += 0.1 <= ratio <= 10
        rows += [median, result_row(keys, "error_ratio", Estimate(ratio, n=len(runs)))]
    note = (
        f"{LEGEND} error_ratio is our median's distance from the optimal value over the published "
        f"one's. Of {len(rows) // 4} cells, it is within a factor of 10 in {near['closest']} under "
        f"the authors' code and {near['literal']} as written."
    )
    layout = partial(pivot, rows=CELL[:2], columns=["measure"])
    return Table("table3", pd.DataFrame(rows), "Median fitness (the paper's Table 3)", layout, note)


def table3_ours(results: Results) -> Table:
    table, note = table3(results), f"{results.settings.seeds} runs each, with D variables."
    table = replace(table, data=table.data.assign(D=table.data["dimension"].map("D = {:g}".format)))
    return ours_alone(results, table, {"function": "Function"}, "D", {"median": ".2e"}, note)


def control_medians(results: Results) -> Table:
    columns = [*controls.ERRORS, "last_error", "lowest_error_seen", "evaluations"]
    medians = {column: Measure(intervals.median, column) for column in columns}
    rows = table_rows(results.runs("protocol"), CELL, medians)
    data = pd.DataFrame(rows).sort_values(["reading", "optimum"], kind="stable")
    note = (
        "Medians of f minus its optimal value. error is what Table 3 reports; fresh_error comes "
        "from solving the final surrogate again; random search and FST-PSO get each run's own "
        "number of true evaluations. control_tests.csv holds the Holm-corrected tests."
    )
    layout = partial(pivot, rows=["optimum", *CELL[:2]], columns=["measure"], spec=".2g")
    return Table("controls", data, "GP-FST-PSO and its controls", layout, note)


def _test_rows(results: Results) -> Iterator[dict[str, Any]]:
    for reading in READINGS:
        families = {("published", "shifted_error"): controls.against_shifted(results, reading)}
        for optimum in OPTIMA:
            for control in list(controls.ERRORS)[1:]:
                families[optimum, control] = controls.against(results, reading, optimum, control)
        for (optimum, control), family in families.items():
            for (function, dimension), test in family.items():
                keys = dict(zip(CELL, (function, dimension, optimum, reading), strict=True))
                yield keys | {"control": control, "gp_is_lower": test.lower, "p_holm": test.p_value}


_SHAPE_NOTE = (
    "distance: median from the surrogate's minimum to the nearest true one, as a share of the "
    "diagonal. correlation: median Spearman correlation with f on 1,024 uniform points. "
    "poles_percent: surrogates in which we found a pole inside the box."
)


def _shapes(runs: pd.DataFrame) -> pd.DataFrame:
    measured = {name: Measure(intervals.median, name) for name in ("distance", "correlation")}
    measured["poles_percent"] = Measure(intervals.percent, "has_pole")
    return pd.DataFrame(table_rows(runs, CELL, measured))


def surrogates(results: Results) -> Table:
    layout = partial(pivot, rows=CELL[:3], columns=["measure"])
    title = "The final surrogates of the runs behind Table 3"
    return Table("surrogates", _shapes(results.runs("protocol")), title, layout, _SHAPE_NOTE)


def pictured(results: Results) -> Table:
    layout = partial(pivot, rows=CELL[:1], columns=["measure"])
    title = "The final surrogates with Fig. 3's configuration"
    return Table("pictured", _shapes(results.runs("pictured")), title, layout, _SHAPE_NOTE)


def near_the_optimum(results: Results) -> Table:
    """With two variables, as in Fig. 3."""
    settings = results.settings
    table3_runs = where(
        results.runs("protocol"), reading="closest", optimum="published", dimension=2
    )
    runs = pd.concat(
        [table3_runs.assign(runs="Table 3"), results.runs("pictured").assign(runs="Fig. 3")]
    )
    runs = runs.assign(
        near=runs["distance"] <= places.NEAR[0], isolated=places.isolated(runs, settings)
    )

    def by_chance(own: pd.DataFrame) -> Estimate:
        return Estimate(
            places.chance(own["function"].iloc[0], 2, settings.readings.closest.benchmarks)
        )

    measured = {name: Measure(intervals.percent, name) for name in ("near", "isolated")}
    rows = table_rows(
        runs, ["function", "runs", "reading"], {"chance": Measure(by_chance)} | measured
    )
    layout = partial(pivot, rows=["runs", "function"], columns=["measure"], spec=".3g")
    note = (
        "In percent, under the authors' code. chance: of random points, those within 5% of the "
        "diagonal of a true minimum. near: of surrogates, those whose minimum is. isolated: those "
        "that are not as low a quarter of the box away, along an axis or a diagonal."
    )
    return Table("places", pd.DataFrame(rows), "Where the surrogates are lowest", layout, note)


def program(results: Results) -> Table:
    theirs = results.published("program_runs").astype({"reported_min_loss": float})
    ours = pd.concat([results.runs("protocol"), results.runs("off_origin")])
    ours = where(ours, dimension=2, reading="closest").merge(
        theirs[["function", "optimum"]].drop_duplicates()
    )

    def losses(keys: Keys) -> pd.Series:
        return where(theirs, function=keys["function"], optimum=keys["optimum"])[
            "reported_min_loss"
        ]

    def judge(best: pd.Series, median: float, keys: Keys) -> Verdict:
        return verdicts.median(best, f"{median:.6e}", len(losses(keys)))

    median = Measure(intervals.median, "best", lambda keys: losses(keys).median(), judge)
    rows = table_rows(ours, CELL, {"median": median})
    layout = partial(pivot, rows=["function", "optimum"], columns=["measure"], theirs="program")
    note = (
        "The program's is the median of ten runs of github.com/gpietrop/SurMod-GP-FST-PSO at "
        "9af00c2, with two variables. ≠ would mark a difference. "
        "A C port of the swarm stood in for the "
        "fst-pso package, whose point it gave in 128 of 130 solves. published: the optimum is at "
        "the origin, as in that code. printed: at (1, 1). shifted: elsewhere."
    )
    return Table(
        "program", pd.DataFrame(rows), "Our method beside the authors' program", layout, note
    )


def summary(results: Results, keys: dict[str, Any], runs: pd.DataFrame) -> list[dict[str, Any]]:
    """Of one cell, as in Table 3, which has no shifted optima."""
    return cell_rows(keys, runs, _median(results))


LABELS = NAMES | {"poles_percent": "poles in %", "fst_pso_error": "FST-PSO error"}
TABLES = {
    **{table.__name__: table for table in (table1, table2, table3, surrogates, pictured, program)},
    "table3_ours": table3_ours,
    "places": near_the_optimum,
    "controls": control_medians,
    "control_tests": lambda results: Table("control_tests", pd.DataFrame(_test_rows(results))),
    "claims": lambda results: claims_table(results, claims(results)),
}
