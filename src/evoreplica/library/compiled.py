"""A user's numba function, called on a whole batch without Python between the points."""

from collections.abc import Callable
from functools import cache
from time import perf_counter
from typing import Any, NamedTuple

import numba
import numpy as np
from numba import types
from numba.extending import is_jitted

from evoreplica.core import numba_internals
from evoreplica.core.arrays import Floats
from evoreplica.core.callback import BatchFunction
from evoreplica.core.numba_internals import check_signals, give_python_a_turn

_SLOW = 1e-5  # seconds per point, beside which a turn for Python after each costs little
_POINT, _POINTS = types.float64[::1], types.float64[:, ::1]


class Compiled(NamedTuple):
    """The machine code that Python would run for `fun(point, *args)`."""

    address: int
    signature: Any
    args: tuple[Any, ...]

    @property
    def precision(self) -> type[np.floating[Any]]:
        return np.float32 if self.signature.return_type == types.float32 else np.float64


def find(fun: Callable[..., Any], args: tuple[Any, ...]) -> Compiled | None:
    """None where it takes Python to make the call, or to say what is wrong with it."""
    if not is_jitted(fun):
        return None
    try:
        given = tuple(map(numba.typeof, args))
        address, signature = numba_internals.machine_code(fun, (_POINT, *given))
    except Exception:
        return None
    is_real = isinstance(signature.return_type, types.Float | types.Integer | types.Boolean)
    return Compiled(address, signature, args) if is_real else None


@cache
def _loop(signature: Any, given: tuple[Any, ...]) -> Callable[..., None] | None:
    """One for all functions of a signature. It runs their own code, so their bits are kept."""
    if any(isinstance(kind, types.List | types.Set | types.Dispatcher) for kind in given):
        return None  # inside a tuple, numba treats these otherwise than as arguments
    call = numba_internals.call_by_address(signature)

    def evaluate(address: int, points: Floats, values: Floats, is_slow: bool, args: Any) -> None:
        for k in range(len(points)):
            values[k] = call(address, points[k], args)
            if is_slow:
                give_python_a_turn()
            else:
                check_signals()  # it may yet turn slow

    outputs = numba.from_dtype(Compiled(0, signature, ()).precision)[::1]
    parameters = types.int64, _POINTS, outputs, types.boolean, types.Tuple(given)
    try:
        return numba.njit(parameters)(evaluate)
    except numba.NumbaError:
        return None


def batch_function(compiled: Compiled) -> BatchFunction | None:
    address, signature, args = compiled
    loop, precision = _loop(signature, tuple(map(numba.typeof, args))), compiled.precision
    if loop is None:
        return None
    is_slow = True

    def evaluate(points: Floats) -> Any:
        nonlocal is_slow
        values, started = np.empty(len(points), precision), perf_counter()
        loop(address, points.copy(), values, is_slow, args)
        is_slow = perf_counter() - started > _SLOW * len(points)
        return values

    return evaluate
