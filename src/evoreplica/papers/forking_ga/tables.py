"""Tables 1 to 3 of the paper on its 30 seeds and on all of ours, and their sensitivity."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Any

import pandas as pd

from evoreplica.display.tables import LEGEND, VALUES, Table, pivot
from evoreplica.experiment.frames import where
from evoreplica.experiment.judging import claims_table
from evoreplica.experiment.measuring import Keys, Measure, Row, cell_rows, table_rows
from evoreplica.experiment.ours_alone import ours_alone
from evoreplica.experiment.results import Results
from evoreplica.experiment.vocabulary import READINGS
from evoreplica.papers.forking_ga import measures
from evoreplica.papers.forking_ga.claims import claims
from evoreplica.papers.forking_ga.design import BASELINES, NAMES, RIPPLES
from evoreplica.papers.forking_ga.measures import PUBLISHED_RUNS
from evoreplica.stats import intervals, verdicts
from evoreplica.stats.intervals import Estimate
from evoreplica.stats.verdicts import Verdict

TITLES = {
    "table1": "The p-fGA and its baselines (the paper's Table 1)",
    "table2": "The moving window (the paper's Table 2)",
    "table3": "Fixed and variable resolution (the paper's Table 3)",
}


def scaled(runs: int) -> str:
    """What a count of runs is out of."""
    return "out of 30" if runs == PUBLISHED_RUNS else f"in {runs} runs, scaled to the paper's 30"


def _note(runs: int) -> str:
    return (
        f"opt counts the runs that found the optimum, {scaled(runs)}: in the parent "
        "(opt_parent) or in a child (opt_child). mnt is their mean number of trials."
    )


def _count(outcomes: pd.Series) -> Estimate:
    return intervals.proportion(int(outcomes.sum()), len(outcomes)).times(PUBLISHED_RUNS)


def _judge_count(outcomes: pd.Series, printed: str, _: Keys) -> Verdict:
    return verdicts.proportion(int(outcomes.sum()), len(outcomes), int(printed), PUBLISHED_RUNS)


_OPT = Measure(lambda found: intervals.percent(found).times(PUBLISHED_RUNS / 100), "success")
_MNT = Measure(intervals.mean, measures.successful_trials)


def _cell_rows(keys: Keys, runs: pd.DataFrame, printed: Keys) -> list[Row]:
    """The counts that the paper prints for the cell, and MNT."""

    def judge_trials(trials: pd.Series, mean: str, _: Keys) -> Verdict:
        return verdicts.mean(trials, mean, int(printed["opt"]))

    def entry(name: str, _: Keys) -> str | None:
        return printed.get(name)

    outcomes = measures.outcomes(runs)
    counted = [name for name in outcomes if pd.notna(printed.get(name))]
    measured = {name: Measure(_count, name, partial(entry, name), _judge_count) for name in counted}
    measured["mnt"] = _MNT._replace(published=partial(entry, "mnt"), judge=judge_trials)
    return cell_rows(keys, runs.assign(**outcomes), measured)


def _rows(results: Results, printed: pd.DataFrame, seeds: int) -> Iterator[dict[str, Any]]:
    for reading in READINGS:
        for entry in printed.to_dict("records"):
            keys = {"algorithm": entry["algorithm"], "function": entry["function"]}
            keys["reading"] = reading
            runs = measures.runs_of(results, **keys).query(f"seed < {seeds}")
            yield from _cell_rows(keys, runs, entry)


def _printed(results: Results, name: str) -> pd.DataFrame:
    dashes = {"opt_parent": "0"} if name == "table3" else {}
    return results.published(name).fillna(dashes)


def _all_printed(results: Results) -> pd.DataFrame:
    # Section 5.2 states in prose that neither baseline ever solves a ripple function.
    prose = [{"algorithm": a, "function": f, "opt": "0"} for a in BASELINES for f in RIPPLES]
    cells = pd.concat([*(_printed(results, name) for name in TITLES), pd.DataFrame(prose)])
    return cells.groupby(["algorithm", "function"], sort=False, as_index=False).first()


def _layout(data: pd.DataFrame) -> pd.DataFrame:
    is_trials = data["measure"] == "mnt"
    rounded = data.round(dict.fromkeys(VALUES, 1))
    rounded.loc[is_trials, VALUES] = data[VALUES].round()
    return pivot(rounded, ["algorithm", "measure"], ["function"], ",g")


def _papers_seeds(results: Results) -> int:
    return int(min(results.settings.paper_seeds, results.settings.seeds))


def numbered_table(name: str, results: Results) -> Table:
    seeds = _papers_seeds(results)
    rows = _rows(results, _printed(results, name), seeds)
    return Table(name, pd.DataFrame(rows), TITLES[name], _layout, f"{LEGEND} {_note(seeds)}")


def numbered_ours(name: str, results: Results) -> Table:
    """In Table 3 the GAs are the columns."""
    table, note = numbered_table(name, results), _note(_papers_seeds(results))
    rows, column = {"algorithm": "GA", "measure": "Measure"}, "function"
    if name == "table2":  # which prints OPT/C last
        is_last = table.data["measure"] == "opt_child"
        order = table.data.assign(is_last=is_last).sort_values(["algorithm", "is_last"]).index
        table = replace(table, data=table.data.loc[order].reset_index(drop=True))
    elif name == "table3":
        rows, column = {"function": "Function", "measure": "Measure"}, "algorithm"
    specs = dict.fromkeys(("opt", "opt_parent", "opt_child"), ".0f") | {"mnt": ",.1f"}
    return ours_alone(results, table, rows, column, specs, note)


def all_seeds(results: Results) -> Table:
    seeds = results.settings.seeds
    title = f"Tables 1 to 3 on {seeds} seeds, with counts scaled to 30 runs"
    rows = _rows(results, _all_printed(results), seeds)
    return Table("all_seeds", pd.DataFrame(rows), title, _layout, f"{LEGEND} {_note(seeds)}")


def sensitivity(results: Results) -> Table:
    rows = []
    for name in ("k_r", "child_bits"):
        varied = results.runs("sensitivity").dropna(subset=name)
        varied = varied.assign(parameter=name, value=varied[name])
        by = ["parameter", "value", "algorithm", "function", "reading"]
        rows += table_rows(varied, by, {"opt": _OPT, "mnt": _MNT})
    names = ["parameter", "algorithm", "function", "value"]
    layout = partial(pivot, rows=names, columns=["measure"], spec=",.0f")
    share = scaled(results.settings.sensitivity.seeds)
    note = f"One parameter changed at a time; opt is {share}."
    return Table("sensitivity", pd.DataFrame(rows), "Sensitivity to K_R and window", layout, note)


def summary(results: Results, keys: Keys, runs: pd.DataFrame) -> list[dict[str, Any]]:
    """Of one cell, with its counts scaled to 30 runs."""
    runs = runs.reindex(columns=["success", "trials", "found_in_child"]).astype({"trials": float})
    printed = where(_all_printed(results), algorithm=keys["algorithm"], function=keys["function"])
    if printed.empty:
        return cell_rows(keys, runs, {"opt": _OPT, "mnt": _MNT})
    return _cell_rows(keys, runs, printed.iloc[0].to_dict())


LABELS = NAMES | {"opt": "OPT", "opt_parent": "OPT/P", "opt_child": "OPT/C", "mnt": "MNT"}
TABLES = {
    **{name: partial(numbered_table, name) for name in TITLES},
    **{f"{name}_ours": partial(numbered_ours, name) for name in TITLES},
    "all_seeds": all_seeds,
    "sensitivity": sensitivity,
    "claims": lambda results: claims_table(results, claims(results)),
}
