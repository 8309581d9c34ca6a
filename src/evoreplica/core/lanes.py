"""Several numbers at a time, for kernels whose loops are too short for the compiler to vectorise.

Inside a kernel, `load` gives four lanes of an array, and `load_block` sixteen. Lanes of doubles
take + - * / with their like and with numbers, and lanes of words take + and the bitwise operators.
Each lane computes exactly what scalar code would, on any processor.
"""

import math
import operator
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import lower_builtin, models, register_model, type_callable
from numpy.typing import DTypeLike, NDArray

from evoreplica.core.jit import inlined

WIDTH, WIDE, BLOCK = 4, 8, 16
Lanes = Any

_CACHE_LINE = 64  # bytes


class LanesType(types.Type):  # type: ignore[misc]
    def __init__(self, dtype: Any, width: int) -> None:
        self.dtype, self.width = dtype, width
        super().__init__(name=f"Lanes({dtype} x {width})")


def _vector(kind: LanesType) -> Any:
    element = ir.DoubleType() if kind.dtype == types.float64 else ir.IntType(64)
    return ir.VectorType(element, kind.width)


register_model(LanesType)(lambda manager, kind: models.PrimitiveModel(manager, kind, _vector(kind)))


def padded(count: int, width: int = WIDTH) -> int:
    return -(-count // width) * width


def zero_blocks(rows: int, count: int, dtype: DTypeLike = np.float64) -> NDArray[Any]:
    """Rows padded to whole blocks. Each starts a cache line, so that no load straddles two."""
    shape = rows, padded(count, BLOCK)
    memory = np.zeros(math.prod(shape) + BLOCK, dtype)
    start = -memory.ctypes.data % _CACHE_LINE // memory.itemsize
    return memory[start : start + math.prod(shape)].reshape(shape)


def _lanes_among(*kinds: Any) -> LanesType | None:
    """The type of an operation's result; none if the lanes differ."""
    found = {kind for kind in kinds if isinstance(kind, LanesType)}
    return found.pop() if len(found) == 1 else None


def _as_lanes(context: Any, builder: Any, value: Any, kind: Any, wanted: LanesType) -> Any:
    if isinstance(kind, LanesType):
        return value
    number, empty = context.cast(builder, value, kind, wanted.dtype), _vector(wanted)(ir.Undefined)
    first = builder.insert_element(empty, number, ir.IntType(32)(0))
    return builder.shuffle_vector(first, empty, ir.VectorType(ir.IntType(32), wanted.width)(None))


def _define(function: Any, typer: Callable[..., Any], kinds: tuple[Any, ...], emit: Any) -> None:
    """`emit` gets numbers spread over the lanes, and an (array, index) pair as their address."""

    def lower(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        typed, values = list(zip(arguments, signature.args, strict=True)), []
        wanted = _lanes_among(*signature.args) or signature.return_type
        if isinstance(typed[0][1], types.Array):
            (array, kind), index, typed = typed[0], typed[1], typed[2:]
            data = context.make_array(kind)(context, builder, array).data
            address = builder.gep(data, [context.cast(builder, *index, types.intp)])
            values.append(builder.bitcast(address, _vector(wanted).as_pointer()))
        return emit(builder, *values, *(_as_lanes(context, builder, *p, wanted) for p in typed))

    type_callable(function)(lambda context: typer)
    lower_builtin(function, *kinds)(lower)


def _read(builder: Any, address: Any, *like: Any) -> Any:
    return builder.load(address, align=8)


def _write(builder: Any, address: Any, value: Any) -> None:
    builder.store(value, address, align=8)


def _select(relation: str, builder: Any, a: Any, b: Any, then: Any, otherwise: Any) -> Any:
    return builder.select(builder.fcmp_ordered(relation, a, b), then, otherwise)


def _all_less(builder: Any, a: Any, b: Any) -> Any:
    flags = builder.bitcast(builder.fcmp_ordered("<", a, b), ir.IntType(a.type.count))
    return builder.icmp_signed("==", flags, flags.type(-1))


def _call_llvm(name: str, builder: Any, value: Any) -> Any:
    signature, name = ir.FunctionType(value.type, [value.type]), f"{name}.v{value.type.count}f64"
    return builder.call(cgutils.get_or_insert_function(builder.module, signature, name), [value])


def _unpack(builder: Any, value: Any) -> Any:
    places = map(ir.IntType(32), range(value.type.count))
    return cgutils.pack_array(builder, [builder.extract_element(value, lane) for lane in places])


def _reinterpret(builder: Any, words: Any) -> Any:
    return builder.bitcast(words, ir.VectorType(ir.DoubleType(), words.type.count))


def _add(builder: Any, a: Any, b: Any) -> Any:
    return builder.fadd(a, b) if a.type.element == ir.DoubleType() else builder.add(a, b)


def _only_in_kernels(name: str) -> Callable[..., Any]:
    def refuse(*arguments: Any) -> Any:
        raise TypeError(f"lanes.{name} exists only inside kernels")

    return refuse


load = _only_in_kernels("load")  # (array, index)
load_block = _only_in_kernels("load_block")
load_like = _only_in_kernels("load_like")  # (array, index, lanes): as many as those
store = _only_in_kernels("store")  # (array, index, lanes)
spread = _only_in_kernels("spread")  # (number)
spread_wide = _only_in_kernels("spread_wide")
spread_block = _only_in_kernels("spread_block")
unpack = _only_in_kernels("unpack")  # into a tuple of numbers
from_bits = _only_in_kernels("from_bits")  # (words): the doubles that have these bits
sqrt = _only_in_kernels("sqrt")
absolute = _only_in_kernels("absolute")
if_less = _only_in_kernels("if_less")  # (a, b, then, otherwise); NaN gives `otherwise`
if_equal = _only_in_kernels("if_equal")
all_less = _only_in_kernels("all_less")  # (a, b): whether a < b in every lane

_ANY, _AT = (types.Any,), (types.Array, types.Integer)
_define(load, lambda array, index: LanesType(array.dtype, WIDTH), _AT, _read)
_define(load_block, lambda array, index: LanesType(array.dtype, BLOCK), _AT, _read)
_define(load_like, lambda array, index, like: like, (*_AT, LanesType), _read)
_define(store, lambda array, index, value: types.void, (*_AT, LanesType), _write)
_define(spread, lambda number: LanesType(types.float64, WIDTH), _ANY, lambda _, value: value)
_define(spread_wide, lambda number: LanesType(types.float64, WIDE), _ANY, lambda _, value: value)
_define(spread_block, lambda number: LanesType(types.float64, BLOCK), _ANY, lambda _, value: value)
_define(unpack, lambda value: types.UniTuple(value.dtype, value.width), _ANY, _unpack)
_define(from_bits, lambda words: LanesType(types.float64, words.width), _ANY, _reinterpret)
_define(sqrt, lambda value: value, _ANY, partial(_call_llvm, "llvm.sqrt"))
_define(absolute, lambda value: value, _ANY, partial(_call_llvm, "llvm.fabs"))
_define(if_less, lambda a, b, c, d: _lanes_among(a, b, c, d), _ANY * 4, partial(_select, "<"))
_define(if_equal, lambda a, b, c, d: _lanes_among(a, b, c, d), _ANY * 4, partial(_select, "=="))
_define(all_less, lambda a, b: types.boolean, _ANY * 2, _all_less)
for _function, _instruction in (
    (operator.add, _add),
    (operator.sub, ir.IRBuilder.fsub),
    (operator.mul, ir.IRBuilder.fmul),
    (operator.truediv, ir.IRBuilder.fdiv),
    (operator.and_, ir.IRBuilder.and_),
    (operator.or_, ir.IRBuilder.or_),
    (operator.xor, ir.IRBuilder.xor),
    (operator.lshift, ir.IRBuilder.shl),
    (operator.rshift, ir.IRBuilder.lshr),
):
    for _kinds in ((LanesType, LanesType), (LanesType, types.Number), (types.Number, LanesType)):
        _define(_function, lambda a, b: _lanes_among(a, b), _kinds, _instruction)


@inlined
def total(value: Lanes) -> float:
    a, b, c, d = unpack(value)
    return (a + b) + (c + d)


@inlined
def minimum(a: Lanes, b: Lanes) -> Lanes:
    return if_less(a, b, a, b)


@inlined
def maximum(a: Lanes, b: Lanes) -> Lanes:
    return if_less(b, a, a, b)
