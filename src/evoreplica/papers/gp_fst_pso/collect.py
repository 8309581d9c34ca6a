"""From raw runs to runs.parquet, with measures of each final surrogate."""

import math
from decimal import Decimal
from typing import Any

import numpy as np
import pandas as pd
from scipy import stats

from evoreplica.algorithms.stack_gp.surrogate import Surrogate
from evoreplica.core.arrays import Floats
from evoreplica.core.problem import Problem
from evoreplica.papers.gp_fst_pso.design import Settings
from evoreplica.problems.gp_fst_pso import SUITE, problem, with_optimum_at

_PROBES = 1024
_BLOW_UP = 1e6
_ARCSINE = 0.1001674211615598  # of 0.1; the C library's last bit depends on the platform


def benchmark_of(run: Any, settings: Settings) -> Problem:
    if run.optimum == "printed":
        return problem(run.function, run.dimension)
    variant = getattr(settings.readings, run.reading).benchmarks
    if not SUITE[run.function].movable:
        return problem(
            run.function, run.dimension, "intended" if run.optimum == "shifted" else variant
        )
    return with_optimum_at(problem(run.function, run.dimension, variant), np.array(run.x_opt))


def has_pole(surrogate: Surrogate, points: Floats, bounds: Floats) -> bool:
    """Does it blow up at a change of sign, or beside a coordinate plane? Other poles are missed."""
    values = np.asarray(surrogate(points))
    a, b = points[values > 0][:32], points[values < 0][:32]
    a, b = a[: len(b)], b[: len(a)]
    for _ in range(36):
        positive = np.asarray(surrogate(middle := (a + b) / 2))[:, np.newaxis] > 0
        a, b = np.where(positive, middle, a), np.where(positive, b, middle)
    spans_zero = np.flatnonzero((bounds[:, 0] <= 0) & (bounds[:, 1] >= 0))
    beside = [points[:8] * np.where(np.arange(points.shape[1]) == d, 1e-12, 1) for d in spans_zero]
    probes = np.abs(surrogate(np.vstack([a, *beside])))
    return bool((probes > _BLOW_UP * np.quantile(np.abs(values), 0.9)).any())


def distance_to_optimum(name: str, function: Problem, x: Floats) -> float:
    """To the nearest global minimum, as a share of the box's diagonal."""
    gaps = np.abs(x - function.x_opt)
    if name in ("alpine", "vincent"):  # separable, with several minima on each axis
        turns = 2 * np.pi * np.arange(-3, 4)
        if name == "alpine":
            roots = np.concatenate([[0], turns - _ARCSINE, turns + np.pi + _ARCSINE])
            minima = function.x_opt[:, np.newaxis] + roots
        else:
            minima = function.x_opt[:, np.newaxis] * [
                float(Decimal(turn / 10).exp()) for turn in turns
            ]
        lower, upper = function.bounds[:, :1], function.bounds[:, 1:]
        inside = (lower <= minima) & (minima <= upper)
        gaps = np.where(inside, np.abs(minima - x[:, np.newaxis]), np.inf).min(axis=1)
    return math.hypot(*gaps) / math.hypot(*np.ptp(function.bounds, axis=1))


def rank_correlation(first: Floats, second: Floats) -> float:
    """Spearman's, with exact sums. SciPy's goes through BLAS, whose last bits vary."""
    a, b = stats.rankdata([first, second], axis=1) - (len(first) + 1) / 2
    scale = math.sqrt((a * a).sum() * (b * b).sum())
    return float((a * b).sum() / scale) if scale else math.nan


def _describe(run: Any, settings: Settings) -> dict[str, Any]:
    function = benchmark_of(run, settings)
    if run.experiment == "random_places":
        return {
            "distances": [
                distance_to_optimum(run.function, function, np.array(x)) for x in run.places
            ]
        }
    surrogate = Surrogate(run.program, run.dimension)
    lower, upper = function.bounds.T
    points = lower + (upper - lower) * np.random.default_rng(0).random((_PROBES, function.dim))
    values = np.asarray(function(points))
    distance = distance_to_optimum(run.function, function, np.array(run.fresh_x))
    return {
        "distance": distance if run.fresh_error < np.inf else np.inf,
        "correlation": rank_correlation(values, np.asarray(surrogate(points))),
        "typical_error": values.mean() - function.f_opt,
        "has_pole": has_pole(surrogate, points, function.bounds),
    }


def condense(raw: pd.DataFrame, settings: Settings) -> pd.DataFrame:
    described = pd.DataFrame(_describe(run, settings) for run in raw.itertuples())
    return raw.drop(columns="places", errors="ignore").join(described)
