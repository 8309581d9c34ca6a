"""Tables III and IV, with further columns."""

from dataclasses import replace
from functools import partial

import pandas as pd

from evoreplica.display.run_table import run_table
from evoreplica.display.tables import Table, pivot
from evoreplica.experiment.measuring import Measure, table_rows
from evoreplica.papers.tlde import measures
from evoreplica.papers.tlde.further_tables import ERRORS, SUCCESS
from evoreplica.stats.intervals import Estimate

_CELL = ["function", "algorithm", "reading"]


def mean_errors(runs: pd.DataFrame) -> pd.DataFrame:
    return measures.mean_gaps(runs, algorithms=runs["algorithm"].unique())


def table3(runs: pd.DataFrame, first: str) -> Table:
    printed = run_table(runs.assign(problem=runs["function"], value=runs["error"]), first, False)
    data, title = pd.DataFrame(table_rows(runs, _CELL, ERRORS)), "Final errors, as mean (std)"
    return replace(printed.showing(data), name="table3", title=title)


def table4(runs: pd.DataFrame, _: str) -> Table:
    # Without an interval, which a few like seeds would make too narrow.
    average = Measure(
        lambda own: Estimate(own.mean(), n=len(own)), measures.success_percent_by_seed
    )
    rows = table_rows(runs, _CELL, {"success_rate_percent": SUCCESS})
    overall = table_rows(runs, _CELL[1:], {"success_rate_percent": average})
    rows += [{"function": "average"} | row for row in overall]
    layout = partial(pivot, rows=["function"], columns=["algorithm"], spec=".1f")
    note = "A run succeeds if its error falls to the paper's threshold for that function."
    return Table("table4", pd.DataFrame(rows), "Success rates in percent", layout, note)


TABLES = {"table3": table3, "table4": table4}
