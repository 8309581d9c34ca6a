"""The paper's table, from our runs."""

from functools import partial

import pandas as pd
from evoreplica.papers.hill.claims import PUBLISHED_RUNS, claims

from evoreplica.display.tables import Table, pivot, result_row
from evoreplica.experiment.frames import grouped
from evoreplica.experiment.judging import claims_table
from evoreplica.experiment.results import Results
from evoreplica.stats import intervals, verdicts


def table1(results: Results) -> Table:
    printed, rows = results.published("table1", "step")["error"], []
    for keys, runs in grouped(results.runs("protocol"), "step", "reading"):
        theirs = printed[f"{keys['step']:g}"]
        verdict = verdicts.mean(runs["error"], theirs, PUBLISHED_RUNS)
        rows.append(result_row(keys, "error", intervals.mean(runs["error"]), theirs, verdict))
    layout = partial(pivot, rows=["step"], columns=["measure"])
    return Table("table1", pd.DataFrame(rows), "Table 1: mean error", layout)


TABLES = {"table1": table1, "claims": lambda results: claims_table(results, claims(results))}
