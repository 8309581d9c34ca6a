"""The settings of experiments/hill, and the cells that they ask for."""

from collections.abc import Mapping

from evoreplica.core.settings import Count, Positive
from evoreplica.experiment.runner import Cell
from evoreplica.experiment.vocabulary import Experiment, Section, require_keys

MAIN_EXPERIMENT = "protocol"


class Settings(Section):
    seeds: Count
    evaluations: Count
    steps: list[Positive]
    longer_seeds: Count


def _cell(step: float, evaluations: int) -> Cell:
    return Cell({"step": step, "reading": "closest"}, {"step": step, "evaluations": evaluations})


def experiments(settings: Settings) -> list[Experiment]:
    usual, longer = ([_cell(s, k * settings.evaluations) for s in settings.steps] for k in (1, 2))
    return [
        Experiment(MAIN_EXPERIMENT, settings.seeds, usual),
        Experiment("longer", settings.longer_seeds, longer),
    ]


def cell(settings: Settings, keys: Mapping[str, str]) -> Cell:
    require_keys(keys, ["step"])
    return _cell(float(keys["step"]), settings.evaluations)
