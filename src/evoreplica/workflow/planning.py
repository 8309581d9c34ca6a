"""The jobs before the seeds: compiling, and writing down an experiment's cells."""

import json

from evoreplica.core.files import write_text
from evoreplica.experiment.format import FORMAT_VERSION
from evoreplica.experiment.paper import Paper
from evoreplica.experiment.runner import source_hash


def compile_kernels(paper: Paper) -> None:
    experiments = paper.experiments.values()
    paper.about.module("simulate").warm_up(cell.setup for e in experiments for cell in e.cells)


def _heading(paper: Paper, name: str) -> dict[str, object]:
    return {
        "format_version": FORMAT_VERSION,
        "paper": paper.key,
        "experiment": name,
        "source_hash": source_hash(paper.key),
        "plan_hash": paper.plan_hash(name),
    }


def write_plan(paper: Paper, name: str, *inputs: str) -> None:
    experiment = paper.experiments[name]
    cells = experiment.cells
    if experiment.pick is not None:
        from evoreplica.workflow.archiving import runs_of  # most plans do without pyarrow

        cells = experiment.pick(cells, runs_of(paper, experiment.needs, inputs))
    write_text(paper.plan(name), json.dumps(_heading(paper, name) | {"cells": cells}) + "\n")


def has_todays_plan(paper: Paper, name: str) -> bool:
    """Otherwise its seed files may come from other code or settings."""
    if not paper.plan(name).exists():
        return False
    heading = json.dumps(_heading(paper, name)).removesuffix("}").encode()
    with paper.plan(name).open("rb") as plan:
        return plan.read(len(heading)) == heading
