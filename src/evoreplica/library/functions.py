"""Turns whatever `minimize` is given as `fun` into a function of a batch."""

import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any

import numpy as np

from evoreplica.core.arrays import Floats
from evoreplica.core.callback import BatchFunction
from evoreplica.core.problem import Problem, noiseless_values
from evoreplica.core.settings import InputError
from evoreplica.library import compiled
from evoreplica.library.arguments import batch_function, by_rows, one_value, with_noise
from evoreplica.library.workers import Workers, mapping


def _at_point(
    fun: Callable[..., Any], args: tuple[Any, ...], as_batch: bool, point: Floats
) -> float:
    return one_value(by_rows(fun, args)(point[np.newaxis]) if as_batch else fun(point, *args))


@contextmanager
def _shared_out(
    fun: Callable[..., Any], args: tuple[Any, ...], vectorized: bool, workers: Workers
) -> Iterator[BatchFunction]:
    with mapping(partial(_at_point, fun, args, vectorized), workers) as apply:

        def evaluate(points: Floats) -> Floats:
            values = np.array(list(apply(points.copy())))
            if values.shape != (len(points),):
                raise InputError(f"workers returned {values.size} values for {len(points)} points")
            return values

        yield evaluate


@contextmanager
def in_batches(
    fun: Callable[..., Any], args: tuple[Any, ...], vectorized: bool, workers: Workers, seed: int
) -> Iterator[BatchFunction]:
    """Every route gives the same values, in the precision that `fun` returns."""
    code = None if vectorized else compiled.find(fun, args)
    if workers == 1 and code is None:
        yield batch_function(fun, vectorized, seed, args)
    elif isinstance(fun, Problem):
        with _shared_out(partial(noiseless_values, fun), (), True, workers) as function:
            yield with_noise(function, fun, seed)  # drawn here, in the order of the points
    elif code is None:
        if vectorized:
            message = "workers overrides vectorized: each batch holds one point"
            warnings.warn(message, stacklevel=4)
        with _shared_out(fun, args, vectorized, workers) as function:
            yield function
    elif workers == 1 and (direct := compiled.batch_function(code)):
        yield direct
    else:
        with _shared_out(fun, args, False, map if workers == 1 else workers) as function:
            # numba hands Python a double even where the function returns a float32.
            yield lambda points: function(points).astype(code.precision)
