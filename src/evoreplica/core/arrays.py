"""Array types, and the few array routines that kernels need and cannot allocate for."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from evoreplica.core.interruptible import give_way
from evoreplica.core.jit import inlined, kernel

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Words = NDArray[np.uint64]
Flags = NDArray[np.bool_]
Record = Any


def record(**fields: float) -> Record:
    """Named scalars that a kernel can change in place, typed by their initial values."""
    layout = np.dtype([(name, type(value)) for name, value in fields.items()], align=True)
    return np.array([tuple(fields.values())], dtype=layout).view(np.recarray)[0]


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
