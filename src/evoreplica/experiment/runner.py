"""One run of one cell, the same for a workflow job and for `evoreplica cell`."""

import time
from functools import cache
from importlib import import_module
from importlib.util import find_spec
from types import ModuleType
from typing import Any, NamedTuple

from evoreplica.core.random import stream
from evoreplica.core.sources import fingerprint


class Cell(NamedTuple):
    keys: dict[str, Any]  # name the cell in tables, and seed its random stream
    setup: dict[str, Any]  # all that the subject's `simulate.run` needs, as JSON values


@cache
def package_of(subject: str) -> str:
    """A paper's code is in `papers`, and any other subject's at the top of the package."""
    as_a_paper = f"evoreplica.papers.{subject}"
    return as_a_paper if find_spec(as_a_paper) else f"evoreplica.{subject}"


def module_of(subject: str, name: str) -> ModuleType:
    return import_module(f"{package_of(subject)}.{name}")


def source_hash(subject: str) -> str:
    """Changes whenever code that the subject's simulations run does."""
    return f"{fingerprint(f'{package_of(subject)}.simulate')}-{fingerprint(__name__)}"


def run_cell(subject: str, experiment: str, cell: Cell, seed: int) -> dict[str, Any]:
    simulate = module_of(subject, "simulate")
    started = time.process_time()
    measures = simulate.run(
        cell.setup | {"seed": seed}, stream(subject, experiment, cell.keys, seed)
    )
    return {**cell.keys, "seed": seed, **measures, "cpu_seconds": time.process_time() - started}
