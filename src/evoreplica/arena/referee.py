"""What every contestant calls in place of the function: it counts, records, and ends the run."""

import mmap
import os
import threading
from typing import NoReturn, Self

import numpy as np
from numpy.typing import ArrayLike

from evoreplica.arena.tasks import Task
from evoreplica.core.arrays import Floats
from evoreplica.core.settings import InputError

TARGETS = np.logspace(2, -8, 51)  # BBOB's
_IN_ANOTHER_PROCESS = (
    "fun cannot go to another process, whose evaluations would not be recorded. Call it in the "
    "method's own process, with n_jobs=1 or workers=1, or from threads; the study's seeds already "
    "run side by side"
)


class BudgetSpent(BaseException):
    """Not an Exception, so that an optimiser's own error handling does not swallow it."""


class Referee:
    """Takes one point, or a batch with one per row. A point outside the box costs, and is +inf."""

    def __init__(self, task: Task, budget: int, target: float | None = None) -> None:
        """With a `target`, the run also ends after the batch in which the error falls to it."""
        self._task, self._budget, self._target = task, budget, target
        self._lower, self._upper = task.bounds.T.copy()
        self.evaluations = self.outside = 0
        self.best, self.last = np.inf, np.inf
        self.best_x = np.full(len(task.bounds), np.nan)
        self.improved_at: list[int] = []
        self.improved_to: list[float] = []
        self._process, self._lock = os.getpid(), threading.Lock()
        self._refused = mmap.mmap(-1, 1)  # a flag that a forked process shares

    def __copy__(self, _: object = None) -> Self:
        """Some libraries copy their problem, and all copies must share one record."""
        return self

    __deepcopy__ = __copy__

    def _refuse(self) -> NoReturn:
        self._refused[0] = True
        raise InputError(_IN_ANOTHER_PROCESS)

    __reduce__ = _refuse

    def raise_any_refusal(self, method: str) -> None:
        """Again, since libraries bury the message, and a child's failure may go unseen."""
        if self._refused[0]:
            raise InputError(f"{method}: {_IN_ANOTHER_PROCESS}") from None

    def __call__(self, x: ArrayLike) -> float | Floats:
        if os.getpid() != self._process:  # a fork needs no pickling
            self._refuse()
        with self._lock:
            return self._evaluate(x)

    def _evaluate(self, x: ArrayLike) -> float | Floats:
        given, lower, upper = np.asarray(x, dtype=np.float64), self._lower, self._upper
        if given.ndim not in (1, 2) or given.shape[-1] != len(lower):
            raise InputError(f"expected points of {len(lower)} variables, not shape {given.shape}")
        offered = np.atleast_2d(given)
        points = offered[: self._budget - self.evaluations]
        within = (lower <= points) & (points <= upper)
        if len(points) and within.all():  # as nearly always, so it is worth a short way
            values = np.fmin(self._task.function(points.copy()), np.inf)
        else:
            inside, values = within.all(axis=1), np.full(len(points), np.inf)
            if inside.any():
                values[inside] = np.fmin(self._task.function(points[inside]), np.inf)
            self.outside += int((~inside).sum())
        self._record(points, values)
        is_there = self._target is not None and self.best - self._task.f_opt <= self._target
        if is_there or len(points) < len(offered):
            raise BudgetSpent
        return float(values[0]) if given.ndim == 1 else values

    def _record(self, points: Floats, values: Floats) -> None:
        for k in np.flatnonzero(values < self.best):
            if values[k] < self.best:
                self.best, self.best_x = float(values[k]), points[k].copy()
                self.improved_at.append(self.evaluations + int(k) + 1)
                self.improved_to.append(self.best)
        self.evaluations += len(values)
        self.last = float(values[-1]) if len(values) else self.last


def hitting_times(improved_at: ArrayLike, improved_to: ArrayLike, minimum: float) -> Floats:
    """For each target, the evaluations until the error was at most that, or infinity."""
    gains = minimum - np.array(improved_to, dtype=float)
    return np.append(improved_at, np.inf)[np.searchsorted(gains, -TARGETS)]
