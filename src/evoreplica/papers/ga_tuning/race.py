"""A race within each cell of Table 2, in place of 100 runs of the whole grid.

It sees our own runs and nothing else. A picker takes the cells and the data frame of runs so far.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np

from evoreplica.experiment.runner import Cell
from evoreplica.problems.ga_tuning import EPSILON_F, EPSILON_X

TABLE_KEYS = ["variation", "selection", "c", "function"]
PARAMETERS = ["parents", "p_r", "p_m", "r"]
NEAR_MISS = 10  # times the tolerances
_CHANCES = 6  # runs for a near miss to succeed in
_FLAWLESS = 20  # successes without a failure, which end a cell's race


def miss(runs: Any) -> Any:
    """By what factor each run's result exceeds the tolerances; at most 1 for a success."""
    return np.maximum(runs["dx"] / EPSILON_X, runs["error"].abs() / EPSILON_F)


def _standings(runs: Any) -> Any:
    """Each parameterisation's `rate` of success with its `doubt`, as mean and spread of a beta.

    That is Jeffreys' prior, except that half a success shrinks with the nearest miss.
    """
    table = (
        runs.assign(r=runs["r"].fillna(0.0), miss=miss(runs))
        .groupby(TABLE_KEYS + PARAMETERS, sort=False)
        .agg(
            runs=("success", "size"),
            successes=("success", "sum"),
            miss=("miss", "min"),
            generations=("generations", "mean"),
        )
    )
    prior = 0.5 / table["miss"].clip(lower=1.0)
    weight = table["runs"] + prior + 0.5
    rate = (table["successes"] + prior) / weight
    return table.assign(rate=rate, doubt=np.sqrt(rate * (1 - rate) / (weight + 1)))


def _in_its_cell_any(flags: Any) -> Any:
    return flags.groupby(TABLE_KEYS).transform("any")


def _best(count: int, standings: Any, merit: Any, cells: Sequence[Cell]) -> list[Cell]:
    """Speed settles only equal records."""
    ranked = standings.assign(merit=merit).sort_values(
        ["merit", "generations"], ascending=[False, True], kind="stable"
    )
    chosen, keys = set(ranked.groupby(TABLE_KEYS).head(count).index), TABLE_KEYS + PARAMETERS
    return [cell for cell in cells if tuple(cell.keys[key] or 0.0 for key in keys) in chosen]


def contenders(keep: int, cells: Sequence[Cell], runs: Any) -> list[Cell]:
    """The `keep` of each table cell that may well be best. One passed over can come back."""
    table = _standings(runs)
    near = (table["miss"] < NEAR_MISS) & (table["runs"] < _CHANCES)
    flawless = (table["successes"] == table["runs"]) & (table["runs"] >= _FLAWLESS)
    table = table[((table["successes"] > 0) | near) & ~_in_its_cell_any(flawless)]
    return _best(keep, table, table["rate"] + table["doubt"], cells)


def winners(cells: Sequence[Cell], runs: Any) -> list[Cell]:
    """The most reliable of each table cell in which any run has succeeded."""
    table = _standings(runs).query("successes > 0")
    return _best(1, table, table["rate"] - table["doubt"] / 2, cells)


def long_shots(cells: Sequence[Cell], runs: Any) -> list[Cell]:
    """The nearest miss of each of the other table cells."""
    table = _standings(runs)
    table = table[~_in_its_cell_any(table["successes"] > 0)]
    return _best(1, table, -table["miss"], cells)
