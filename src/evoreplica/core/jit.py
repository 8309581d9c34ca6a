"""How kernels are compiled and cached.

Kernels never allocate: their state is built in Python and passed in named tuples. That lets us
switch off numba's reference counting, which otherwise dominates any loop made of small steps.
There is no `fastmath`: it would lose NaN handling and repeatability.
"""

import os
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from platformdirs import user_cache_path

from evoreplica.core.sources import fingerprint

Function = TypeVar("Function", bound=Callable[..., Any])

_OPTIONS = {"_nrt": False, "error_model": "numpy"}


def cache_folder() -> Path:
    return Path(os.environ.get("NUMBA_CACHE_DIR") or user_cache_path("evoreplica"))


def kernel(function: Function) -> Function:
    """Compile on first use, and cache on disk under the fingerprint of the function's sources."""
    default = numba.config.CACHE_DIR
    numba.config.CACHE_DIR = str(cache_folder() / fingerprint(function.__module__))
    try:
        return cast(Function, numba.njit(cache=True, **_OPTIONS)(function))
    finally:
        numba.config.CACHE_DIR = default


def inlined(function: Function) -> Function:
    """A small step that is compiled into the kernels that call it."""
    return cast(Function, numba.njit(forceinline=True, **_OPTIONS)(function))
