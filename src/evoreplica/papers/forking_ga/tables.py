"""Tables 1 to 3 of the paper on its 30 seeds and on all of ours, and the sensitivity study."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import pandas as pd

from evoreplica.display.tables import LEGEND, Table, claims_table, pivot, result_row
from evoreplica.papers.design import READINGS
from evoreplica.papers.forking_ga import measures
from evoreplica.papers.forking_ga.claims import claims
from evoreplica.papers.forking_ga.design import BASELINES, RIPPLES
from evoreplica.papers.forking_ga.measures import PUBLISHED_RUNS
from evoreplica.papers.study import Study, grouped
from evoreplica.stats import intervals, verdicts

TITLES = {
    "table1": "Table 1: the p-fGA and its baselines",
    "table2": "Table 2: the moving window",
    "table3": "Table 3: fixed and variable resolution",
}
NOTE = (
    f"{LEGEND} opt counts the runs that found the optimum, out of 30: in the parent (opt_parent) "
    "or in a child (opt_child). mnt is their mean number of trials."
)


def _rows(study: Study, printed: pd.DataFrame, seeds: int) -> Iterator[dict[str, Any]]:
    for reading in READINGS:
        for entry in printed.to_dict("records"):
            keys = {"algorithm": entry["algorithm"], "function": entry["function"]}
            keys["reading"] = reading
            runs = measures.runs_of(study, **keys).query(f"seed < {seeds}")
            for measure, outcome in measures.outcomes(runs).items():
                if pd.notna(theirs := entry.get(measure)):
                    count, n = int(outcome.sum()), len(outcome)
                    verdict = verdicts.proportion(count, n, int(theirs), PUBLISHED_RUNS)
                    ours = intervals.proportion(count, n).times(PUBLISHED_RUNS)
                    yield result_row(keys, measure, ours, theirs, verdict)
            trials = measures.successful_trials(runs)
            if pd.isna(entry["mnt"]):
                yield result_row(keys, "mnt", intervals.mean(trials))
            else:
                verdict = verdicts.mean(trials, entry["mnt"], int(entry["opt"]))
                yield result_row(keys, "mnt", intervals.mean(trials), entry["mnt"], verdict)


def _layout(data: pd.DataFrame) -> pd.DataFrame:
    figures, is_trials = ["ours", "ci_low", "ci_high", "published"], data["measure"] == "mnt"
    rounded = data.round(dict.fromkeys(figures, 1))
    rounded.loc[is_trials, figures] = data[figures].round()
    return pivot(rounded, ["reading", "algorithm", "measure"], ["function"], ",g")


def all_seeds(study: Study, printed: list[pd.DataFrame]) -> Table:
    # Section 5.2 states in prose that neither baseline ever solves a ripple function.
    prose = [{"algorithm": a, "function": f, "opt": "0"} for a in BASELINES for f in RIPPLES]
    cells = pd.concat([*printed, pd.DataFrame(prose)])
    cells = cells.groupby(["algorithm", "function"], sort=False, as_index=False).first()
    seeds = study.settings.seeds
    title = f"Tables 1 to 3 on {seeds} seeds, with counts scaled to 30 runs"
    return Table("all_seeds", pd.DataFrame(_rows(study, cells, seeds)), title, _layout, NOTE)


def sensitivity(study: Study) -> Table:
    rows = []
    for name in ("k_r", "child_bits"):
        varied = study.runs("sensitivity").dropna(subset=name)
        for cell, runs in grouped(varied, "algorithm", "function", name, "reading"):
            keys = {"parameter": name, "value": cell.pop(name)} | cell
            found = intervals.percent(runs["success"]).times(PUBLISHED_RUNS / 100)
            trials = intervals.mean(measures.successful_trials(runs))
            rows += [result_row(keys, "opt", found), result_row(keys, "mnt", trials)]
    names = ["parameter", "algorithm", "function", "value"]
    layout = partial(pivot, rows=names, columns=["measure"], spec=",.0f")
    note = "One parameter of the closest reading changed at a time; opt is out of 30."
    return Table("sensitivity", pd.DataFrame(rows), "Sensitivity to K_R and window", layout, note)


def build(study: Study) -> Iterator[Table]:
    printed = {name: study.published(name) for name in TITLES}
    printed["table3"] = printed["table3"].fillna({"opt_parent": "0"})  # printed as a dash
    for name, title in TITLES.items():
        rows = _rows(study, printed[name], study.settings.paper_seeds)
        yield Table(name, pd.DataFrame(rows), title, _layout, NOTE)
    yield all_seeds(study, list(printed.values()))
    yield sensitivity(study)
    yield claims_table(claims(study))
