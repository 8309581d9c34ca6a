"""Replications of evolutionary-optimisation papers, and their algorithms as a library.

The public interface is what `__all__` names. Every submodule not named there is internal.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from evoreplica import ga
    from evoreplica.library.catalogue import methods, problem
    from evoreplica.library.optimize import minimize

__all__ = ["ga", "methods", "minimize", "problem"]

_HOMES = {"methods": "catalogue", "problem": "catalogue", "minimize": "optimize"}


def __getattr__(name: str) -> Any:
    # Lazily, so that a workflow job imports only its own paper.
    if name == "ga":
        return import_module("evoreplica.ga")
    if name not in _HOMES:
        raise AttributeError(f"module 'evoreplica' has no attribute {name!r}")
    return getattr(import_module(f"evoreplica.library.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
