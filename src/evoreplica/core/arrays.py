"""Array types, and the few array routines that kernels need and cannot allocate for."""

from functools import cache
from typing import Any

import numpy as np
from numba import types
from numba.extending import intrinsic
from numpy.typing import NDArray

from evoreplica.core.interruptible import give_way
from evoreplica.core.jit import inlined, kernel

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


def _view(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    kind, (array, *shape) = signature.return_type, arguments
    old = context.make_array(signature.args[0])(context, builder, array)
    new, shape = context.make_array(kind)(context, builder), shape or [old.nitems]
    strides = [builder.mul(columns, old.itemsize) for columns in shape[1:]] + [old.itemsize]
    parts = {"data": old.data, "itemsize": old.itemsize, "meminfo": None}
    context.populate_array(new, shape=shape, strides=strides, **parts)
    return new._getvalue()


def _type_flattened(context: Any, array: Any) -> Any:
    return (array.copy(ndim=1)(array), _view) if array.layout == "C" else None


def _type_as_matrix(context: Any, array: Any, rows: Any, columns: Any) -> Any:
    signature = array.copy(ndim=2)(array, types.intp, types.intp)
    return (signature, _view) if array.layout == "C" else None


# For contiguous arrays in kernels, in place of numba's `reshape`, which calls into C each time.
flattened = intrinsic(_type_flattened)
as_matrix = intrinsic(_type_as_matrix)  # of the first elements, which must be enough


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
