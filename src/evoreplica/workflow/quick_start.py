"""Imports that a process which only loads cached kernels can do without."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any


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
