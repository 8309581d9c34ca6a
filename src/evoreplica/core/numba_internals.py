"""All that relies on private parts of numba.

pyproject.toml caps numba's version for this module's sake. Before raising the cap, run
tests/core/test_numba_internals.py, which names each assumption that no longer holds.
"""

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numba
from llvmlite import binding, ir
from numba.core import cgutils, codegen, compiler, event
from numba.core.registry import CPUDispatcher
from numba.extending import intrinsic

from evoreplica.core.kernel_cache import cache_folder

# Without reference counts, which would dominate any loop made of small steps.
_OPTIONS = {"_nrt": False, "error_model": "numpy"}
_IN_USE: list[Any] = []  # an address or a type does not keep its code alive


@contextmanager
def _caching_in(folder: Path) -> Iterator[None]:
    default, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(folder)
    try:
        yield
    finally:
        numba.config.CACHE_DIR = default


def for_python(function: Callable[..., Any], folder: Path) -> Any:
    """Compiles on its first call, with the wrapper that Python needs, and is kept in `folder`."""
    with _caching_in(folder):
        return numba.njit(cache=True, no_cfunc_wrapper=True, **_OPTIONS)(function)


def for_c(function: Callable[..., Any], signature: Any, folder: Path) -> int:
    """Compiles at once, and returns the address of a C function."""
    with _caching_in(folder / "c"):
        dispatcher = numba.njit(cache=True, no_cpython_wrapper=True, **_OPTIONS)(function)
    _IN_USE.append(dispatcher)
    compiled = dispatcher.get_compile_result(signature)
    return int(numba.types.CompileResultWAP(compiled).__wrapper_address__())


class _Unoptimised(codegen.JITCodeLibrary):  # type: ignore[misc]
    """Code that is only ever linked into a caller.

    numba would optimise it and emit machine code, and do both again in each caller up the chain.
    Doing so once, in the outermost, halves the time that the larger methods take to compile.
    """

    def _optimize_functions(self, module: Any) -> None:
        module.data_layout = self.codegen._data_layout

    def _optimize_final_module(self) -> None:
        pass

    def _finalize_final_module(self) -> None:
        self._finalized = True


class _CalleeCompiler(compiler.Compiler):  # type: ignore[misc]
    def compile_extra(self, function: Callable[..., Any]) -> Any:
        context = self.state.targetctx
        self.state.flags.no_compile = True
        self.state.library = _Unoptimised(context.codegen(), function.__qualname__)
        result = super().compile_extra(function)._replace(entry_point=object())  # only a key
        context.insert_user_function(result.entry_point, result.fndesc, [result.library])
        return result


class _Callee(CPUDispatcher):  # type: ignore[misc]
    def get_call_template(self, types: Any, named_types: Any) -> Any:
        """One version serves all constant arguments, where numba would compile one for each."""
        return super().get_call_template(tuple(map(numba.types.unliteral, types)), named_types)

    def add_overload(self, result: Any) -> None:
        self.overloads[tuple(result.signature.args)] = result  # Python has no way in


def for_kernels(function: Callable[..., Any], inline: bool) -> Any:
    """The numba type of a function that only compiled code calls, so that it needs no wrappers."""
    options = {"nopython": True, "no_cpython_wrapper": True, "no_cfunc_wrapper": True, **_OPTIONS}
    callee = _Callee(function, {}, options | {"forceinline": inline}, _CalleeCompiler)
    _IN_USE.append(callee)
    return numba.types.Dispatcher(callee)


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


class _SavingInTurn(event.Listener):  # type: ignore[misc]
    """Lets one process at a time save a kernel, while all compile side by side.

    numba numbers a kernel's versions, one per signature and processor, without a lock. Two
    processes can take the same number, and one's index entry then points at the other's code.
    It saves between the end of a compilation and the release of the compiler lock around it.
    """

    def __init__(self) -> None:
        self._thread = threading.local()

    def on_start(self, happening: Any) -> None:
        if happening.kind == "numba:compiler_lock":
            vars(self._thread).setdefault("held", []).append(None)

    def on_end(self, happening: Any) -> None:
        held = getattr(self._thread, "held", [])
        if not held:
            return
        if happening.kind == "numba:compiler_lock":
            if lock := held.pop():
                lock.release()
        elif is_kept_by_us(happening.data["dispatcher"]):
            from filelock import FileLock  # a warm start does without it

            held[-1] = FileLock(cache_folder() / "saving.lock")
            held[-1].acquire()


def is_kept_by_us(dispatcher: Any) -> bool:
    return hasattr(dispatcher, "stats") and str(dispatcher.stats.cache_path).startswith(
        str(cache_folder())
    )


_LISTENER = _SavingInTurn()
event.register("numba:compiler_lock", _LISTENER)
event.register("numba:compile", _LISTENER)
