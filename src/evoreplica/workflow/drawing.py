"""The job that turns stored runs into figures."""

from pathlib import Path

from matplotlib.figure import Figure

from evoreplica.display import style
from evoreplica.experiment.results import Results
from evoreplica.experiment.sweep_figure import FIGURES
from evoreplica.workflow import store
from evoreplica.workflow.request import Request


def figure_of(results: Results, name: str) -> Figure:
    return (FIGURES | results.subject.module("figures").FIGURES)[name](results)


def draw_figures(request: Request, *outputs: str) -> None:
    files = list(map(Path, outputs))
    with store.making(request, files) as runs, style.house_style():
        results = Results(request.paths, request.design.settings, runs)
        for name in dict.fromkeys(map(request.paths.name_of, files)):
            figure = figure_of(results, name)
            forms = [file for file in files if request.paths.name_of(file) == name]
            style.save_figure(figure, *forms, notice=request.notice)
