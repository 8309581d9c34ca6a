"""A benchmark function with its box and optimum."""

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from evoreplica.core.arrays import Floats
from evoreplica.core.evaluator import Objective
from evoreplica.core.jit import kernel
from evoreplica.core.objective import Formula, address_of, call_formula, work_rows


@dataclass(frozen=True, eq=False)
class Problem:
    """A function to minimise. Call it on one point, or on a batch with one point per row."""

    name: str
    bounds: Floats = field(repr=False)  # a (lower, upper) row per coordinate
    x_opt: Floats = field(repr=False)
    f_opt: float
    _formula: Formula = field(repr=False)
    _data: Floats = field(default_factory=lambda: np.empty((0, 0)), repr=False)
    _noise: float = field(default=0.0, repr=False)

    @property
    def dim(self) -> int:
        return len(self.bounds)

    def __call__(self, x: ArrayLike) -> float | Floats:
        points = np.asarray(x, dtype=np.float64)
        if points.ndim not in (1, 2) or points.shape[-1] != self.dim:
            raise ValueError(
                f"{self.name} takes a point of length {self.dim} or a batch of shape "
                f"(n, {self.dim}), not shape {points.shape}"
            )
        values = noiseless_values(self, np.atleast_2d(points))
        if self._noise:
            values += self._noise * np.random.default_rng().random(len(values))
        return float(values[0]) if points.ndim == 1 else values


def cube(lower: float, upper: float, dim: int) -> Floats:
    return np.tile(np.array([lower, upper], dtype=np.float64), (dim, 1))


@kernel
def _apply(formula: int, x: Floats, out: Floats, data: Floats, work: Floats) -> None:
    """Through its address, so that a formula is compiled once for Python and for algorithms."""
    call_formula(formula, x, out, data, work)


def noiseless_values(problem: Problem, points: Floats) -> Floats:
    count, dim = points.shape
    x, values = np.array(points.T, dtype=np.float64, order="C"), np.zeros(count)
    _apply(
        address_of(problem._formula), x, values, problem._data, np.empty((work_rows(dim), count))
    )
    return values


def compiled_objective(problem: Problem) -> Objective:
    lower, upper = problem.bounds.T.copy()
    return Objective(address_of(problem._formula), problem._data, lower, upper, problem._noise)
