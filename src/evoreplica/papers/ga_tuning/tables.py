"""Tables 1 and 2 of the paper, each cell's winner, and the experiments behind Section 2.4."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import chain
from typing import Any

import numpy as np
import pandas as pd

from evoreplica.display.tables import LEGEND, Table, as_text, pivot, result_row
from evoreplica.experiment.frames import where
from evoreplica.experiment.judging import claims_table
from evoreplica.experiment.measuring import Keys, Measure, Row, cell_rows, table_rows
from evoreplica.experiment.ours_alone import ours_alone
from evoreplica.experiment.results import Results
from evoreplica.papers.ga_tuning import measures
from evoreplica.papers.ga_tuning.claims import claims
from evoreplica.papers.ga_tuning.design import NAMES
from evoreplica.papers.ga_tuning.duels import PUBLISHED_RUNS
from evoreplica.papers.ga_tuning.measures import STATISTICS
from evoreplica.papers.ga_tuning.race import PARAMETERS, TABLE_KEYS
from evoreplica.problems.ga_tuning import SUITE, problem
from evoreplica.stats import intervals, verdicts
from evoreplica.stats.intervals import Estimate
from evoreplica.stats.verdicts import Verdict

CLOSE = 10  # points of SR
_PROGRAM_TYPES = {"unique": float, "generations": float}


def table1(results: Results) -> Table:
    lowest = results.all_runs.query("c <= 4 and centred != True").groupby("function")["error"].min()
    rows = []
    for name, entry in SUITE.items():
        f_opt = problem(name).f_opt
        values = {"lower": entry.lower, "upper": entry.upper, "f_at_x_min": round(f_opt, 12)}
        if name in lowest:
            values["lowest_f_seen"] = round(f_opt + lowest[name], 12)
        keys = {"function": name, "reading": "closest"}
        rows += [result_row(keys, measure, Estimate(value)) for measure, value in values.items()]

    def layout(data: pd.DataFrame) -> pd.DataFrame:
        optima = [SUITE[name].x_opt for name in data["function"]]
        points = [
            ", ".join(f"{x:.4g}" for x in x_opt) + ", ..." * (len(x_opt) == 1) for x_opt in optima
        ]
        lengths = [len(x_opt) if len(x_opt) > 1 else "any" for x_opt in optima]
        return pivot(
            data.assign(c=lengths, x_min=points), ["function", "c", "x_min"], ["measure"], ".5g"
        )

    note = "Domains and x_min are the paper's. The values of f are ours; the last is over our runs."
    return Table(
        "table1", pd.DataFrame(rows), "The test functions (the paper's Table 1)", layout, note
    )


def table2_layout(data: pd.DataFrame) -> pd.DataFrame:
    return pivot(data.sort_values("reading", kind="stable"), TABLE_KEYS[:3], ["function"], ".0f")


def _short_of_the_best(success: pd.Series, published: int, _: Keys) -> Verdict:
    """For one parameterisation. Table 2 prints the best one's rate, which it may fall below."""
    verdict = verdicts.proportion(success.sum(), len(success), published, PUBLISHED_RUNS)
    falls_short = verdict == Verdict.DIFFERS and 100 * success.mean() < published
    return Verdict.NOT_COMPARABLE if falls_short else verdict


def _judged_rate(results: Results) -> dict[str, Measure]:
    printed = measures.published_sr(results)
    rate = STATISTICS["sr"]._replace(
        published=lambda keys: printed.get(tuple(keys[key] for key in TABLE_KEYS)),
        judge=_short_of_the_best,
    )
    return {"sr": rate}


def _fresh_rates(results: Results, *experiments: str) -> Iterator[Row]:
    finals = pd.concat(map(results.runs, experiments))
    rows = table_rows(finals, [*TABLE_KEYS, *PARAMETERS, "reading"], _judged_rate(results))
    return (row for row in rows if pd.notna(row["published"]))


def _statistics(*names: str) -> dict[str, Measure]:
    return {name: STATISTICS[name] for name in names}


def _highest_counts(results: Results) -> Iterator[dict[str, Any]]:
    """A run that was not made counts as a failure, except for the interval's upper end."""
    printed, full = measures.published_sr(results), results.settings.seeds
    for best in measures.highest(results).reset_index().to_dict("records"):
        if (theirs := printed.get(tuple(best[key] for key in TABLE_KEYS))) is not None:
            count, made = best["successes"], intervals.proportion(best["successes"], best["runs"])
            rate = intervals.proportion(count, full)._replace(high=made.high, n=made.n).times(100)
            keys = {key: best[key] for key in TABLE_KEYS + PARAMETERS}
            keys |= {"r": best["r"] or np.nan, "reading": "closest"}
            verdict = verdicts.proportion(count, full, theirs, PUBLISHED_RUNS)
            yield result_row(keys, "sr", rate, theirs, verdict)


def _cells(results: Results) -> pd.DataFrame:
    """Those of Table 2 in the paper's order, each with the parameters that it comes from."""
    is_highest = results.settings.table2 == "highest"
    rows = (
        _highest_counts(results) if is_highest else _fresh_rates(results, "winners", "long_shots")
    )
    place = {cell: number for number, cell in enumerate(measures.published_sr(results))}
    rows = chain(rows, _fresh_rates(results, "literal"))
    return pd.DataFrame(sorted(rows, key=lambda row: place[tuple(row[key] for key in TABLE_KEYS)]))


def table2(results: Results) -> Table:
    ours = {
        "highest": "the highest count that a race among them finds. Like the paper's it is a "
        "maximum, and so runs high; runs that the race did not make count as failures",
        "fresh": "the rate, on fresh seeds, of the one that leads a race among them",
    }
    note = (
        f"{LEGEND} The published figure is the highest count of successes among a cell's 24 or 72 "
        f"parameterisations. Under the author's code, ours is {ours[results.settings.table2]}. "
        "As written, it is the winner's rate on fresh seeds. A fresh rate that falls short of the "
        "published maximum is not comparable."
    )
    title = "Success rate of the best parameterisation, in percent (the paper's Table 2)"
    return Table("table2", _cells(results).drop(columns=PARAMETERS), title, table2_layout, note)


def table2_ours(results: Results) -> Table:
    rows = {"variation": "Variation", "selection": "π", "c": "c"}
    note = (
        "The highest SR that our race finds among a cell's parameterisations; π is the selection."
    )
    table = table2(results)
    data = table.data.sort_values("function", key=lambda names: names.str.lower(), kind="stable")
    table = replace(table, data=data.reset_index(drop=True))
    return ours_alone(results, table, rows, "function", {"sr": ".0f"}, note)


def winners(results: Results) -> Table:
    finals = pd.concat([results.runs("winners"), results.runs("literal")])
    rows = table_rows(finals, [*TABLE_KEYS, *PARAMETERS, "reading"], STATISTICS)

    def layout(data: pd.DataFrame) -> pd.DataFrame:
        """The parameters come last, since LaTeX repeats the leading columns in every part."""
        shown = data.query("reading == 'closest'").astype({"r": object}).fillna({"r": "–"})
        wide = pivot(shown, TABLE_KEYS + PARAMETERS, ["measure"])
        return wide[sorted(wide, key=PARAMETERS.__contains__)]

    note = (
        "On fresh seeds, so these rates are no maxima. AUS and the errors in f (df) and x (dx) are "
        "over the successful runs; sd is their spread. The CSV also holds them as written."
    )
    return Table("winners", pd.DataFrame(rows), "Each cell's winner", layout, note)


def outliers(results: Results) -> Table:
    cells = where(_cells(results), reading="closest").drop(columns=["reading", "measure"])
    far = cells[(cells["ours"] - cells["published"]).abs().round(6) > CLOSE]
    title = f"The {len(far)} of {len(cells)} cells of Table 2 that are over {CLOSE} points off"
    note = "With the parameters that gave ours, in n runs."
    return Table("outliers", far[sorted(far, key=PARAMETERS.__contains__)], title, as_text, note)


def scaling(results: Results) -> Table:
    rows = table_rows(results.runs("scaling"), ["c", "reading"], _statistics("sr", "aus", "aus_sd"))
    fit = measures.exponent(results)
    verdict = verdicts.fitted(fit, measures.PUBLISHED_EXPONENT, measures.PUBLISHED_EXPONENT_ERROR)
    keys = {"c": "all", "reading": "closest"}
    rows.append(result_row(keys, "exponent", fit, measures.PUBLISHED_EXPONENT, verdict))
    layout = partial(pivot, rows=["c"], columns=["measure"])
    title = "AUS against c on Ackley (random reset, lin-RS, 2k = 64, p_r = 1, p_m = 0.5)"
    return Table("scaling", pd.DataFrame(rows), title, layout)


def factors(results: Results) -> Table:
    screening, rows = results.runs("screening").sort_values("variation", kind="stable"), []
    for name in PARAMETERS:
        runs = screening.dropna(subset=name).sort_values(name, kind="stable")
        runs = runs.assign(parameter=name, value=runs[name])
        rows += table_rows(runs, ["parameter", "value", "variation", "reading"], _statistics("sr"))
    layout = partial(pivot, rows=["parameter", "value"], columns=["variation"])
    note = "Percent of the screening runs, one per parameterisation, over all cells of a variation."
    return Table("factors", pd.DataFrame(rows), "Success rate by parameter", layout, note)


def sphere(results: Results) -> Table:
    runs = results.runs("sphere")
    runs = runs.assign(optimum=runs["centred"].map({True: "centre", False: "corner"}))
    rows = table_rows(runs, ["gaussian", "optimum", "r", "reading"], _statistics("sr", "aus"))
    layout = partial(pivot, rows=["gaussian", "optimum"], columns=["measure", "r"], spec=".0f")
    note = (
        "c = 8, single arithmetic recombination, lin-RS, 2k = 16, p_r = 1, p_m = 0.5; a column per "
        "r. Gaussian mutation as in the program or the paper; domain [0, 10] or [-5, 5]."
    )
    return Table("sphere", pd.DataFrame(rows), "Why sphere is easy", layout, note)


def program(results: Results) -> Table:
    """Our runs beside those of the author's program, whose cost counts only in successes."""
    theirs = results.published("program_runs").astype(_PROGRAM_TYPES)
    theirs = theirs.assign(mended=theirs["form"] != "printed", success=theirs["success"] == "1")

    def beside(column: str, keys: Keys) -> pd.Series:
        own = where(theirs, function=keys["function"], mended=keys["mended"])
        return own[column] if column == "success" else measures.of_successes(column, own)

    def judge_rate(ours: pd.Series, _: float, keys: Keys) -> Verdict:
        both = ours.astype(bool), beside("success", keys)
        return verdicts.proportion(*(count for one in both for count in (one.sum(), len(one))))

    def mean_of(column: str) -> Measure:
        def judge(ours: pd.Series, mean: float, keys: Keys) -> Verdict:
            sample = beside(column, keys)
            return verdicts.mean(ours, f"{mean:.6f}", len(sample), sample.std())

        sample = partial(measures.of_successes, column)
        return Measure(intervals.mean, sample, lambda keys: beside(column, keys).mean(), judge)

    rate = Measure(
        intervals.percent, "success", lambda k: 100 * beside("success", k).mean(), judge_rate
    )
    measured = {"sr": rate, "aus": mean_of("unique"), "generations": mean_of("generations")}
    rows = table_rows(results.runs("program"), [*TABLE_KEYS, "mended", "reading"], measured)

    def layout(frame: pd.DataFrame) -> pd.DataFrame:
        names = frame["function"].mask(frame["mended"], frame["function"] + ", mended")
        named = frame.assign(function=names)
        return pivot(
            named,
            rows=["function", *TABLE_KEYS[:2]],
            columns=["measure"],
            spec=".4g",
            theirs="program",
        )

    note = (
        "≠ would mark a difference from the program. We ran it 30 to 400 "
        "times a cell, from github.com/ttarkowski/quile at 72b0b2e. AUS and generations are means "
        "over the successful runs. The mended Hosaki is on [0, 10]²."
    )
    return Table("program", pd.DataFrame(rows), "Our GA beside the author's program", layout, note)


def summary(results: Results, keys: dict[str, Any], runs: pd.DataFrame) -> list[dict[str, Any]]:
    """Of one parameterisation."""
    return cell_rows(keys, runs, STATISTICS | _judged_rate(results))


LABELS = NAMES | {"sr": "SR", "aus": "AUS", "aus_sd": "AUS sd"}
TABLES = {
    f.__name__: f for f in (table1, table2, winners, outliers, scaling, factors, sphere, program)
} | {"table2_ours": table2_ours, "claims": lambda results: claims_table(results, claims(results))}
