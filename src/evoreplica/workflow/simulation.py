"""The jobs that plan, run and gather simulations."""

import gc
import json
import platform
import resource
import sys
import time
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from importlib.metadata import version
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import pyarrow as pa

from evoreplica.core.settings import InputError
from evoreplica.files import write_text
from evoreplica.papers.design import paper_module, source_hash
from evoreplica.papers.runner import Cell, run_cell
from evoreplica.workflow import storage
from evoreplica.workflow.replication import Replication

_RECORDED_PACKAGES = ("evoreplica", "cmaes", "ioh", "llvmlite", "numba", "numpy", "scipy")


def _warm_up(paper: str, cells: Iterable[Cell]) -> None:
    """A paper needs all its kernels. A study's cells say which it needs."""
    simulate = paper_module(paper, "simulate")
    with _hiding("scipy.linalg"):
        if paper == "arena":
            simulate.warm_up(cell.setup for cell in cells)
        else:
            simulate.warm_up()


def compile_kernels(replication: Replication, marker: Path) -> None:
    cells = (cell for experiment in replication.experiments.values() for cell in experiment.cells)
    _warm_up(replication.paper, cells)
    write_text(marker, replication.source_hash + "\n")


def write_plan(replication: Replication, name: str) -> None:
    experiment = replication.experiments[name]
    cells = experiment.cells
    if experiment.pick is not None:
        cells = experiment.pick(cells, gather(replication, experiment.needs)[0].to_pandas())
    plan = {
        "format_version": storage.FORMAT_VERSION,
        "paper": replication.paper,
        "experiment": name,
        "source_hash": replication.source_hash,
        "plan_hash": replication.plan_hash(name),
        "cells": cells,
    }
    write_text(replication.plan_file(name), json.dumps(plan) + "\n")


def _environment() -> dict[str, Any]:
    from llvmlite.binding import get_host_cpu_name

    return {
        "platform": f"{platform.system()} {platform.machine()} {get_host_cpu_name()}",
        "python": platform.python_version(),
        "packages": {
            package: version(package) for package in _RECORDED_PACKAGES if find_spec(package)
        },
    }


def _peak_megabytes() -> float:
    unit = 1 if sys.platform == "darwin" else 1024
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit / 1e6


@contextmanager
def _hiding(module: str) -> Iterator[None]:
    """numba probes for BLAS and pyarrow for pandas, which would take a third of a job's start."""

    class Refusal:
        def find_spec(self, name: str, *_: Any) -> None:
            if name == module:
                raise ModuleNotFoundError(name=name)

    sys.meta_path.insert(0, finder := Refusal())
    try:
        yield
    finally:
        sys.meta_path.remove(finder)


def run_seed(plan_file: Path, seed: int, shard: int, shards: int, output: Path) -> None:
    plan = json.loads(plan_file.read_text(encoding="utf-8"))
    paper, experiment = plan["paper"], plan["experiment"]
    if plan["source_hash"] != source_hash(paper):
        raise InputError(f"the code changed after {plan_file} was written; delete it and run again")
    cells = [Cell(*cell) for cell in plan["cells"][shard::shards]]
    _warm_up(paper, cells)  # so that no run's time includes loading kernels
    gc.freeze()  # the libraries stay, so collections need not visit them
    rows = [{"experiment": experiment, **run_cell(paper, experiment, c, seed)} for c in cells]
    with _hiding("pandas"):
        runs = storage.table_of(rows)
    origin = {
        "plan_hash": plan["plan_hash"],
        "environment": _environment(),
        "cpu_seconds": time.process_time(),
        "peak_megabytes": _peak_megabytes(),
    }
    storage.write_runs(output, runs, origin)


def gather(
    replication: Replication, experiments: Sequence[str], without: Sequence[str] = ()
) -> tuple[pa.Table, list[dict[str, Any]]]:
    """All runs of the experiments, and the origin of each job's file."""
    tables, origins = [], []
    for name in experiments:
        expected = replication.plan_hash(name)
        for path in replication.seed_files(name):
            runs, origin = storage.read_runs(path)
            if origin["plan_hash"] != expected:
                raise InputError(
                    f"{path} comes from other code or settings; delete {path.parent} and run again"
                )
            tables.append(runs.drop_columns(list(without)))
            origins.append({"experiment": name, **origin})
    return pa.concat_tables(tables, promote_options="permissive"), origins
