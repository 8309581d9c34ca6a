"""The job that collects an experiment's seeds into files named by all that decides them."""

import json
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import pandas as pd
import pyarrow as pa

from evoreplica.core.files import checksum, write_text
from evoreplica.core.settings import InputError
from evoreplica.experiment import storage
from evoreplica.experiment.format import RUNS_VERSION
from evoreplica.experiment.runner import source_hash
from evoreplica.workflow import store
from evoreplica.workflow.request import Request

Origin = dict[str, Any]


def gather(
    request: Request, experiment: str, without: Sequence[str] = ()
) -> tuple[pd.DataFrame, list[Origin]]:
    """All raw runs of the experiment, and the origin of each job's file."""
    tables, origins, expected = [], [], request.design.plan_hash(experiment)
    for path in request.seed_files(experiment):
        runs, origin = storage.read_runs(path)
        if origin["plan_hash"] != expected:
            raise InputError(
                f"{path} comes from other code or settings; delete {path.parent} and run again"
            )
        tables.append(runs.drop_columns(list(without)))
        origins.append(origin)
    raw = storage.joined(tables)
    # A measure that no run has, such as the time to a success, is still a number.
    fields = [f.with_type(pa.float64()) if pa.types.is_null(f.type) else f for f in raw.schema]
    return raw.cast(pa.schema(fields)).to_pandas(), origins


def _entry(request: Request, experiment: str, origins: list[Origin]) -> dict[str, Any]:
    environments = {json.dumps(origin["environment"]) for origin in origins}
    return {
        "source_hash": source_hash(request.subject.key),
        "runs_version": RUNS_VERSION,
        "code_hash": request.design.code_hash,
        "settings_hash": request.design.settings_hash(experiment),
        "jobs": len(origins),
        "cpu_seconds": round(sum(origin["cpu_seconds"] for origin in origins)),
        "peak_job_megabytes": round(max(origin["peak_megabytes"] for origin in origins)),
        "environments": [json.loads(environment) for environment in sorted(environments)],
    }


def collect(request: Request, experiment: str) -> None:
    raw, origins = gather(request, experiment)
    own, settings = request.subject.module("collect"), request.design.settings
    record, entry = request.collected(experiment), _entry(request, experiment, origins)

    def keep(frame: pd.DataFrame, suffix: str) -> str:
        file = record.with_suffix(suffix)
        storage.write_runs(file, pa.Table.from_pandas(frame, preserve_index=False), {})
        return checksum(file)

    if experiment in request.subject.with_figure_data:
        entry["figure_data_sha256"] = keep(own.figure_data(raw, settings), ".figures.parquet")
    entry["collected_sha256"] = keep(own.condense(raw, settings), ".parquet")
    write_text(record, json.dumps(entry))
    store.enter_collected(request, experiment)


def export(request: Request, module: str, output: str) -> None:
    """Hands the raw runs of the main experiment to `export` in the subject's module."""
    raw = gather(request, request.subject.module("design").MAIN_EXPERIMENT)[0]
    request.subject.module(module).export(raw, Path(output))
