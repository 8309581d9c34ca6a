"""Whether a surrogate singles out the optimum's place, and how often chance would."""

from functools import cache
from itertools import product
from typing import Any

import numpy as np
import pandas as pd

from evoreplica.algorithms.stack_gp.surrogate import Surrogate
from evoreplica.papers.gp_fst_pso.collect import benchmark_of, distance_to_optimum
from evoreplica.papers.gp_fst_pso.design import Settings
from evoreplica.problems.gp_fst_pso import problem

NEAR = 0.05, 0.1, 0.025  # of the box's diagonal
_STEP = 0.25  # of the box's width
_LEVEL = 1e-4  # of the rise from the minimum to a typical point


def _random_points(bounds: Any, count: int) -> Any:
    lower, upper = bounds.T
    return lower + (upper - lower) * np.random.default_rng(0).random((count, len(bounds)))


def has_isolated_minimum(surrogate: Surrogate, x: Any, bounds: Any) -> bool:
    """Unless it is as low a long step away, along an axis or a diagonal."""
    directions = np.array([d for d in product((-1, 0, 1), repeat=len(x)) if any(d)])
    probes = x + _STEP * np.ptp(bounds, axis=1) * directions
    probes = probes[((bounds[:, 0] <= probes) & (probes <= bounds[:, 1])).all(axis=1)]
    lowest, typical = float(surrogate(x)), float(np.median(surrogate(_random_points(bounds, 256))))
    return bool(np.all(surrogate(probes) - lowest > _LEVEL * abs(typical - lowest)))


def isolated(runs: pd.DataFrame, settings: Settings) -> pd.Series:
    """Of each run's final surrogate, around the point that a fresh solve found."""

    def of(run: Any) -> bool:
        surrogate, bounds = (
            Surrogate(run.program, int(run.dimension)),
            benchmark_of(run, settings).bounds,
        )
        return has_isolated_minimum(surrogate, np.array(run.fresh_x), bounds)

    return pd.Series(list(map(of, runs.itertuples())), runs.index, dtype=bool)


@cache
def chance(name: str, dim: int, variant: str) -> float:
    """The percentage of 4,096 random points that count as near an optimum."""
    function = problem(name, dim, variant)
    points = _random_points(function.bounds, 4096)
    return 100 * float(np.mean([distance_to_optimum(name, function, x) <= NEAR[0] for x in points]))
