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
from numba.core import codegen, compiler, event
from numba.core.registry import CPUDispatcher, cpu_target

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


@contextmanager
def deferring_the_compiler() -> Iterator[None]:
    """numba loads its whole compiler before it reads the cache; this waits for a cache miss."""
    context = cpu_target.target_context

    def restore() -> None:
        vars(context).pop("refresh", None)

    class OnMiss(event.Listener):  # type: ignore[misc]
        def on_start(self, _: Any) -> None:
            restore()

        def on_end(self, _: Any) -> None:
            pass

    context.refresh = lambda: None  # cached kernels need none of it: they never allocate
    try:
        with event.install_listener("numba:compile", OnMiss()):
            yield
    finally:
        restore()


_LISTENER = _SavingInTurn()
event.register("numba:compiler_lock", _LISTENER)
event.register("numba:compile", _LISTENER)
