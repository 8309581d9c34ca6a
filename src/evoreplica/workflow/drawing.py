"""The job that turns stored runs into figures."""

from pathlib import Path

from evoreplica.display import style
from evoreplica.experiment.results import Results
from evoreplica.workflow import store
from evoreplica.workflow.request import Request


def draw_figures(request: Request, *outputs: str) -> None:
    files = list(map(Path, outputs))
    with store.making(request, files) as runs, style.house_style():
        results = Results(request.paths, request.design.settings, runs)
        for name in dict.fromkeys(map(request.paths.name_of, files)):
            figure = request.subject.module("figures").FIGURES[name](results)
            forms = [file for file in files if request.paths.name_of(file) == name]
            style.save_figure(figure, *forms, notice=request.notice)
