"""Imports that a process which only loads cached kernels can do without."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import numba
from numba.core import event
from numba.core.registry import cpu_target

# Deferring leans on numba's internals, so other versions start the ordinary way.
_TESTED_NUMBA = (0, 68)


@contextmanager
def hiding(module: str) -> Iterator[None]:
    """numba probes for BLAS, and pyarrow for pandas."""

    class Refusal:
        def find_spec(self, name: str, *_: Any) -> None:
            if name == module:
                raise ModuleNotFoundError(name=name)

    sys.meta_path.insert(0, finder := Refusal())
    try:
        yield
    finally:
        sys.meta_path.remove(finder)


@contextmanager
def deferring_the_compiler() -> Iterator[None]:
    """numba loads its whole compiler before it reads the cache; we wait for a cache miss."""
    context = cpu_target.target_context

    def restore() -> None:
        vars(context).pop("refresh", None)

    class OnMiss(event.Listener):  # type: ignore[misc]
        def on_start(self, _: Any) -> None:
            restore()

        def on_end(self, _: Any) -> None:
            pass

    if numba.version_info.short == _TESTED_NUMBA:
        context.refresh = lambda: None  # cached kernels need none of it: they never allocate
    try:
        with event.install_listener("numba:compile", OnMiss()):
            yield
    finally:
        restore()
