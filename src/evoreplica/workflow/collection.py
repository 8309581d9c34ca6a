"""The jobs that read an experiment's seed files."""

import json
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import pandas as pd
import pyarrow as pa

from evoreplica.core.files import checksum
from evoreplica.core.settings import InputError
from evoreplica.experiment import storage
from evoreplica.experiment.archive import Archive
from evoreplica.experiment.format import RUNS_VERSION
from evoreplica.experiment.paper import Entry, Paper
from evoreplica.experiment.runner import source_hash
from evoreplica.workflow.guards import require_as_planned

Origin = dict[str, Any]


def gather(
    paper: Paper, name: str, without: Sequence[str] = ()
) -> tuple[pd.DataFrame, list[Origin]]:
    """All raw runs of the experiment, and the origin of each job's file."""
    tables, origins, expected = [], [], paper.plan_hash(name)
    for path in paper.seed_files(name):
        runs, origin = storage.read_runs(path)
        if origin["plan_hash"] != expected:
            raise InputError(f"{path} comes from other code or settings; delete it and run again")
        tables.append(runs.drop_columns(list(without)))
        origins.append(origin)
    raw = storage.joined(tables)
    # A measure that no run has, such as the time to a success, is still a number.
    fields = [f.with_type(pa.float64()) if pa.types.is_null(f.type) else f for f in raw.schema]
    return raw.cast(pa.schema(fields)).to_pandas(), origins


def _entry(paper: Paper, name: str, origins: list[Origin]) -> Entry:
    environments = {json.dumps(origin["environment"]) for origin in origins}
    return {
        "source_hash": source_hash(paper.key),
        "runs_version": RUNS_VERSION,
        "code_hash": paper.code_hash,
        "settings_hash": paper.settings_hash(name),
        "jobs": len(origins),
        "cpu_seconds": round(sum(origin["cpu_seconds"] for origin in origins)),
        "peak_job_megabytes": round(max(origin["peak_megabytes"] for origin in origins)),
        "environments": [json.loads(environment) for environment in sorted(environments)],
    }


def _keep(frame: pd.DataFrame, file: Path) -> str:
    storage.write_runs(file, pa.Table.from_pandas(frame, preserve_index=False), {})
    return checksum(file)


def collect(paper: Paper, name: str, output: str) -> None:
    require_as_planned(Path(output) == paper.collected(name))
    raw, origins = gather(paper, name)
    own, entry = paper.about.module("collect"), _entry(paper, name, origins)
    collected = Archive(paper, Path(output))
    if name in paper.about.with_figure_data:
        curves = own.figure_data(raw, paper.settings)
        entry["figure_data_sha256"] = _keep(curves, collected.figure_data(name))
    entry["collected_sha256"] = _keep(own.condense(raw, paper.settings), collected.runs)
    collected.describe({name: entry})


def export(paper: Paper, module: str, output: str) -> None:
    """Hands the raw runs of the main experiment to `export` in the paper's module."""
    raw = gather(paper, paper.about.module("design").MAIN_EXPERIMENT)[0]
    paper.about.module(module).export(raw, Path(output))
