"""Checks of what library users pass in, and of what their functions return."""

import secrets
from collections.abc import Callable
from functools import partial
from numbers import Real
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize import Bounds

from evoreplica.core.arrays import Floats
from evoreplica.core.callback import BatchFunction
from evoreplica.core.problem import Problem, noiseless_values
from evoreplica.core.settings import InputError, whole_number


def read_seed(seed: int | None) -> int:
    return secrets.randbits(32) if seed is None else whole_number("seed", seed, minimum=0)


def finite(key: str, value: object) -> float:
    if not isinstance(value, Real) or not np.isfinite(float(value)):
        raise InputError(f"{key} must be a finite number, not {value!r}")
    return float(value)


def read_bounds(bounds: ArrayLike | Bounds | None) -> tuple[Floats, Floats]:
    if isinstance(bounds, Bounds):
        bounds = np.column_stack(np.broadcast_arrays(bounds.lb, bounds.ub))
    try:
        pairs = np.array(bounds, dtype=np.float64)
    except (TypeError, ValueError):
        pairs = np.empty(0)
    if pairs.ndim != 2 or pairs.shape[1] != 2 or not len(pairs):
        raise InputError(f"bounds must be a (lower, upper) pair per variable, not {bounds!r}")
    for index, (lower, upper) in enumerate(pairs.tolist()):
        if not np.isfinite(upper - lower):
            raise InputError(f"bounds[{index}] must span a finite range, not ({lower}, {upper})")
        if lower > upper:
            raise InputError(f"bounds[{index}] has its lower bound {lower} above its upper {upper}")
    return pairs[:, 0].copy(), pairs[:, 1].copy()


def as_values(returned: Any, count: int) -> Floats:
    values = np.asarray(returned)
    if values.dtype.kind == "O" and all(hasattr(value, "__float__") for value in values.flat):
        values = values.astype(np.float64)
    if values.dtype.kind not in "biuf" or values.size != count:
        raise InputError(
            f"the function must return one real number per point; for {count} it gave {returned!r}"
        )
    return values.reshape(count)


def one_value(returned: Any) -> float:
    return returned if isinstance(returned, float) else float(as_values(returned, 1)[0])


def batch_function(fun: Callable[..., Any], vectorized: bool, seed: int) -> BatchFunction:
    """A user's function gets copies, so that it may keep or alter them."""
    if isinstance(fun, Problem):
        if not fun._noise:
            return partial(noiseless_values, fun)
        noise = np.random.default_rng(seed)
        return lambda points: noiseless_values(fun, points) + fun._noise * noise.random(len(points))
    if vectorized:
        return lambda points: as_values(fun(points.copy()), len(points))
    return lambda points: np.array([one_value(fun(point)) for point in points.copy()])
