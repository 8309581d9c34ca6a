"""One run of one cell, the same for a workflow job and for `evoreplica cell`."""

import time
from importlib import import_module
from typing import Any, NamedTuple

from evoreplica.core.random import stream


class Cell(NamedTuple):
    keys: dict[str, Any]  # name the cell in tables, and seed its random stream
    setup: dict[str, Any]  # all that the paper's `simulate.run` needs, as JSON values


def run_cell(paper: str, experiment: str, cell: Cell, seed: int) -> dict[str, Any]:
    simulate = import_module(f"evoreplica.papers.{paper}.simulate")
    started = time.process_time()
    measures = simulate.run(cell.setup, stream(paper, experiment, cell.keys, seed))
    return {**cell.keys, "seed": seed, **measures, "cpu_seconds": time.process_time() - started}
