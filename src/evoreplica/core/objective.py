"""The interface between algorithms and objective functions.

A *formula* is a kernel `formula(x, out, data, work)` that evaluates a batch:

- `x[j, k]` is coordinate j of point k, so that the inner loop runs across points. It vectorises
  while each sum keeps its order. The formula may overwrite `x`.
- `out[k]` arrives as zero and receives the value of point k.
- `data` holds the problem's constants, and `work` is scratch space with `work_rows(dim)` rows.

Algorithms call formulas through their address, so one compiled algorithm serves every problem.
"""

from collections.abc import Callable
from functools import cache
from typing import Any, cast

from llvmlite import ir
from numba import types
from numba.extending import intrinsic

from evoreplica.core.arrays import Floats
from evoreplica.core.jit import Kernel

Formula = Callable[[Floats, Floats, Floats, Floats], None]

_MATRIX = types.float64[:, ::1]
_FORMULA_ARGUMENTS = (_MATRIX, types.float64[::1], _MATRIX, _MATRIX)


def work_rows(dim: int) -> int:
    return 4 * dim + 16


@cache
def address_of(formula: Formula) -> int:
    return cast(Kernel, formula).address(types.void(*_FORMULA_ARGUMENTS))


def _call_by_address(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
    address, *values = arguments
    function = ir.FunctionType(ir.VoidType(), [value.type for value in values])
    builder.call(builder.inttoptr(address, function.as_pointer()), values)


def _type_formula_call(context: Any, address: Any, x: Any, out: Any, data: Any, work: Any) -> Any:
    return types.void(types.int64, *_FORMULA_ARGUMENTS), _call_by_address


def _type_python_call(context: Any, address: Any, count: Any) -> Any:
    return types.void(types.int64, types.int64), _call_by_address


call_formula = intrinsic(_type_formula_call)
call_python = intrinsic(_type_python_call)
