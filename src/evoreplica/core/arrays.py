"""Array types, and the few array routines that kernels need and cannot allocate for."""

from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from evoreplica.core.interruptible import give_way
from evoreplica.core.jit import inlined, kernel
from evoreplica.core.numba_internals import fast_view

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Words = NDArray[np.uint64]
Flags = NDArray[np.bool_]
Record = Any


@cache  # numba recognises a layout by its address
def _layout(*fields: tuple[str, type]) -> np.dtype[Any]:
    return np.dtype((np.record, np.dtype(list(fields), align=True)))


def record(**fields: float) -> Record:
    """Named scalars that a kernel can change in place, typed by their initial values."""
    layout = _layout(*((name, type(value)) for name, value in fields.items()))
    return np.array([tuple(fields.values())], dtype=layout)[0]


def _flattened(array: NDArray[Any]) -> NDArray[Any]:
    return array.reshape(array.size)


def _as_matrix(array: NDArray[Any], rows: int, columns: int) -> NDArray[Any]:
    return array[: rows * columns].reshape(rows, columns)


# For contiguous arrays in kernels, in place of numba's `reshape`, which calls into C each time.
flattened = fast_view(_flattened, ndim=1)
as_matrix = fast_view(_as_matrix, ndim=2)  # of a vector's first elements, which must be enough


@inlined
def copy(source: NDArray[Any], target: NDArray[Any]) -> None:
    for j in range(len(source)):
        target[j] = source[j]


@kernel
def sort_indices(order: Ints, values: Floats) -> None:
    """Stable insertion sort of `order` by ascending value; fast when it is nearly sorted."""
    for end in range(1, len(order)):
        index = order[end]
        value = values[index]
        place = end
        while place > 0 and values[order[place - 1]] > value:
            order[place] = order[place - 1]
            place -= 1
        order[place] = index
        give_way(end - place)
