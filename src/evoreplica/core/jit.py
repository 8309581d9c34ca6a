"""How kernels are compiled and cached.

Kernels never allocate: their state is built in Python and passed in named tuples. That lets us
switch off numba's reference counting. There is no `fastmath`: it would lose NaN handling and
repeatability.
"""

import sys
from collections.abc import Callable
from functools import cached_property, update_wrapper
from pathlib import Path
from typing import Any, TypeVar, cast

from numba.core import event
from numba.extending import typeof_impl

from evoreplica.core import numba_internals, sources
from evoreplica.core.kernel_cache import COMPILING, cache_folder, digest

Function = TypeVar("Function", bound=Callable[..., Any])


class Kernel:
    """A function that is compiled when it is first used, in the form that its caller needs."""

    def __init__(self, function: Callable[..., Any], inline: bool) -> None:
        update_wrapper(self, function)
        self._function, self._inline = function, inline
        sources.remember(function.__module__)
        self._own_source = digest(Path(function.__code__.co_filename).read_bytes())

    def __call__(self, *arguments: Any, **options: Any) -> Any:
        return self._for_python(*arguments, **options)

    def __reduce__(self) -> str:
        return self._function.__qualname__  # pickled by name, like any function

    @property
    def _folder(self) -> Path:
        """The file as it was read tells an edited module that is reloaded from the old one."""
        function = self._function
        name = f"{function.__name__}-{function.__code__.co_firstlineno}-{self._own_source}"
        return cache_folder() / sources.fingerprint(function.__module__) / name

    @cached_property
    def _for_python(self) -> Any:
        return numba_internals.for_python(self._function, self._folder)

    @cached_property
    def numba_type(self) -> Any:
        return numba_internals.for_kernels(self._function, self._inline)

    def address(self, signature: Any) -> int:
        return numba_internals.for_c(self._function, signature, self._folder)


typeof_impl.register(Kernel)(lambda kernel, context: kernel.numba_type)


def kernel(function: Function) -> Function:
    """Compile on first use, and cache on disk under the fingerprint of the function's sources."""
    return cast(Function, Kernel(function, inline=False))


def inlined(function: Function) -> Function:
    """A small step that is compiled into the kernels that call it."""
    return cast(Function, Kernel(function, inline=True))


class _Notice(event.Listener):  # type: ignore[misc]
    """Tells someone who is watching why the first call takes long."""

    given = False

    def on_start(self, happening: Any) -> None:
        if self.given or not numba_internals.is_kept_by_us(happening.data["dispatcher"]):
            return
        self.given = True
        if sys.stderr and (sys.stderr.isatty() or "ipykernel" in sys.modules):
            print(COMPILING, end="", file=sys.stderr, flush=True)

    def on_end(self, happening: Any) -> None:
        pass


event.register("numba:compile", _Notice())
