"""With numba_shortcut.py, all that relies on private parts of numba.

pyproject.toml caps numba's version for this module's sake. Before raising the cap, run
tests/core/test_numba_internals.py, which names each assumption that no longer holds.
"""

import pickle
import sys
import warnings
from collections.abc import Callable
from enum import Enum
from functools import cache
from pathlib import Path
from typing import Any

import llvmlite
import numba
import numpy as np
from llvmlite import binding, ir
from numba.core import caching, cgutils, compiler, serialize
from numba.extending import intrinsic

from evoreplica.core import kernel_cache

# Without reference counts, which would dominate any loop made of small steps.
_OPTIONS = {"_nrt": False, "error_model": "numpy"}
_CALLEE_OPTIONS = {"no_cpython_wrapper": True, "no_cfunc_wrapper": True, **_OPTIONS}
_KNOWN_ARRAY_LAYOUT = ("0.68.",)  # versions of numba
_IN_USE: list[Any] = []  # an address or a type does not keep its code alive
_TYPES: dict[object, Any] = {}


def _linked_to(library: Any) -> list[str]:
    """The symbols that must be known before that code is loaded."""
    used = *library._final_module.functions, *library._final_module.global_variables
    return [one.name for one in used if one.is_declaration and not one.name.startswith("llvm.")]


class _Cache(caching.NullCache):  # type: ignore[misc]
    """In place of numba's, whose index can come to point at older code."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder

    def _folder_for(self, signature: Any, generator: Any) -> Path:
        tools = sys.version, numba.__version__, llvmlite.__version__
        switches = numba.config.OPT, numba.config.BOUNDSCHECK
        made_for = repr((signature, generator.magic_tuple(), tools, switches))
        return self._folder / kernel_cache.digest(made_for.encode())

    def load_overload(self, signature: Any, context: Any) -> Any:
        try:
            for content in kernel_cache.versions_in(self._folder_for(signature, context.codegen())):
                kept_for, symbols, parts = pickle.loads(content)
                if not all(map(binding.address_of_symbol, symbols)):
                    context.refresh()  # only then, since it imports numba's compiler and SciPy
                if kept_for == signature:  # two types can print alike
                    return compiler.CompileResult._rebuild(context, *parts)
        except Exception as error:
            kernel_cache.warn(f"cannot load from {kernel_cache.cache_folder()} ({error!r})")
        return None

    def save_overload(self, signature: Any, result: Any) -> None:
        if not result.library.has_dynamic_globals:  # addresses would not hold in another process
            *parts, environments = result._reduce()
            # One without constants is never read, and to load it would import numba's own module.
            parts.append([environment for environment in environments if environment.consts])
            content = serialize.dumps((signature, _linked_to(result.library), parts))
            kernel_cache.keep(self._folder_for(signature, result.codegen), content)


def _cached(function: Callable[..., Any], folder: Path, **options: bool) -> Any:
    dispatcher = numba.njit(**options, **_OPTIONS)(function)
    dispatcher._cache = _Cache(folder)
    return dispatcher


def is_kept_by_us(dispatcher: Any) -> bool:
    return isinstance(getattr(dispatcher, "_cache", None), _Cache)


def _kind(value: Any) -> object:
    """Values of one kind have one numba type."""
    if isinstance(value, tuple):
        return type(value), *map(_kind, value)
    if type(value) is np.ndarray:
        return value.dtype, value.ndim, value.flags.num
    if isinstance(value, np.generic):
        return value.dtype
    if isinstance(value, float | Enum) or (isinstance(value, int) and value.bit_length() < 64):
        return type(value)
    return numba.typeof(value)


def _remembered_type(value: Any) -> Any:
    """numba works out a tuple with an enum in it anew on each call, which a short run notices."""
    if (kind := _kind(value)) not in _TYPES:
        _TYPES[kind] = numba.typeof(value)
    return _TYPES[kind]


def for_python(function: Callable[..., Any], folder: Path) -> Any:
    """Compiles on its first call, with the wrapper that Python needs, and is kept in `folder`."""
    dispatcher = _cached(function, folder, no_cfunc_wrapper=True)
    dispatcher.typeof_pyval = _remembered_type  # a numba that does not ask for it is only slower
    return dispatcher


def for_c(function: Callable[..., Any], signature: Any, folder: Path) -> int:
    """Compiles at once, and returns the address of a C function."""
    _IN_USE.append(dispatcher := _cached(function, folder / "c", no_cpython_wrapper=True))
    compiled = dispatcher.get_compile_result(signature)
    return int(numba.types.CompileResultWAP(compiled).__wrapper_address__())


def _plain_callee(function: Callable[..., Any], options: dict[str, Any]) -> Any:
    return numba.njit(**options)(function)


@cache
def _callee_maker() -> Callable[[Callable[..., Any], dict[str, Any]], Any]:
    """The shortcut, if a small trial shows that it works with this numba."""
    try:
        from evoreplica.core.numba_shortcut import callee

        twice = callee(lambda x: 2 * x, _CALLEE_OPTIONS)
        if (found := numba.njit(no_cfunc_wrapper=True, **_OPTIONS)(lambda x: twice(x) + 1)(3)) != 7:
            raise ArithmeticError(f"2 * 3 + 1 gave {found}")
    except Exception as error:
        cause = f"a shortcut fails with numba {numba.__version__} ({type(error).__name__})"
        warnings.warn(f"{cause}, so compiling takes longer", stacklevel=1)
        return _plain_callee
    return callee


def for_kernels(function: Callable[..., Any], inline: bool) -> Any:
    """The numba type of a function that only compiled code calls, so that it needs no wrappers."""
    _IN_USE.append(callee := _callee_maker()(function, _CALLEE_OPTIONS | {"forceinline": inline}))
    return numba.types.Dispatcher(callee)


def _view(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    kind, (array, *shape) = signature.return_type, arguments
    old = context.make_array(signature.args[0])(context, builder, array)
    new, shape = context.make_array(kind)(context, builder), shape or [old.nitems]
    strides = [builder.mul(columns, old.itemsize) for columns in shape[1:]] + [old.itemsize]
    parts = {"data": old.data, "itemsize": old.itemsize, "meminfo": None}
    context.populate_array(new, shape=shape, strides=strides, **parts)
    return new._getvalue()


def _type_vector(context: Any, array: Any) -> Any:
    return (array.copy(ndim=1)(array), _view) if array.layout == "C" else None


def _type_matrix(context: Any, array: Any, rows: Any, columns: Any) -> Any:
    signature = array.copy(ndim=2)(array, numba.types.intp, numba.types.intp)
    return (signature, _view) if array.layout == "C" else None


def fast_view(plain: Callable[..., Any], ndim: int) -> Any:
    """The view that `plain` makes, built by hand where we know how numba lays out an array."""
    if not numba.__version__.startswith(_KNOWN_ARRAY_LAYOUT):
        return numba.njit(inline="always")(plain)  # without reference counts, none can be returned
    return intrinsic(_type_vector if ndim == 1 else _type_matrix)


def _do_nothing() -> None:
    """On entering any function, Python runs its signal handlers and lets waiting threads in."""


def _call_do_nothing(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    python = context.get_python_api(builder)
    kind = ir.FunctionType(python.pyobj, [python.pyobj])
    call = cgutils.get_or_insert_function(builder.module, kind, "PyObject_CallNoArgs")
    function = context.get_c_value(builder, ir.IntType(8), "evoreplica_do_nothing")
    returned = builder.call(call, [function])
    with cgutils.if_unlikely(builder, cgutils.is_null(builder, returned)):
        context.call_conv.return_exc(builder)
    python.decref(returned)
    return context.get_dummy_value()


def _call_check_signals(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    kind = ir.FunctionType(ir.IntType(32), [])
    call = cgutils.get_or_insert_function(builder.module, kind, "PyErr_CheckSignals")
    with cgutils.if_unlikely(builder, cgutils.is_not_null(builder, builder.call(call, []))):
        context.call_conv.return_exc(builder)
    return context.get_dummy_value()


# By name, since cached code can hold no address.
binding.add_symbol("evoreplica_do_nothing", id(_do_nothing))
# What a signal handler raises comes out of the outermost kernel. Formulas cannot pass it on.
give_python_a_turn = intrinsic(lambda context: (numba.types.void(), _call_do_nothing))
# A tenth of the cost, but other threads go on waiting.
check_signals = intrinsic(lambda context: (numba.types.void(), _call_check_signals))


def machine_code(dispatcher: Any, argument_types: tuple[Any, ...]) -> tuple[int, Any]:
    """The address and signature of a user's function for such arguments, compiled if need be."""
    context = dispatcher.typingctx
    context.refresh()
    signature = context.resolve_function_type(numba.typeof(dispatcher), argument_types, {})
    result = dispatcher.overloads[signature.args]
    return result.library.get_pointer_to_function(result.fndesc.llvm_func_name), result.signature


def call_by_address(callee: Any) -> Any:
    """`call(address, first, others)` for `machine_code` of that signature; exceptions pass."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        address, first, others = arguments
        values = [first, *cgutils.unpack_tuple(builder, others)]
        values += map(context.get_constant_null, callee.args[len(values) :])  # left at defaults
        convention, returns = context.call_conv, callee.return_type
        kind = convention.get_function_type(returns, callee.args)
        function = builder.inttoptr(address, kind.as_pointer())
        status, value = convention.call_function(builder, function, returns, callee.args, values)
        with cgutils.if_unlikely(builder, status.is_error):
            convention.return_status_propagate(builder, status)
        return value

    def call(context: Any, address: Any, first: Any, others: Any) -> Any:
        wanted = numba.types.Tuple(callee.args[1 : 1 + len(others)])
        if not context.can_convert(others, wanted):
            return None
        return callee.return_type(address, callee.args[0], wanted), generate

    return intrinsic(call)
