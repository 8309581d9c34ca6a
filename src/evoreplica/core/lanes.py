"""Four doubles at a time, for kernels whose loops are too short for the compiler to vectorise.

Inside a kernel, `load` gives a value that takes + - * / with other such values and with numbers.
Each lane computes exactly what scalar code would, on any processor.
"""

import operator
from collections.abc import Callable
from functools import partial
from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import lower_builtin, models, register_model, type_callable

from evoreplica.core.jit import inlined

WIDTH = 4
Lanes = Any

_DOUBLES, _WORDS = ir.VectorType(ir.DoubleType(), WIDTH), ir.VectorType(ir.IntType(64), WIDTH)


class LanesType(types.Type):  # type: ignore[misc]
    def __init__(self) -> None:
        super().__init__(name="Lanes")


_LANES = LanesType()
register_model(LanesType)(lambda manager, kind: models.PrimitiveModel(manager, kind, _DOUBLES))


def padded(count: int) -> int:
    return -(-count // WIDTH) * WIDTH


def _spread(context: Any, builder: Any, value: Any, kind: Any) -> Any:
    if kind == _LANES:
        return value
    number, vector = context.cast(builder, value, kind, types.float64), _DOUBLES(ir.Undefined)
    for lane in range(WIDTH):
        vector = builder.insert_element(vector, number, ir.IntType(32)(lane))
    return vector


def _define(function: Any, typer: Callable[..., Any], kinds: tuple[Any, ...], emit: Any) -> None:
    """`emit` gets numbers spread over the lanes, and an (array, index) pair as one address."""

    def lower(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        typed, values = list(zip(arguments, signature.args, strict=True)), []
        if isinstance(typed[0][1], types.Array):
            (array, kind), index, typed = typed[0], typed[1], typed[2:]
            data = context.make_array(kind)(context, builder, array).data
            values.append(builder.gep(data, [context.cast(builder, *index, types.intp)]))
        return emit(builder, *values, *(_spread(context, builder, *pair) for pair in typed))

    type_callable(function)(lambda context: typer)
    lower_builtin(function, *kinds)(lower)


def _read(builder: Any, address: Any, vector: Any = _DOUBLES) -> Any:
    return builder.load(builder.bitcast(address, vector.as_pointer()), align=8)


def _write(builder: Any, address: Any, value: Any) -> None:
    builder.store(value, builder.bitcast(address, value.type.as_pointer()), align=8)


def _select(relation: str, builder: Any, a: Any, b: Any, then: Any, otherwise: Any) -> Any:
    return builder.select(builder.fcmp_ordered(relation, a, b), then, otherwise)


def _call_llvm(name: str, builder: Any, value: Any) -> Any:
    signature = ir.FunctionType(_DOUBLES, [_DOUBLES])
    function = cgutils.get_or_insert_function(builder.module, signature, f"llvm.{name}.v4f64")
    return builder.call(function, [value])


def _unpack(builder: Any, value: Any) -> Any:
    numbers = [builder.extract_element(value, ir.IntType(32)(lane)) for lane in range(WIDTH)]
    return cgutils.pack_array(builder, numbers)


def _draw(builder: Any, address: Any) -> Any:
    """A step of `core.random`'s xoshiro256++ in each lane, its word cut into three fractions."""

    def words(number: int) -> Any:
        return _WORDS([number] * WIDTH)

    def rotate(x: Any, places: int) -> Any:
        return builder.or_(builder.shl(x, words(places)), builder.lshr(x, words(64 - places)))

    places = [builder.gep(address, [ir.IntType(64)(WIDTH * k)]) for k in range(4)]
    s0, s1, s2, s3 = (_read(builder, place, _WORDS) for place in places)
    word = builder.add(rotate(builder.add(s0, s3), 23), s0)
    s2, s3 = builder.xor(s2, s0), builder.xor(s3, s1)
    s0, s1, s2 = (
        builder.xor(s0, s3),
        builder.xor(s1, s2),
        builder.xor(s2, builder.shl(s1, words(17))),
    )
    for place, state in zip(places, (s0, s1, s2, rotate(s3, 45)), strict=True):
        _write(builder, place, state)

    fractions = []
    for part in (
        builder.shl(word, words(31)),
        builder.shl(word, words(10)),
        builder.lshr(word, words(11)),
    ):
        mantissa = builder.and_(part, words((2**21 - 1) << 31))
        one_to_two = builder.bitcast(builder.or_(mantissa, words(0x3FF << 52 | 1 << 30)), _DOUBLES)
        fractions.append(builder.fsub(one_to_two, _DOUBLES([1.0] * WIDTH)))
    return cgutils.pack_array(builder, fractions)


def _only_in_kernels(name: str) -> Callable[..., Any]:
    def refuse(*arguments: Any) -> Any:
        raise TypeError(f"lanes.{name} exists only inside kernels")

    return refuse


load = _only_in_kernels("load")  # (array, index)
store = _only_in_kernels("store")  # (array, index, lanes)
spread = _only_in_kernels("spread")  # (number)
unpack = _only_in_kernels("unpack")  # into a tuple of numbers
sqrt = _only_in_kernels("sqrt")
absolute = _only_in_kernels("absolute")
if_less = _only_in_kernels("if_less")  # (a, b, then, otherwise); NaN gives `otherwise`
if_equal = _only_in_kernels("if_equal")
# (16 words of state, 0): three independent uniforms on (0, 1), of 21 bits each.
uniform_triple = _only_in_kernels("uniform_triple")

_ANY, _AT = (types.Any,), (types.Array, types.Integer)
_define(load, lambda array, index: _LANES, _AT, _read)
_define(store, lambda array, index, value: types.void, _AT + _ANY, _write)
_define(spread, lambda number: _LANES, _ANY, lambda builder, value: value)
_define(unpack, lambda value: types.UniTuple(types.float64, WIDTH), _ANY, _unpack)
_define(sqrt, lambda value: _LANES, _ANY, partial(_call_llvm, "sqrt"))
_define(absolute, lambda value: _LANES, _ANY, partial(_call_llvm, "fabs"))
_define(if_less, lambda a, b, then, otherwise: _LANES, _ANY * 4, partial(_select, "<"))
_define(if_equal, lambda a, b, then, otherwise: _LANES, _ANY * 4, partial(_select, "=="))
_define(uniform_triple, lambda state, index: types.UniTuple(_LANES, 3), _AT, _draw)
for _function, _instruction in (
    (operator.add, ir.IRBuilder.fadd),
    (operator.sub, ir.IRBuilder.fsub),
    (operator.mul, ir.IRBuilder.fmul),
    (operator.truediv, ir.IRBuilder.fdiv),
):
    for _kinds in ((LanesType, LanesType), (LanesType, types.Number), (types.Number, LanesType)):
        _define(_function, lambda a, b: _LANES if _LANES in (a, b) else None, _kinds, _instruction)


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
