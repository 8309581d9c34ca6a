"""The jobs that turn stored runs into tables."""

from pathlib import Path

from evoreplica.display.tables import write_table
from evoreplica.experiment.results import Results
from evoreplica.workflow import store
from evoreplica.workflow.collection import gather
from evoreplica.workflow.request import Request


def write_tables(request: Request, *outputs: str) -> None:
    files = [Path(output) for output in outputs if output.endswith(".csv")]
    store.align(request)
    results = Results(request.paths, request.design.settings)
    for file in files:
        results.write_table(request.paths.name_of(file), request.paths.tables, request.scale)
    with store.updating(request) as stored:
        stored.note_as_current(files)


def write_own_tables(request: Request, experiment: str) -> None:
    """For an experiment outside the default run: its module's tables go beside its seed files."""
    runs = gather(request, experiment, without=["trace"])[0]
    results = Results(request.paths, request.design.settings, runs)
    for table in request.subject.module(experiment).build(results):
        write_table(table, request.paths.raw / experiment, request.notice, request.scale == "paper")
