"""A race within each cell of Table 2, in place of `full` runs of the whole grid.

The paper's cell is the highest count of successes in `full` runs, so runs go where they may raise
that count most for their cost. The race sees our own runs and nothing else. A picker takes its
settings, the cells and the data frame of runs so far.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np

from evoreplica.experiment.runner import Cell
from evoreplica.problems.ga_tuning import EPSILON_F, EPSILON_X

TABLE_KEYS = ["variation", "selection", "c", "function"]
PARAMETERS = ["parents", "p_r", "p_m", "r"]
_FLAWLESS = 20  # successes without a failure, which end a cell's race
_WORTH_FINISHING = 0.05  # a leader's expected rate
# CPU seconds. They are fixed, since a race that read the clock would not repeat.
_PER_RUN, _PER_GENERATION, _PER_PARENT = 2e-3, 1.5e-6, 6e-8


def miss(runs: Any) -> Any:
    """By what factor each run's result exceeds the tolerances; at most 1 for a success."""
    return np.maximum(runs["dx"] / EPSILON_X, runs["error"].abs() / EPSILON_F)


def standings(runs: Any, full: int) -> Any:
    """Each parameterisation's first `full` runs, and the `mean` and `spread` of its final rate.

    The successes to come are beta-binomial. The prior is uniform, except that its one success
    shrinks with the nearest miss.
    """
    keys = TABLE_KEYS + PARAMETERS
    seconds = _PER_RUN + runs["generations"] * (_PER_GENERATION + _PER_PARENT * runs["parents"])
    runs = runs.assign(r=runs["r"].fillna(0.0), miss=miss(runs), seconds=seconds)
    table = (
        runs.groupby(keys)
        .head(full)
        .groupby(keys, sort=False)
        .agg(
            runs=("success", "size"),
            successes=("success", "sum"),
            miss=("miss", "min"),
            seconds=("seconds", "mean"),
        )
    )
    n, k = table["runs"], table["successes"]
    p = (k + 1 / table["miss"].clip(lower=1.0) ** 2) / (n + 2)
    variance = (full + 2) * p * (1 - p) * (full - n) / (n + 3)
    return table.assign(mean=(k + (full - n) * p) / full, spread=np.sqrt(variance) / full)


def _in_its_cell(values: Any, summary: str) -> Any:
    return values.groupby(TABLE_KEYS).transform(summary)


def _best(count: int, table: Any, merit: str) -> Any:
    """Those of each table cell. Speed settles only equal merits."""
    ranked = table.sort_values([merit, "seconds"], ascending=[False, True], kind="stable")
    return ranked.groupby(TABLE_KEYS).head(count)


def gain(table: Any) -> Any:
    """What finishing each parameterisation is expected to add to its cell's highest rate."""
    from scipy.special import ndtr  # reading the Snakefile does without SciPy

    mean, spread = table["mean"], table["spread"]
    leads = table.index.isin(_best(1, table, "mean").index)
    best_other = _in_its_cell(mean, "max").mask(leads, _in_its_cell(mean.mask(leads), "max"))
    z = -(mean - best_other).abs() / spread.where(spread > 0)
    return (spread * (z * ndtr(z) + np.exp(-z * z / 2) / np.sqrt(2 * np.pi))).fillna(0.0)


def _cells_of(table: Any, cells: Sequence[Cell]) -> list[Cell]:
    chosen, keys = set(table.index), TABLE_KEYS + PARAMETERS
    return [cell for cell in cells if tuple(cell.keys[key] or 0.0 for key in keys) in chosen]


def contenders(
    full: int, least_gain: float, keep: int, seeds: int, cells: Sequence[Cell], runs: Any
) -> list[Cell]:
    """Up to `keep` of each table cell, whose gain is worth `seeds` more runs.

    One that is passed over can come back.
    """
    table = standings(runs, full)
    table["worth"] = gain(table) / (seeds * table["seconds"])
    flawless = (table["successes"] == table["runs"]) & (table["runs"] >= _FLAWLESS)
    table = table[(table["worth"] > least_gain) & ~_in_its_cell(flawless, "any")]
    return _cells_of(_best(keep, table, "worth"), cells)


def winners(full: int, cells: Sequence[Cell], runs: Any) -> list[Cell]:
    """The leader of each table cell, if it is worth finishing."""
    leaders = _best(1, standings(runs, full), "mean")
    return _cells_of(leaders[leaders["mean"] > _WORTH_FINISHING], cells)


def long_shots(full: int, cells: Sequence[Cell], runs: Any) -> list[Cell]:
    """The leaders of the other table cells."""
    leaders = _best(1, standings(runs, full), "mean")
    return _cells_of(leaders[leaders["mean"] <= _WORTH_FINISHING], cells)


def leaders(keep: int, cells: Sequence[Cell], runs: Any) -> list[Cell]:
    """Over all table cells: of those that ran most often, by successes and then by median miss."""
    runs = runs.assign(r=runs["r"].fillna(0.0), miss=miss(runs))
    table = runs.groupby(TABLE_KEYS + PARAMETERS, sort=False).agg(
        runs=("success", "size"), successes=("success", "sum"), miss=("miss", "median")
    )
    order = table.sort_values(["runs", "successes", "miss"], ascending=[False, False, True])
    return _cells_of(order.head(keep), cells)
