"""The job that turns stored runs into figures."""

from pathlib import Path

from evoreplica.display import style
from evoreplica.experiment.results import Results
from evoreplica.workflow import store
from evoreplica.workflow.request import Request


def draw_figures(request: Request, *outputs: str) -> None:
    store.align(request)
    files, results = list(map(Path, outputs)), Results(request.paths, request.design.settings)
    with style.house_style():
        for file in files:
            figure = request.subject.module("figures").FIGURES[request.paths.name_of(file)](results)
            if request.notice:
                style.add_notice(figure, request.notice)
            style.save_figure(figure, file)
    with store.updating(request) as stored:
        stored.note_as_current(files)
