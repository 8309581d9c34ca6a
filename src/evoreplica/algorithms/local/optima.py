"""The distinct optima that a run has met."""

from typing import NamedTuple

import numpy as np

from evoreplica.core.arrays import Floats, Record, copy, record
from evoreplica.core.evaluator import Evaluator
from evoreplica.core.jit import inlined, kernel
from evoreplica.core.method import Measures

_CAPACITY = 1000
_SAME_OPTIMUM = 1e-3  # of each variable's range


class Optima(NamedTuple):
    x: Floats
    values: Floats
    tolerance: Floats
    found: Record


def new_optima(lower: Floats, upper: Floats) -> Optima:
    x, tolerance = np.zeros((_CAPACITY, len(lower))), _SAME_OPTIMUM * (upper - lower)
    return Optima(x, np.zeros(_CAPACITY), tolerance, record(rows=0))


@inlined
def _coincide(a: Floats, b: Floats, tolerance: Floats) -> bool:
    for j in range(len(a)):  # noqa: SIM110 (numba has no generator expressions)
        if abs(a[j] - b[j]) > tolerance[j]:
            return False
    return True


@kernel
def note_optimum(optima: Optima, x: Floats, value: float) -> None:
    """It competes with its twin if it has one, or with the worst once there is no more room."""
    row = 0
    while row < optima.found.rows and not _coincide(x, optima.x[row], optima.tolerance):
        row += 1
    if row == _CAPACITY:
        row = int(optima.values.argmax())
    if row == optima.found.rows or value < optima.values[row]:
        copy(x, optima.x[row])
        optima.values[row], optima.found.rows = value, max(optima.found.rows, row + 1)


def report(optima: Optima, evaluator: Evaluator) -> Measures:
    """Best first, and led by the run's best point."""
    note_optimum(optima, evaluator.best_x, float(evaluator.tally.best))
    order = np.argsort(optima.values[: optima.found.rows], kind="stable")
    return {"optima": optima.x[order], "optima_values": optima.values[order]}
