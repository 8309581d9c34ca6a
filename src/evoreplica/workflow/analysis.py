"""The jobs that turn stored runs into tables and figures."""

from collections.abc import Iterable
from pathlib import Path

from evoreplica.display.tables import write_table
from evoreplica.experiment.results import Results
from evoreplica.workflow import store
from evoreplica.workflow.collection import gather
from evoreplica.workflow.request import Request


def results_for(request: Request) -> Results:
    store.align(request)
    return Results(request.paths, request.design.settings)


def _names(request: Request, files: Iterable[Path], candidates: Iterable[str]) -> list[str]:
    by_stem = {request.paths.stem(name): name for name in candidates}
    return [by_stem[file.stem] for file in files]


def write_tables(request: Request, *outputs: str) -> None:
    files = [Path(output) for output in outputs if output.endswith(".csv")]
    results, subject = results_for(request), request.subject
    for name in _names(request, files, subject.tables | subject.data):
        results.write_table(name, request.paths.tables, request.scale)
    with store.updating(request) as stored:
        stored.note_as_current(files)


def draw_figures(request: Request, *outputs: str) -> None:
    from evoreplica.display import style  # tables do without Matplotlib

    files, results = [Path(output) for output in outputs], results_for(request)
    with style.house_style():
        for name, file in zip(_names(request, files, request.subject.figures), files, strict=True):
            figure = request.subject.module("figures").FIGURES[name](results)
            if request.notice:
                style.add_notice(figure, request.notice)
            style.save_figure(figure, file)
    with store.updating(request) as stored:
        stored.note_as_current(files)


def write_own_tables(request: Request, experiment: str) -> None:
    """For an experiment outside the default run: its module's tables go beside its seed files."""
    runs = gather(request, experiment, without=["trace"])[0]
    results = Results(request.paths, request.design.settings, runs)
    for table in request.subject.module(experiment).build(results):
        write_table(table, request.paths.raw / experiment, request.notice, request.scale == "paper")
