"""The distinct optima that a run has met.

A search can also stall: in a crease or at a wall that runs across the axes, no probe along an axis
finds the way down. Such ends are marked, from what the search has evaluated anyway.
"""

import math
from typing import NamedTuple

import numpy as np

from evoreplica.algorithms.local.bfgs import Bfgs
from evoreplica.core.arrays import Flags, Floats, Record, copy, record
from evoreplica.core.evaluator import Evaluator
from evoreplica.core.jit import inlined, kernel
from evoreplica.core.method import Measures

_CAPACITY = 1000
_SAME_OPTIMUM = 1e-3  # of each variable's range
_SAME_POINT = 1e-4  # of that tolerance
_SHARP = 1e-3  # of the greatest rise over one probe; a smooth variable's is far less


class Optima(NamedTuple):
    x: Floats
    values: Floats
    stalled: Flags  # no search has shown it to be a minimum
    starts: Floats  # the first value of a search that came there from afar; NaN if none has
    tolerance: Floats
    found: Record


def new_optima(lower: Floats, upper: Floats) -> Optima:
    x, tolerance = np.zeros((_CAPACITY, len(lower))), _SAME_OPTIMUM * (upper - lower)
    stalled, starts = np.zeros(_CAPACITY, np.bool_), np.zeros(_CAPACITY)
    return Optima(x, np.zeros(_CAPACITY), stalled, starts, tolerance, record(rows=0))


@inlined
def _coincide(a: Floats, b: Floats, tolerance: Floats, share: float) -> bool:
    for j in range(len(a)):  # noqa: SIM110 (numba has no generator expressions)
        if abs(a[j] - b[j]) > share * tolerance[j]:
            return False
    return True


@kernel
def note_optimum(
    optima: Optima, x: Floats, value: float, stalled: bool = False, start: float = math.nan
) -> None:
    """It competes with its twin if it has one, or with the worst once there is no more room.

    Stalls scatter, so two searches that come to the very same point have not stalled.
    """
    row = 0
    while row < optima.found.rows and not _coincide(x, optima.x[row], optima.tolerance, 1.0):
        row += 1
    if row < optima.found.rows:
        same = _coincide(x, optima.x[row], optima.tolerance, _SAME_POINT)
        confirmed = same and abs(start - optima.starts[row]) > 0.0
        stalled = optima.stalled[row] = stalled and optima.stalled[row] and not confirmed
        if same:
            start = optima.starts[row] = optima.starts[row] if math.isnan(start) else start
    elif row == _CAPACITY:
        row = int(optima.values.argmax())
    if row == optima.found.rows or value < optima.values[row]:
        copy(x, optima.x[row])
        optima.values[row], optima.found.rows = value, max(optima.found.rows, row + 1)
        optima.stalled[row], optima.starts[row] = stalled, start


@kernel
def _judge(x: Floats, value: float, state: Bfgs, evaluator: Evaluator) -> tuple[bool, float]:
    """`stalled` and `start` of a search that `converged`, by its last probes along the axes."""
    dim, probed, box = len(x), state.probe_values, evaluator.objective
    least, greatest = 0.0, 0.0
    for j in range(2 * dim):
        least, greatest = min(least, probed[j] - value), max(greatest, probed[j] - value)
    sharp = 0
    for j in range(dim):
        inside = box.lower[j] < x[j] < box.upper[j]
        sharp += inside and max(probed[j], probed[dim + j]) - value >= _SHARP * greatest
    rounding = 16.0 * abs(value) / (1 << evaluator.tally.mantissa_bits)
    if least < -rounding:
        return True, math.nan
    from_afar = state.outcome.start - value > 100.0 * greatest
    stalled = sharp > 1 and (state.outcome.kinked or greatest == math.inf)
    return stalled, state.outcome.start if from_afar else math.nan


@inlined
def note_search(
    optima: Optima, x: Floats, value: float, converged_only: bool, state: Bfgs, evaluator: Evaluator
) -> None:
    """The end of the last search."""
    if state.outcome.converged or not converged_only:
        stalled, start = _judge(x, value, state, evaluator)
        note_optimum(optima, x, value, stalled and converged_only, start)


def report(optima: Optima, evaluator: Evaluator) -> Measures:
    """Best first, and led by the run's best point. Who knows the optima can judge them all."""
    note_optimum(optima, evaluator.best_x, float(evaluator.tally.best), False, math.nan)
    order = np.argsort(optima.values[: optima.found.rows], kind="stable")
    columns = {"optima": optima.x, "optima_values": optima.values, "stalled": optima.stalled}
    return {key: column[order] for key, column in columns.items()}


def with_trusted_optima(measures: Measures, evaluator: Evaluator) -> Measures:
    """Any method's measures, without stalled `optima` and those that lie beside a better one.

    A row moves as searches improve on it, and so can come to another's place. The run's best point
    leads even where another ties with it.
    """
    if "stalled" not in measures:
        return measures
    box, trusted = evaluator.objective, ~measures["stalled"]
    x = np.vstack([evaluator.best_x, measures["optima"][trusted]])
    values = np.append(evaluator.tally.best, measures["optima_values"][trusted])
    tolerance, rows = _SAME_OPTIMUM * (box.upper - box.lower), [0]
    for row in range(1, len(x)):
        if (np.abs(x[rows] - x[row]) > tolerance).any(axis=1).all():
            rows.append(row)
    kept = {"optima": x[rows], "optima_values": values[rows]}
    return {key: value for key, value in measures.items() if key != "stalled"} | kept
