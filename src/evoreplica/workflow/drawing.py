"""From a paper's runs to the files of a figure."""

from pathlib import Path

from evoreplica.display import style
from evoreplica.experiment.results import Results
from evoreplica.experiment.sweep_figure import FIGURES


def draw(results: Results, name: str, files: list[Path]) -> None:
    with style.house_style():
        figure = (FIGURES | results.about.module("figures").FIGURES)[name](results)
        style.save_figure(figure, *files, notice=results.paper.notice)
