"""The jobs that turn finished seeds into runs.parquet, tables and figures."""

import json
import tempfile
from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Any

import pandas as pd
import pyarrow as pa

from evoreplica.core.files import write_text
from evoreplica.display.tables import write_table
from evoreplica.papers.design import paper_module
from evoreplica.papers.study import Study
from evoreplica.workflow import storage
from evoreplica.workflow.replication import Replication
from evoreplica.workflow.simulation import gather


def _provenance(replication: Replication, origins: list[dict[str, Any]]) -> dict[str, Any]:
    cpu_seconds: Counter[str] = Counter()
    for origin in origins:
        cpu_seconds[origin["experiment"]] += origin["cpu_seconds"]
    environments = {json.dumps(origin["environment"]) for origin in origins}
    return {
        "format_version": storage.FORMAT_VERSION,
        "paper": replication.paper,
        "scale": replication.scale,
        "source_hash": replication.source_hash,
        "runs_sha256": storage.checksum(replication.runs_file),
        "jobs": len(origins),
        "cpu_seconds": round(cpu_seconds.total()),
        "cpu_seconds_by_experiment": {name: round(total) for name, total in cpu_seconds.items()},
        "peak_job_megabytes": round(max(origin["peak_megabytes"] for origin in origins)),
        "environments": [json.loads(environment) for environment in sorted(environments)],
        "settings": replication.settings.model_dump(mode="json"),
    }


def _condensed(replication: Replication, raw: pd.DataFrame) -> pa.Table:
    runs = paper_module(replication.paper, "collect").condense(raw, replication.settings)
    return pa.Table.from_pandas(runs, preserve_index=False)


def collect_runs(replication: Replication) -> None:
    raw, origins = gather(replication, replication.default_experiments)
    table = _condensed(replication, raw.to_pandas())
    storage.write_runs(replication.runs_file, table, {"source_hash": replication.source_hash})
    provenance = json.dumps(_provenance(replication, origins), indent=1)
    write_text(replication.provenance_file, provenance + "\n")


def tabulate(replication: Replication, runs: pa.Table, folder: Path) -> Study:
    """Writes the tables of these runs into `folder`."""
    paper, named = replication.paper, replication.named
    study = Study(paper, replication.settings, runs.to_pandas(), folder, named)
    for table in paper_module(paper, "tables").build(study):
        write_table(replace(table, name=named(table.name)), folder, replication.with_verdicts)
    return study


def write_tables(replication: Replication) -> None:
    tabulate(replication, storage.read_runs(replication.runs_file)[0], replication.table_folder)


def draw_figures(replication: Replication) -> None:
    """From the raw results alone, through tables of its own.

    In a fresh clone the committed tables look newer than the figures. As inputs they would have
    Snakemake simulate everything for any target that includes a figure, such as the report.
    """
    from evoreplica.display.style import house_style, save_figure

    raw = gather(replication, replication.default_experiments)[0].to_pandas()
    with tempfile.TemporaryDirectory() as folder, house_style():
        study = tabulate(replication, _condensed(replication, raw), Path(folder))
        for name, figure in paper_module(replication.paper, "figures").draw(study, raw):
            save_figure(figure, replication.figure_folder / f"{replication.named(name)}.png")


def write_own_tables(replication: Replication, experiment: str) -> None:
    """For an experiment outside the default run: its module's tables go beside its seed files."""
    runs = gather(replication, [experiment], without=["trace"])[0].to_pandas()
    folder = replication.raw_folder / experiment
    study = Study(replication.paper, replication.settings, runs, folder)
    for table in paper_module(replication.paper, experiment).build(study):
        write_table(table, folder, replication.with_verdicts)


def export_runs(replication: Replication) -> None:
    raw = gather(replication, replication.default_experiments)[0].to_pandas()
    paper_module(replication.paper, "iohprofiler").export(raw, replication.export_file)


STEPS: dict[str, Callable[..., None]] = {
    "runs": collect_runs,
    "tables": write_tables,
    "figures": draw_figures,
    "iohprofiler": export_runs,
    "own_tables": write_own_tables,
}
