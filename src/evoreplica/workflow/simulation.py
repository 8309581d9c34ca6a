"""The jobs before the seeds, and the gathering of their files."""

import json
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import pyarrow as pa

from evoreplica.core.files import write_text
from evoreplica.core.settings import InputError
from evoreplica.workflow import storage
from evoreplica.workflow.replication import Replication
from evoreplica.workflow.seed_job import warm_up


def compile_kernels(replication: Replication, marker: Path) -> None:
    cells = (cell for experiment in replication.experiments.values() for cell in experiment.cells)
    warm_up(replication.paper, cells)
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
