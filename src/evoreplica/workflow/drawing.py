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
        for name in dict.fromkeys(map(request.paths.name_of, files)):
            figure = request.subject.module("figures").FIGURES[name](results)
            forms = [file for file in files if request.paths.name_of(file) == name]
            style.save_figure(figure, *forms, notice=request.notice)
    with store.updating(request) as stored:
        stored.note_as_current(files)
