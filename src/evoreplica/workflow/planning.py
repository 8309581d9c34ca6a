"""The jobs before the seeds: compiling, and writing down an experiment's cells."""

import json
from pathlib import Path

from evoreplica.core.files import write_text
from evoreplica.experiment.format import FORMAT_VERSION
from evoreplica.experiment.runner import source_hash
from evoreplica.workflow.request import Request


def compile_kernels(request: Request, marker: str) -> None:
    experiments = request.design.experiments.values()
    request.subject.module("simulate").warm_up(c.setup for e in experiments for c in e.cells)
    write_text(Path(marker), "")


def _heading(request: Request, name: str) -> dict[str, object]:
    return {
        "format_version": FORMAT_VERSION,
        "paper": request.subject.key,
        "experiment": name,
        "source_hash": source_hash(request.subject.key),
        "plan_hash": request.design.plan_hash(name),
    }


def write_plan(request: Request, name: str) -> None:
    experiment = request.design.experiments[name]
    cells = experiment.cells
    if experiment.pick is not None:
        from evoreplica.workflow.store import runs_of  # most plans do without pyarrow

        cells = experiment.pick(cells, runs_of(request, experiment.needs))
    plan = _heading(request, name) | {"cells": cells}
    write_text(request.paths.plan(name), json.dumps(plan) + "\n")


def plan_is_outdated(request: Request, name: str) -> bool:
    """Whether seed files at hand may come from other code or settings."""
    if not (file := request.paths.plan(name)).exists():
        return any(file.parent.glob("seed*.parquet"))
    heading = json.dumps(_heading(request, name)).removesuffix("}").encode()
    with file.open("rb") as plan:
        return plan.read(len(heading)) != heading
