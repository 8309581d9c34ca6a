"""`minimize`: any method on any function."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize import Bounds, OptimizeResult

from evoreplica.arguments import as_values, finite, one_value, read_bounds, read_seed
from evoreplica.catalogue import METHODS
from evoreplica.core.callback import BatchFunction, python_objective, serving
from evoreplica.core.evaluator import Evaluator, Goal, new_evaluator
from evoreplica.core.problem import Problem, noiseless_values
from evoreplica.core.random import stream
from evoreplica.core.settings import InputError, choose, parse_settings, whole_number


def _batch_function(fun: Callable[..., Any], vectorized: bool) -> BatchFunction:
    """The user's function gets copies, so that it may keep or alter them."""
    if isinstance(fun, Problem):
        return partial(noiseless_values, fun)
    if vectorized:
        return lambda points: as_values(fun(points.copy()), len(points))
    return lambda points: np.array([one_value(fun(point)) for point in points.copy()])


def _outcome(evaluator: Evaluator, has_target: bool) -> tuple[bool, str]:
    if evaluator.tally.best == np.inf:
        return False, "the function was NaN or infinite at every point tried"
    if has_target:
        met = bool(evaluator.tally.goal_met_at)
        return met, "reached the target" if met else "did not reach the target"
    if evaluator.tally.evaluations < evaluator.max_evaluations:
        return True, "the method could make no further progress"
    return True, "used all evaluations"


def minimize(
    fun: Callable[..., Any],
    bounds: ArrayLike | Bounds | None = None,
    *,
    method: str = "jade",
    max_evals: int = 10_000,
    seed: int | None = None,
    options: Mapping[str, Any] | None = None,
    target: float | None = None,
    vectorized: bool = False,
) -> OptimizeResult:
    """Minimise `fun` over a box, calling it on at most `max_evals` points.

    `fun` takes one point, or with `vectorized` a batch with one point per row. A problem from
    `problem()` brings its own bounds. NaN ranks worst. The run ends early once a batch holds a
    value of at most `target`.

    The result has `x`, `fun`, `nfev`, `success`, `message`, the `seed` that repeats the run,
    `trace` (rows of evaluations and best value so far) and the method's own measures.
    """
    name = choose("method", method, METHODS)
    settings = parse_settings(METHODS[name].settings_class, options or {})
    budget = whole_number("max_evals", max_evals, minimum=1)
    seed = read_seed(seed)
    if not callable(fun):
        raise InputError(f"fun must be a function or come from problem(), not {fun!r}")
    noise = 0.0
    if isinstance(fun, Problem):
        bounds, noise = fun.bounds if bounds is None else bounds, fun._noise
    lower, upper = read_bounds(bounds)
    if isinstance(fun, Problem) and len(lower) != fun.dim:
        raise InputError(f"bounds has {len(lower)} pairs, but {fun.name} has {fun.dim} variables")

    spacing = np.concatenate([np.geomspace(1, budget, 100), np.linspace(1, budget, 100)])
    checkpoints = np.unique(spacing.round().astype(np.int64))
    goal = Goal() if target is None else Goal(finite("target", target), stops_run=True)
    evaluator = new_evaluator(python_objective(lower, upper, noise), budget, goal, [*checkpoints])
    with serving(_batch_function(fun, vectorized), evaluator) as connected:
        measures = METHODS[name].solve(connected, settings, stream("minimize", name, seed))

    used, best = int(evaluator.tally.evaluations), float(evaluator.tally.best)
    trace = np.column_stack([checkpoints, evaluator.trace])[checkpoints < used]
    success, message = _outcome(evaluator, target is not None)
    return OptimizeResult(
        x=evaluator.best_x,
        fun=best,
        nfev=used,
        success=success,
        message=message,
        seed=seed,
        trace=np.vstack([trace, [used, best]]),
        **measures,
    )
