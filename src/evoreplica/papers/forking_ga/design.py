"""The settings of experiments/forking_ga, and the cells that they ask for."""

from collections.abc import Mapping
from itertools import product
from typing import Annotated, Any, Self

from pydantic import model_validator

from evoreplica.algorithms.forking.variants import VARIANTS, assemble
from evoreplica.core.callback import python_objective
from evoreplica.core.evaluator import new_evaluator
from evoreplica.core.settings import Count, InputError, Positive, choose, parse_settings
from evoreplica.experiment.runner import Cell
from evoreplica.experiment.sweep import Swept
from evoreplica.experiment.vocabulary import (
    READINGS,
    Distinct,
    Experiment,
    Section,
    repeated,
    require_keys,
)
from evoreplica.library.families.forking import METHODS
from evoreplica.problems.forking_ga import SUITE

MAIN_EXPERIMENT = "protocol"
SECTION_4 = ("f6", "f7", "f_fms", "f_griewank")
RIPPLES = ("f_non_ripple", "f_ripple")
NAMES = {
    "f6": "f6",
    "f7": "f7",
    "f_fms": "FM sound",
    "f_griewank": "Griewank",
    "f_non_ripple": "plain peaks",
    "f_ripple": "rippled peaks",
}
BASELINES = ("n-fGA", "GENESIS")
WINDOWS = ("mp-fGA", "p-fGA")
ALGORITHMS = ("p-fGA", "mp-fGA", "fp-fGA", "vp-fGA", *BASELINES)
PAIRS = [
    *product(("p-fGA", "mp-fGA", *BASELINES), SECTION_4),
    *product(("fp-fGA", "vp-fGA", *BASELINES), RIPPLES),
]

Options = dict[str, Any]


class Function(Section):
    trials: Count
    bits: Count
    child_bits: Count


class Functions(Section):
    f6: Function
    f7: Function
    f_fms: Function
    f_griewank: Function
    f_non_ripple: Function
    f_ripple: Function


class Parameters(Section):
    """Options of `minimize`'s methods, by the group of algorithms that takes them."""

    model: Options = {}  # noqa: RUF012 (pydantic copies defaults)
    section_4: Options = {}  # noqa: RUF012
    table_3: Options = {}  # noqa: RUF012
    variable_resolution: Options = {}  # noqa: RUF012
    genesis: Options = {}  # noqa: RUF012


class Readings(Section):
    closest: Parameters
    literal: Parameters


class Sensitivity(Section):
    seeds: Count
    k_r: Annotated[list[float], Distinct]
    extra_child_bits: Annotated[list[int], Distinct]


class Window(Section):
    """The moving window against the fixed one: each job runs every cell `repeats` times."""

    seeds: Count = 60
    repeats: Count = 25


class Settings(Swept):
    seeds: Count
    paper_seeds: Count
    film_seeds: Count
    trial_share: Positive
    functions: Functions
    printed: Parameters
    readings: Readings
    sensitivity: Sensitivity
    window: Window = Window()

    @model_validator(mode="after")
    def _check_options(self) -> Self:
        for cell in (cell for experiment in _once_each(self) for cell in experiment.cells):
            method = cell.setup["method"]
            try:
                options = parse_settings(METHODS[method].settings_class, cell.setup["options"])
                if method in VARIANTS:
                    # Not from `problem`, which would run a kernel whenever Snakemake starts.
                    box = python_objective(*SUITE[cell.setup["function"]].bounds.T)
                    assemble(method, new_evaluator(box, 1), options)
            except InputError as error:
                raise InputError(f"{' '.join(map(str, cell.keys.values()))}: {error}") from None
        return self


_GROUPS = {
    "n-fGA": ("model",),
    "p-fGA": ("model", "section_4"),
    "mp-fGA": ("model", "section_4"),
    "fp-fGA": ("model", "table_3"),
    "vp-fGA": ("model", "table_3", "variable_resolution"),
    "GENESIS": ("genesis",),
}


def _cell(settings: Settings, algorithm: str, function: str, reading: str, **extra: Any) -> Cell:
    coding: Function = getattr(settings.functions, function)
    options = {"bits": coding.bits}
    if algorithm not in BASELINES:
        options["child_bits"] = coding.child_bits
    for group in _GROUPS[algorithm]:
        for source in (settings.printed, getattr(settings.readings, reading)):
            options |= getattr(source, group)
    trials = max(1, round(coding.trials * settings.trial_share))
    return Cell(
        {"algorithm": algorithm, "function": function, "reading": reading, **extra},
        {"method": algorithm.lower(), "function": function, "trials": trials}
        | {"options": options | extra},
    )


def _once_each(settings: Settings) -> list[Experiment]:
    protocol = [_cell(settings, *pair, reading) for reading in READINGS for pair in PAIRS]
    sweep = settings.sensitivity
    pairs = [*product(["p-fGA"], SECTION_4), *product(["fp-fGA", "vp-fGA"], ["f_ripple"])]
    sensitivity = [_cell(settings, *pair, "closest", k_r=k) for pair in pairs for k in sweep.k_r]
    for reading, function, extra in product(READINGS, SECTION_4, sweep.extra_child_bits):
        bits = getattr(settings.functions, function).child_bits + extra
        for algorithm in ("p-fGA", "mp-fGA"):
            sensitivity.append(_cell(settings, algorithm, function, reading, child_bits=bits))
    # The paper gives the baselines no bits on the ripple functions; these are the vp-fGA's.
    coarse = settings.printed.variable_resolution.get("bits", 12)
    for baseline, function in product(BASELINES, RIPPLES):
        sensitivity.append(_cell(settings, baseline, function, "closest", bits=coarse))
    keys, setup = _cell(settings, "p-fGA", "f6", "closest")
    return [
        Experiment(MAIN_EXPERIMENT, settings.seeds, protocol),
        Experiment("sensitivity", sweep.seeds, sensitivity),
        Experiment("film", settings.film_seeds, [Cell(keys, setup | {"film": True})]),
    ]


def experiments(settings: Settings) -> list[Experiment]:
    cells = [_cell(settings, *cell) for cell in product(WINDOWS, SECTION_4, READINGS)]
    window = Experiment("window", settings.window.seeds, repeated(cells, settings.window.repeats))
    return [*_once_each(settings), window]


def cell(settings: Settings, keys: Mapping[str, str]) -> Cell:
    require_keys(keys, ["algorithm", "function"])
    return _cell(
        settings,
        choose("algorithm", keys["algorithm"], ALGORITHMS),
        choose("function", keys["function"], SUITE),
        choose("reading", keys.get("reading", "closest"), READINGS),
    )
