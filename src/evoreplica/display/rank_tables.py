"""Friedman's test and its post-hoc tests as tables."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import combinations

import pandas as pd

from evoreplica.display.tables import Table, pivot, result_row
from evoreplica.stats import ranks
from evoreplica.stats.intervals import Estimate


def rank_tables(
    rankings: Sequence[tuple[dict[str, str], pd.DataFrame]], basis: str = "function by mean error"
) -> Iterator[Table]:
    """`rankings` pairs each table of average errors with the keys that name it."""
    rank_rows, pair_rows = [], []
    for keys, scores in rankings:
        for algorithm, rank in ranks.mean_ranks(scores).items():
            estimate = Estimate(rank, n=len(scores))
            rank_rows.append(result_row({"algorithm": algorithm} | keys, "rank", estimate))
        for measure, value in ranks.friedman(scores)._asdict().items():
            rank_rows.append(result_row({"algorithm": "Friedman"} | keys, measure, Estimate(value)))
        p_values = ranks.pairwise_p_values(scores)
        pair_rows += [
            keys | {"first": first, "second": second, "p_holm": p_values.loc[first, second]}
            for first, second in combinations(scores.columns, 2)
        ]
    layout = partial(pivot, rows=["algorithm", "measure"], columns=list(rankings[0][0]))
    note = (
        f"Ranked on each {basis}, all errors below 1e-8 being equal. "
        "The posthoc table holds the Holm-corrected p-value of every pair."
    )
    yield Table("ranks", pd.DataFrame(rank_rows), "Mean ranks", layout, note)
    yield Table("posthoc", pd.DataFrame(pair_rows))
