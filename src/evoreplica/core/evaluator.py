"""Every evaluation passes through here: the budget, the best point, the goal and the trace."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from evoreplica.core.arrays import Floats, Ints, Record, as_matrix, copy, record
from evoreplica.core.jit import inlined, kernel
from evoreplica.core.numba_internals import give_python_a_turn
from evoreplica.core.objective import call_formula, call_python, work_rows
from evoreplica.core.random import Rng, uniform

BATCH = 256


class Objective(NamedTuple):
    """A function on a box: a formula's address, or a Python callback's if `in_python`."""

    address: int
    data: Floats
    lower: Floats
    upper: Floats
    noise: float = 0.0  # width of the uniform noise added to each value
    in_python: bool = False
    whole: Ints = np.empty(0, dtype=np.int64)  # the variables that are rounded for the function


class Goal(NamedTuple):
    """Met by a new best point that is at most `value` and within `radius` of `x` on every axis.

    With a `floor`, a value that the function cannot go below, only the best value is of interest:
    the run may end once that cannot change any more.
    """

    value: float = -np.inf
    stops_run: bool = False
    x: Floats = np.empty(0)
    radius: float = np.inf
    floor: float = np.nan


class Evaluator(NamedTuple):
    objective: Objective
    max_evaluations: int
    goal: Goal
    start: Floats  # the point to evaluate first; empty if there is none
    tally: Record  # see `new_evaluator`
    best_x: Floats
    checkpoints: Ints  # ascending evaluation counts
    trace: Floats  # best value so far at each checkpoint reached
    batch_x: Floats
    batch_values: Floats
    work: Floats


def new_evaluator(
    objective: Objective,
    max_evaluations: int,
    goal: Goal | None = None,
    checkpoints: Sequence[int] = (),
    start: Floats | None = None,
) -> Evaluator:
    dim = len(objective.lower)
    return Evaluator(
        objective,
        max_evaluations,
        goal or Goal(),
        np.empty(0) if start is None else start,
        tally=record(
            evaluations=0,
            best=np.inf,
            goal_met_at=0,  # the evaluations up to the one that met the goal; 0 means never
            traced=0,
            mantissa_bits=52,  # of the coarsest type of float that the function has returned
            stopped=False,
            failed=False,  # the Python function has raised an exception
        ),
        best_x=np.full(dim, np.nan),
        checkpoints=np.array(checkpoints, dtype=np.int64),
        trace=np.full(len(checkpoints), np.nan),
        batch_x=np.empty(dim * BATCH),
        batch_values=np.empty(BATCH),
        work=np.empty(work_rows(dim) * BATCH),
    )


@inlined
def running(evaluator: Evaluator) -> bool:
    tally = evaluator.tally
    return tally.evaluations < evaluator.max_evaluations and not tally.stopped


@kernel
def evaluate(evaluator: Evaluator, points: Floats, values: Floats, rng: Rng) -> None:
    """Fill `values` with the objective at each row of `points`, which may have surplus columns.

    NaN becomes +inf, so that it ranks worst. So do the rows that the budget has no room for,
    which are not evaluated.
    """
    give_python_a_turn()  # for Ctrl-C
    done = 0
    while done < len(points) and running(evaluator):
        if done > 0:
            give_python_a_turn()
        room = evaluator.max_evaluations - evaluator.tally.evaluations
        end = done + min(len(points) - done, room, BATCH)
        _call_objective(evaluator, points[done:end])
        _account(evaluator, points[done:end], values[done:end], rng)
        done = end
    for k in range(done, len(points)):
        values[k] = np.inf


@inlined
def _nearest_whole(value: float) -> float:
    return np.rint(value) + 0.0  # adding 0 turns -0 into +0


@inlined
def round_whole(objective: Objective, point: Floats) -> None:
    for j in objective.whole:
        point[j] = _nearest_whole(point[j])


@inlined
def _call_objective(evaluator: Evaluator, points: Floats) -> None:
    count, dim = len(points), len(evaluator.best_x)
    objective, batch = evaluator.objective, evaluator.batch_x[: dim * count]
    out = evaluator.batch_values[:count]
    out.fill(0.0)
    if objective.in_python:  # one point per row
        for k in range(count):
            copy(points[k, :dim], batch[k * dim :])
            round_whole(objective, batch[k * dim :])
        call_python(objective.address, count)
        if evaluator.tally.failed:  # the rest of a large generation could take long
            raise InterruptedError
        return
    x = as_matrix(batch, dim, count)
    for j in range(dim):
        for k in range(count):
            x[j, k] = points[k, j]
    for j in objective.whole:
        for k in range(count):
            x[j, k] = _nearest_whole(x[j, k])
    rows = len(evaluator.work) // BATCH
    work = as_matrix(evaluator.work, rows, count)
    call_formula(objective.address, x, out, objective.data, work)


@inlined
def _account(evaluator: Evaluator, points: Floats, values: Floats, rng: Rng) -> None:
    tally, checkpoints = evaluator.tally, evaluator.checkpoints
    for k in range(len(points)):
        value = evaluator.batch_values[k]
        if evaluator.objective.noise > 0.0:
            value += evaluator.objective.noise * uniform(rng)
        if np.isnan(value):
            value = np.inf
        values[k] = value
        tally.evaluations += 1
        if value < tally.best or tally.evaluations == 1:
            _accept_best(evaluator, points[k], value)
        while tally.traced < len(checkpoints) and checkpoints[tally.traced] <= tally.evaluations:
            evaluator.trace[tally.traced] = tally.best
            tally.traced += 1


@inlined
def _accept_best(evaluator: Evaluator, point: Floats, value: float) -> None:
    tally, goal = evaluator.tally, evaluator.goal
    tally.best = value
    copy(point[: len(evaluator.best_x)], evaluator.best_x)
    round_whole(evaluator.objective, evaluator.best_x)
    tally.stopped |= value <= goal.floor
    if tally.goal_met_at > 0 or value > goal.value:
        return
    for j in range(len(goal.x)):
        if abs(point[j] - goal.x[j]) > goal.radius:
            return
    tally.goal_met_at = tally.evaluations
    tally.stopped |= goal.stops_run
