"""A quasi-Newton search (BFGS) inside the box, with finite differences. Every call is counted."""

import math
from typing import NamedTuple

import numpy as np

from evoreplica.core.arrays import Floats, Record, copy, record
from evoreplica.core.evaluator import Evaluator, evaluate, running
from evoreplica.core.interruptible import give_way
from evoreplica.core.jit import inlined, kernel
from evoreplica.core.random import Rng

_SMALLEST_MOVE = 1e-10  # relative to a coordinate's size
_BLURRED = 16  # a move of fewer difference steps than this is lost in their bias
_ARMIJO = 1e-4
UNLIMITED = 2**61


class Limits(NamedTuple):
    iterations: int
    evaluations: int = UNLIMITED
    central: bool = False  # from the start; otherwise once forward differences are too coarse


class Bfgs(NamedTuple):
    typical: Floats  # the size below which a coordinate counts as small
    gradient: Floats
    previous_gradient: Floats
    direction: Floats
    step: Floats
    H: Floats  # estimates the inverse Hessian
    Hy: Floats
    probes: Floats
    probe_values: Floats
    trial: Floats  # one row
    trial_value: Floats
    # Of the last search: if it `converged`, its `steps`, the count that ends it, its first value,
    # and if it ended at a kink, where the function rises in proportion to a move, not its square.
    outcome: Record


def new_bfgs(lower: Floats, upper: Floats) -> Bfgs:
    dim = len(lower)
    gradient, previous, direction, step, Hy = np.zeros((5, dim))
    return Bfgs(
        np.where(upper > lower, np.minimum(upper - lower, 1.0), 1.0),
        gradient,
        previous,
        direction,
        step,
        np.zeros((dim, dim)),
        Hy,
        np.zeros((2 * dim, dim)),
        np.zeros(2 * dim),
        np.zeros((1, dim)),
        np.zeros(1),
        record(converged=False, steps=0, deadline=0, start=0.0, kinked=False),
    )


@inlined
def _dot(a: Floats, b: Floats) -> float:
    total = 0.0
    for j in range(len(a)):
        total += a[j] * b[j]
    return total


@inlined
def _may_spend(count: int, state: Bfgs, evaluator: Evaluator) -> bool:
    return running(evaluator) and evaluator.tally.evaluations + count <= state.outcome.deadline


@inlined
def _difference_step(central: bool, evaluator: Evaluator) -> float:
    """About the cube or the square root of the function's epsilon, relative to a coordinate."""
    return 1.0 / (1 << evaluator.tally.mantissa_bits // (3 if central else 2))


@kernel
def _differentiate(
    x: Floats, value: float, central: bool, state: Bfgs, evaluator: Evaluator, rng: Rng
) -> None:
    """A slope that is not finite, or that leads straight out of the box, counts as 0."""
    dim, box, probes, values = len(x), evaluator.objective, state.probes, state.probe_values
    count, relative = 2 * dim if central else dim, _difference_step(central, evaluator)
    for row in range(count):
        give_way(dim)
        copy(x, probes[row])
    for j in range(dim):
        h = relative * max(abs(x[j]), state.typical[j])
        above, below = min(x[j] + h, box.upper[j]), max(x[j] - h, box.lower[j])
        probes[j, j] = above if central or x[j] + h <= box.upper[j] else below
        probes[dim + j, j] = below if central else x[j]
    values[dim:].fill(value)
    evaluate(evaluator, probes[:count], values, rng)
    for j in range(dim):
        slope = (values[j] - values[dim + j]) / (probes[j, j] - probes[dim + j, j])
        walled_in = x[j] == (box.lower[j] if slope > 0.0 else box.upper[j])
        state.gradient[j] = slope if math.isfinite(slope) and not walled_in else 0.0


@inlined
def _reset_curvature(state: Bfgs, scale: float) -> None:
    for j in range(len(state.H)):
        give_way(len(state.H))
        state.H[j].fill(0.0)
        state.H[j, j] = scale


@kernel
def _update_curvature(state: Bfgs, is_first: bool) -> bool:
    """False if the last step showed no positive curvature to learn from."""
    s, y, H, Hy = state.step, state.previous_gradient, state.H, state.Hy
    for j in range(len(s)):
        y[j] = state.gradient[j] - y[j]
    sy = _dot(s, y)
    if not sy > 1e-10 * math.sqrt(_dot(s, s) * _dot(y, y)):
        return False
    if is_first:
        _reset_curvature(state, sy / _dot(y, y))
    for i in range(len(s)):
        Hy[i] = _dot(H[i], y)
    gain = (1.0 + _dot(y, Hy) / sy) / sy
    for i in range(len(s)):
        give_way(len(s))
        along_s, along_Hy = gain * s[i] - Hy[i] / sy, s[i] / sy
        for j in range(len(s)):
            H[i, j] += along_s * s[j] - along_Hy * Hy[j]
    return True


@kernel
def _search_line(x: Floats, value: float, state: Bfgs, evaluator: Evaluator, rng: Rng) -> float:
    """Backtrack to a sufficient decrease, or stride on while a parabola promises much more.

    Moves `x`, leaves the move in `step`, and returns the new value.
    """
    box, trial, slope = evaluator.objective, state.trial[0], _dot(state.gradient, state.direction)
    alpha, best_alpha, best, backtracking = 1.0, 0.0, value, False
    last_rise, last_move = np.inf, np.inf
    while _may_spend(1, state, evaluator):
        longest = 0.0
        for j in range(len(x)):
            trial[j] = min(max(x[j] + alpha * state.direction[j], box.lower[j]), box.upper[j])
            longest = max(longest, abs(trial[j] - x[j]) / max(abs(x[j]), state.typical[j]))
        if longest < _SMALLEST_MOVE:
            break
        evaluate(evaluator, state.trial, state.trial_value, rng)
        tried = state.trial_value[0]
        if last_move >= _difference_step(True, evaluator) or alpha >= 0.1:  # below lies rounding
            state.outcome.kinked = (tried - value) / longest > 0.75 * last_rise / last_move
        last_rise, last_move = tried - value, longest
        curvature = (tried - value - slope * alpha) / alpha**2
        vertex = -0.5 * slope / curvature if curvature > 0.0 else np.inf
        if tried < best and tried <= value + _ARMIJO * alpha * slope:
            best_alpha, best = alpha, tried
            if backtracking or vertex < 2.0 * alpha:
                break
            alpha = min(vertex, 100.0 * alpha)
        elif best_alpha > 0.0:
            break
        else:
            alpha, backtracking = min(max(vertex, 0.1 * alpha), 0.5 * alpha), True
    for j in range(len(x)):
        moved = min(max(x[j] + best_alpha * state.direction[j], box.lower[j]), box.upper[j])
        state.step[j], x[j] = moved - x[j], moved
    return best


@inlined
def _forget_curvature(x: Floats, state: Bfgs, evaluator: Evaluator) -> None:
    """Steepest descent, with a first step of at most 1 that is still long enough to be felt."""
    size, steepness = 0.0, math.sqrt(_dot(state.gradient, state.gradient))
    for j in range(len(x)):
        size = max(size, abs(x[j]), state.typical[j])
    felt = 1e-6 * 2.0**26 * _difference_step(False, evaluator)  # a millionth, for doubles
    _reset_curvature(state, max(min(steepness, 1.0), felt * size) / steepness)


@kernel
def _take_step(x: Floats, value: float, state: Bfgs, evaluator: Evaluator, rng: Rng) -> float:
    for i in range(len(x)):
        state.direction[i] = -_dot(state.H[i], state.gradient) if state.gradient[i] != 0.0 else 0.0
    if -np.inf < _dot(state.gradient, state.direction) < 0.0:
        return _search_line(x, value, state, evaluator, rng)
    return value


@inlined
def _is_blurred(x: Floats, state: Bfgs, evaluator: Evaluator) -> bool:
    """Whether the last move was too short for forward differences to have guided it."""
    shortest, blurred = _BLURRED * _difference_step(False, evaluator), True
    for j in range(len(x)):
        blurred &= abs(state.step[j]) < shortest * max(abs(x[j]), state.typical[j])
    return blurred


@kernel
def descend(
    x: Floats, value: float, limits: Limits, state: Bfgs, evaluator: Evaluator, rng: Rng
) -> float:
    """Move `x`, whose value is given, towards a local minimum. Returns its new value.

    Forward differences are biased, which stalls a search short of the minimum, so central ones
    finish it. It has converged when not even steepest descent finds a lower point with those.
    """
    outcome, central = state.outcome, limits.central
    outcome.converged, outcome.steps, outcome.start = False, 0, value
    outcome.deadline = evaluator.tally.evaluations + limits.evaluations
    steepest = True  # H owes nothing to earlier steps
    comparable = False  # the last gradient came from the same kind of differences
    while outcome.steps < limits.iterations:
        if not math.isfinite(value) or not _may_spend(len(x) << central, state, evaluator):
            break
        outcome.steps += 1
        copy(state.gradient, state.previous_gradient)
        _differentiate(x, value, central, state, evaluator, rng)
        outcome.kinked = False
        if comparable and _update_curvature(state, steepest):
            steepest = False
        before, comparable = value, True
        if not steepest:
            value = _take_step(x, value, state, evaluator, rng)
        if value == before and (steepest or central):
            steepest = True
            _forget_curvature(x, state, evaluator)
            value = _take_step(x, value, state, evaluator, rng)
        if not central and (value == before or _is_blurred(x, state, evaluator)):
            central, comparable = True, False
        elif value == before:
            outcome.converged = _may_spend(1, state, evaluator)
            break
    return value
