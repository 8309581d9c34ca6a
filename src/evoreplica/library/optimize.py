"""`minimize`: any method on any function."""

from collections.abc import Callable, Mapping
from contextlib import nullcontext
from typing import Any, Never

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize import Bounds, OptimizeResult
from tqdm import tqdm

from evoreplica.algorithms.local.optima import with_trusted_optima
from evoreplica.core.arrays import Floats
from evoreplica.core.callback import BatchFunction, python_objective, serving
from evoreplica.core.evaluator import Evaluator, Goal, new_evaluator
from evoreplica.core.problem import Problem, compiled_objective
from evoreplica.core.random import stream
from evoreplica.core.settings import InputError, choose, parse_settings, whole_number
from evoreplica.library import arguments
from evoreplica.library.catalogue import METHODS
from evoreplica.library.functions import in_batches
from evoreplica.library.limits import check_size
from evoreplica.library.workers import Workers, read_workers

Callback = Callable[[OptimizeResult], bool | None]


def _watched(
    function: BatchFunction, evaluator: Evaluator, callback: Callback | None, bar: Any
) -> BatchFunction:
    """`function`, followed by the progress bar and the callback."""

    def evaluate_and_report(points: Floats) -> Floats:
        values, tally = function(points), evaluator.tally
        bar.update(len(points))
        if callback is not None:
            # The evaluator has yet to see this batch.
            candidates = np.append(tally.best, np.where(np.isnan(values), np.inf, values))
            best = int(candidates.argmin())
            x = points[max(best - 1, 0)] if best or not tally.evaluations else evaluator.best_x
            used = int(tally.evaluations) + len(points)
            try:
                stop = callback(OptimizeResult(x=x.copy(), fun=float(candidates[best]), nfev=used))
            except StopIteration:
                stop = True
            tally.stopped = bool(stop)
        return values

    return evaluate_and_report


def _outcome(evaluator: Evaluator, has_target: bool) -> tuple[bool, str]:
    tally = evaluator.tally
    if tally.best == np.inf:
        return False, "the function was NaN or infinite at every point tried"
    if tally.best == -np.inf:
        return False, "the function is minus infinity at x, so it has no minimum"
    if has_target and tally.goal_met_at:
        return True, "reached the target"
    if tally.stopped:
        return False, "the callback stopped the run"
    if has_target:
        return False, "did not reach the target"
    if tally.evaluations < evaluator.max_evaluations:
        return True, "the method came to its end"
    return True, "used all evaluations"


def _read_box(fun: Callable[..., Any], bounds: ArrayLike | Bounds | None) -> tuple[Floats, Floats]:
    if not isinstance(fun, Problem):
        return arguments.read_bounds(bounds)
    lower, upper = arguments.read_bounds(fun.bounds if bounds is None else bounds)
    if len(lower) != fun.dim:
        raise InputError(f"bounds has {len(lower)} pairs, but {fun.name} has {fun.dim} variables")
    return lower, upper


def minimize(
    fun: Callable[..., Any],
    bounds: ArrayLike | Bounds | None = None,
    *,
    method: str = "jade",
    max_evals: int = 10_000,
    seed: int | np.random.Generator | None = None,
    rng: int | np.random.Generator | None = None,
    options: Mapping[str, Any] | None = None,
    target: float | None = None,
    args: tuple[Any, ...] = (),
    x0: ArrayLike | None = None,
    integrality: ArrayLike | None = None,
    workers: Workers = 1,
    vectorized: bool = False,
    callback: Callback | None = None,
    progress: bool = False,
    **unknown: Never,
) -> OptimizeResult:
    """Minimise `fun` over a box, calling it on at most `max_evals` points.

    `fun` takes one point, or with `vectorized` a batch with one point per row (SciPy's has one
    per column). A problem from `problem()` brings its own bounds. NaN ranks worst.

    As in SciPy's `differential_evolution`, `args` follow the point in each call, `x0` is evaluated
    first and joins the first population, `integrality` marks the variables that take whole
    numbers, `workers` is a number of processes (-1 for all cores) or a function like `map`, and
    `rng` is another name for `seed`.

    Methods evaluate in batches, such as a generation. The run ends after the batch that holds a
    value of at most `target`. After each batch, `callback` gets the `x`, `fun` and `nfev` so far,
    and ends the run by returning True or raising StopIteration. `progress` shows a bar.

    The result has `x`, `fun`, `nfev`, `success`, `message`, the `seed` that repeats the run,
    `trace` (rows of evaluations and best value so far) and the method's own measures.
    """
    name = choose("method", method, METHODS)
    fields = METHODS[name].settings_class._fields
    arguments.refuse_other_names(unknown, TypeError)
    for key in unknown:
        advice = f"; give options={{{key!r}: ...}}" * (key in fields)
        raise TypeError(f"minimize() got an unexpected keyword argument {key!r}{advice}")
    arguments.refuse_other_names((key for key in options or {} if key not in fields), InputError)
    settings = parse_settings(METHODS[name].settings_class, options or {})
    budget, seed = whole_number("max_evals", max_evals, minimum=1), arguments.seed_or_rng(seed, rng)
    args, workers = arguments.read_args(args), read_workers(workers)
    if budget >= 2**53:
        raise InputError(f"max_evals must be below 2^53, not {max_evals!r}")
    if not callable(fun):
        raise InputError(f"fun must be a function or come from problem(), not {fun!r}")
    callback = None if callback is None else arguments.read_callback(callback)
    if isinstance(fun, Problem) and args:
        raise InputError(f"{fun.name} takes no args")
    lower, upper = _read_box(fun, bounds)
    check_size(name, settings, len(lower))
    whole = arguments.read_integrality(integrality, lower, upper)
    start = None if x0 is None else arguments.read_x0(x0, lower, upper, whole)
    lower, upper = arguments.search_box(lower, upper, whole)

    spacing = np.concatenate([np.geomspace(1, budget, 100), np.linspace(1, budget, 100)])
    checkpoints = np.unique(spacing.round().astype(np.int64))
    goal = Goal() if target is None else Goal(arguments.finite("target", target), stops_run=True)
    is_watched, objective = progress or callback is not None, python_objective(lower, upper)
    if isinstance(fun, Problem) and not (fun._noise or is_watched) and workers == 1:
        objective = compiled_objective(fun)._replace(lower=lower, upper=upper)
    evaluator = new_evaluator(objective._replace(whole=whole), budget, goal, [*checkpoints], start)
    with (
        in_batches(fun, args, vectorized, workers, seed) as function,
        tqdm(total=budget, desc=name, unit=" evaluations", disable=not progress) as bar,
    ):
        served = _watched(function, evaluator, callback, bar) if is_watched else function
        connection = serving(served, evaluator) if objective.in_python else nullcontext(evaluator)
        with connection as connected:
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
        **with_trusted_optima(measures, evaluator),
    )
