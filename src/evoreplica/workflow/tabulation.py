"""The jobs that turn stored runs into tables."""

from pathlib import Path

from evoreplica.display.tables import write_table
from evoreplica.experiment.results import Results
from evoreplica.workflow import store
from evoreplica.workflow.collection import gather
from evoreplica.workflow.request import Request


def write_tables(request: Request, *outputs: str) -> None:
    files = list(map(Path, outputs))
    with store.making(request, files) as runs:
        results = Results(request.paths, request.design.settings, runs)
        for name in dict.fromkeys(map(request.paths.name_of, files)):
            results.write_table(name, request.paths.tables, request.scale)


def write_own_tables(request: Request, experiment: str) -> None:
    """For an experiment outside the default run: its module's tables go beside its seed files."""
    runs = gather(request, experiment, without=["trace"])[0]
    results = Results(request.paths, request.design.settings, runs)
    for table in request.subject.module(experiment).build(results):
        write_table(table, request.paths.raw / experiment, request.notice, request.scale == "paper")
