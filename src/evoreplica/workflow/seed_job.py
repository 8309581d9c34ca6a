"""The job that runs one seed. There are hundreds, so it imports and does as little as it can."""

import json
import resource
import sys
import time
from importlib.abc import MetaPathFinder
from pathlib import Path
from typing import Any

from evoreplica.core.settings import InputError
from evoreplica.experiment import storage
from evoreplica.experiment.machine import environment
from evoreplica.experiment.runner import Cell, module_of, run_cell, source_hash


class _WithoutPandas(MetaPathFinder):
    """pyarrow would import it, only to learn that the rows hold none of its types."""

    def find_spec(self, name: str, *_: object, **__: object) -> None:
        if name == "pandas":
            raise ModuleNotFoundError(name)


def _peak_megabytes() -> float:
    unit = 1 if sys.platform == "darwin" else 1024
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit / 1e6


def _read_plan(file: Path) -> dict[str, Any]:
    try:
        plan = json.loads(file.read_text(encoding="utf-8"))
    except ValueError:
        raise InputError(f"{file} is not a complete plan; delete it and run again") from None
    if plan["source_hash"] != source_hash(plan["paper"]):
        raise InputError(f"the code changed after {file} was written; delete it and run again")
    return plan


def run_seed(plan_file: Path, seed: int, shard: int, shards: int, output: Path) -> None:
    plan = _read_plan(plan_file)
    paper, experiment = plan["paper"], plan["experiment"]
    cells = [Cell(*cell) for cell in plan["cells"][shard::shards]]
    # So that no run's time includes loading kernels.
    module_of(paper, "simulate").warm_up(cell.setup for cell in cells)
    rows = [{"experiment": experiment, **run_cell(paper, experiment, c, seed)} for c in cells]
    sys.meta_path.insert(0, _WithoutPandas())  # not before, since a user's code may need it
    runs = storage.table_of(rows)
    origin = {
        "plan_hash": plan["plan_hash"],
        "environment": environment(),
        "cpu_seconds": time.process_time(),
        "peak_megabytes": _peak_megabytes(),
    }
    storage.write_runs(output, runs, origin)
