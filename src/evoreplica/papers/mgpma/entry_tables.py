"""Tables 3 and 4, with further columns."""

from dataclasses import replace

import pandas as pd

from evoreplica.display.run_table import run_table
from evoreplica.display.tables import Table, pivot, result_row
from evoreplica.experiment.measuring import Measure, table_rows
from evoreplica.papers.mgpma import measures
from evoreplica.papers.mgpma.entry import title_of
from evoreplica.papers.mgpma.tables import CELL, LABELS, rank_tests
from evoreplica.stats import intervals
from evoreplica.stats.intervals import Estimate


def _means(runs: pd.DataFrame, column: str) -> pd.DataFrame:
    return runs.pivot_table(column, "function", "algorithm", sort=False)


def mean_errors(runs: pd.DataFrame) -> pd.DataFrame:
    return _means(runs, "error").round(9)


def table3(runs: pd.DataFrame, first: str) -> Table:
    fitness = 100 * runs["function"] + runs["error"]  # so that solved runs tie
    printed = run_table(runs.assign(problem=runs["function"].map(title_of), value=fitness), first)
    data = pd.DataFrame(table_rows(runs, CELL, {"value": Measure(intervals.mean, "best")}))
    title = "Mean best fitness (MBFV), as mean (std)"
    return replace(printed.showing(data), name="table3", title=title)


def table4(runs: pd.DataFrame, _: str) -> Table:
    scores = _means(runs, "best").apply(measures.three_digits)
    rows = [
        result_row({"algorithm": name, "reading": "closest"}, measure, Estimate(value))
        for name, measure, value in rank_tests(scores)
        if "KEEL" not in name
    ]
    data = pd.DataFrame(rows)

    def layout(data: pd.DataFrame) -> pd.DataFrame:
        shown = data[~data["measure"].isin(["p_dunn", "statistic"])]  # so that it is one float
        return pivot(shown, rows=["algorithm"], columns=["measure"], spec=".4g").rename(
            columns=LABELS
        )

    note = (
        "Aligned ranks of the means to three digits, as in the paper. reject is 1 where Holm's "
        "procedure finds a difference from the best. The last rows test all at once."
    )
    return Table("table4", data, "The rank tests", layout, note)


TABLES = {"table3": table3, "table4": table4}
