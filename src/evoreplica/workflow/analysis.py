"""The jobs that turn finished seeds into runs.parquet, tables and figures."""

import json
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

import pyarrow as pa

from evoreplica.files import write_text
from evoreplica.papers.design import paper_module
from evoreplica.papers.study import Study
from evoreplica.report.tables import Table, write_table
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


def collect_runs(replication: Replication) -> None:
    raw, origins = gather(replication, replication.default_experiments)
    runs = paper_module(replication.paper, "collect").condense(
        raw.to_pandas(), replication.settings
    )
    table = pa.Table.from_pandas(runs, preserve_index=False)
    storage.write_runs(replication.runs_file, table, {"source_hash": replication.source_hash})
    provenance = json.dumps(_provenance(replication, origins), indent=1)
    write_text(replication.provenance_file, provenance + "\n")


def load_study(replication: Replication) -> Study:
    runs = storage.read_runs(replication.runs_file)[0].to_pandas()
    return Study(
        replication.paper, replication.settings, runs, replication.table_folder, replication.named
    )


def build_tables(replication: Replication) -> Iterator[Table]:
    for table in paper_module(replication.paper, "tables").build(load_study(replication)):
        yield replace(table, name=replication.named(table.name))


def write_tables(replication: Replication) -> None:
    for table in build_tables(replication):
        write_table(table, replication.table_folder, replication.with_verdicts)


def draw_figures(replication: Replication) -> None:
    from evoreplica.report.style import house_style, save_figure

    raw = gather(replication, replication.default_experiments)[0].to_pandas()
    figures = paper_module(replication.paper, "figures")
    with house_style():
        for name, figure in figures.draw(load_study(replication), raw):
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
