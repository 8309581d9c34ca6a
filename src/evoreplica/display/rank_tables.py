"""Friedman's test and its post-hoc tests as tables."""

from collections.abc import Sequence
from functools import partial
from itertools import combinations

import pandas as pd

from evoreplica.display.tables import Table, pivot, result_row
from evoreplica.stats import ranks
from evoreplica.stats.intervals import Estimate

# Tables of average errors, each with the keys that name it.
Rankings = Sequence[tuple[dict[str, str], pd.DataFrame]]


def rank_table(
    rankings: Rankings, basis: str = "function by mean error", exact: bool = False
) -> Table:
    rows = []
    for keys, scores in rankings:
        for algorithm, rank in ranks.mean_ranks(scores).items():
            estimate = Estimate(rank, n=len(scores))
            rows.append(result_row({"algorithm": algorithm} | keys, "rank", estimate))
        for measure, value in ranks.friedman(scores, exact)._asdict().items():
            rows.append(result_row({"algorithm": "Friedman"} | keys, measure, Estimate(value)))
    columns = [key for key in rankings[0][0] if key != "reading"]
    layout = partial(pivot, rows=["algorithm", "measure"], columns=columns)
    note = (
        f"Ranked on each {basis}, all errors below 1e-8 being equal. "
        "The posthoc table holds the Holm-corrected p-value of every pair."
    ) + " A small table gets a permutation p-value." * exact
    return Table("ranks", pd.DataFrame(rows), "Mean ranks", layout, note)


def posthoc_table(rankings: Rankings, exact: bool = False) -> Table:
    rows = []
    for keys, scores in rankings:
        p_values = ranks.pairwise_p_values(scores, exact)
        rows += [
            keys | {"first": first, "second": second, "p_holm": p_values.loc[first, second]}
            for first, second in combinations(scores.columns, 2)
        ]
    return Table("posthoc", pd.DataFrame(rows))
