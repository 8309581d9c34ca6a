"""Successive halving within each cell of Table 2, in place of 100 runs of the whole grid."""

from collections.abc import Sequence
from typing import Any

from evoreplica.experiment.runner import Cell

TABLE_KEYS = ["variation", "selection", "c", "function"]
PARAMETERS = ["parents", "p_r", "p_m", "r"]


def leaders(keep: int, cells: Sequence[Cell], runs: Any) -> list[Cell]:
    """The best `keep` parameterisations of each table cell, given the data frame of runs so far.

    They rank by successes, then by generations summed over their successful runs. One that never
    succeeded is out, and one that is alone in its cell waits for the final.
    """
    keys = TABLE_KEYS + PARAMETERS
    runs = runs.assign(r=runs["r"].fillna(0.0), effort=runs["generations"] * runs["success"])
    scores = (
        runs.groupby(keys, sort=False)
        .agg(runs=("success", "size"), successes=("success", "sum"), effort=("effort", "sum"))
        .query("successes > 0")
    )
    still_in = scores[scores["runs"] == scores.groupby(TABLE_KEYS)["runs"].transform("max")]
    if keep > 1:
        still_in = still_in[still_in.groupby(TABLE_KEYS)["runs"].transform("size") > 1]
    ranked = still_in.sort_values(["successes", "effort"], ascending=[False, True], kind="stable")
    chosen = set(ranked.groupby(TABLE_KEYS).head(keep).index)
    return [cell for cell in cells if tuple(cell.keys[key] or 0.0 for key in keys) in chosen]
