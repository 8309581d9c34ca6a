"""The settings of experiments/tlde, and the cells that they ask for."""

from collections.abc import Mapping
from typing import Annotated, Any, Self

from pydantic import model_validator

from evoreplica.core.settings import (
    Count,
    InputError,
    NonNegative,
    Positive,
    choose,
    parse_settings,
)
from evoreplica.experiment.runner import Cell
from evoreplica.experiment.sweep import Swept
from evoreplica.experiment.vocabulary import (
    READINGS,
    Distinct,
    Experiment,
    Reading,
    Section,
    one_of,
    require_keys,
)
from evoreplica.library.families.de import METHODS
from evoreplica.problems.cec2005 import DIM, DIMS
from evoreplica.problems.tlde import SUITE

MAIN_EXPERIMENT = "protocol"
FIXED = ("0101", "0503", "0505", "0509", "0909")
ADAPTIVE = ("JADE", "jDE", "SDE", "TLDE", "NTLDE")
ALGORITHMS = (*FIXED, *ADAPTIVE)

Functions = Annotated[list[Annotated[str, one_of("function", SUITE)]], Distinct]
AlgorithmName = Annotated[str, one_of("algorithm", ALGORITHMS)]


class Algorithm(Section):
    method: Annotated[str, one_of("method", METHODS)]
    budget: Count  # in multiples of `generations`
    options: dict[str, Any] = {}  # noqa: RUF012 (pydantic copies defaults)


class RadiusSweep(Section):
    seeds: Count
    functions: Functions
    radii: Annotated[list[NonNegative], Distinct]


class ShortTiming(Section):
    seeds: Count
    generations: Count


class Explanations(Section):
    seeds: Count = 15
    long_budget: Count = 10  # in multiples of `generations`


class Diversity(Section):
    seeds: Count = 15
    functions: Functions = ["f4", "f15", "f19", "f20"]  # noqa: RUF012
    wide_radius: Positive = 1.0


class Settings(Swept):
    seeds: Count
    population_size: Count
    generations: Count
    functions: Functions
    dimension: Count = DIM
    algorithms: dict[AlgorithmName, Algorithm]
    readings: dict[Reading, dict[AlgorithmName, dict[str, Any]]]
    radius_study: RadiusSweep
    short_timing: ShortTiming
    explanations: Explanations = Explanations()
    diversity: Diversity = Diversity()

    @property
    def has_published(self) -> bool:
        return self.dimension == DIM

    @property
    def empty_outputs(self) -> list[str]:
        """Those that only set our runs against published numbers."""
        compared = ["claims", "cases", "overview", "table1", "budgets", "jade_check"]
        return compared * (not self.has_published)

    @model_validator(mode="after")
    def _check_together(self) -> Self:
        if self.dimension not in DIMS:
            raise InputError("dimension: the data of CEC 2005 exist for 10, 30 and 50 only")
        if "f8" not in self.functions or len(self.functions) < 2:
            raise InputError("functions: needs f8, for Fig. 6 and Table V, and at least one more")
        for key, given, needed in (
            ("algorithms", self.algorithms, ALGORITHMS),
            ("readings", self.readings, READINGS),
        ):
            if missing := [name for name in needed if name not in given]:
                raise InputError(f"{key}: {', '.join(missing)} must be given")
        for reading, algorithm in variants(self):
            setup = _cell(self, reading, algorithm, "f1").setup
            try:
                parse_settings(METHODS[setup["method"]].settings_class, setup["options"])
            except InputError as error:
                raise InputError(f"{algorithm} ({reading}): {error}") from None
        return self


def label_of(algorithm: str) -> str:
    """The paper's 0503 is DE(0.5, 0.3), by its F and CR."""
    return "DE({}.{}, {}.{})".format(*algorithm) if algorithm in FIXED else algorithm


def variants(settings: Settings) -> list[tuple[str, str]]:
    """Every (reading, algorithm). Only algorithms that `literal` changes have two readings."""
    closest = [("closest", algorithm) for algorithm in ALGORITHMS]
    return closest + [("literal", algorithm) for algorithm in settings.readings["literal"]]


def _cell(settings: Settings, reading: str, name: str, function: str, **extra: float) -> Cell:
    algorithm = settings.algorithms[name]
    options = {
        "population_size": settings.population_size,
        **algorithm.options,
        **settings.readings[reading].get(name, {}),
        **extra,
    }
    other = {} if settings.has_published else {"dimension": settings.dimension}
    return Cell(
        keys={"function": function, "algorithm": name, "reading": reading, **other, **extra},
        setup={
            **other,
            "method": algorithm.method,
            "function": function,
            "options": options,
            "generations": algorithm.budget * settings.generations,
        },
    )


def _until_success(settings: Settings, cell: Cell) -> Cell:
    generations = settings.explanations.long_budget * settings.generations
    stops = {"until_success": True}
    return Cell(cell.keys | stops, cell.setup | stops | {"generations": generations})


def _explanations(settings: Settings) -> list[Cell]:
    """Set-ups that were fitted to the published numbers of the fixed DEs and of SDE."""
    fixed = [_cell(settings, "closest", name, f) for f in settings.functions for name in FIXED]
    sde = [_cell(settings, "closest", "SDE", f, fixed_pool=True) for f in settings.functions]
    stopped = [*fixed, *(cell for cell in sde if cell.keys["function"] == "f14")]
    return [*(_until_success(settings, cell) for cell in stopped), *sde]


def _diversity(settings: Settings) -> list[Cell]:
    """With and without niching under each reading, and with the sweep's wider niches."""
    study, cells = settings.diversity, []
    for function in study.functions:
        cells += [
            _cell(settings, r, name, function) for r in READINGS for name in ("TLDE", "NTLDE")
        ]
        cells.append(_cell(settings, "closest", "NTLDE", function, radius=study.wide_radius))
    return [Cell(keys, setup | {"diversity": True}) for keys, setup in cells]


def experiments(settings: Settings) -> list[Experiment]:
    protocol = [
        _cell(settings, reading, algorithm, function)
        for function in settings.functions
        for reading, algorithm in variants(settings)
    ]
    sweep = settings.radius_study
    radii = [
        _cell(settings, "closest", "NTLDE", function, radius=radius)
        for function in sweep.functions
        for radius in sweep.radii
    ]
    short = settings.model_copy(update={"generations": settings.short_timing.generations})
    timing = [
        _cell(short, reading, algorithm, "f8")
        for reading, algorithm in variants(settings)
        if algorithm in ADAPTIVE
    ]
    control = {
        r: [_cell(settings, r, "TLDE", f, tau=1.0) for f in settings.functions] for r in READINGS
    }
    restless = [
        _cell(settings, "closest", "jDE", f, keeps_proposals=True) for f in settings.functions
    ]
    return [
        Experiment(MAIN_EXPERIMENT, settings.seeds, protocol),
        Experiment("radius", sweep.seeds, radii),
        Experiment("short_timing", settings.short_timing.seeds, timing),
        Experiment("explanations", settings.explanations.seeds, _explanations(settings)),
        Experiment("no_learning", settings.seeds, control["closest"]),
        Experiment("no_learning_literal", settings.seeds, control["literal"]),
        Experiment("jde_proposals", settings.explanations.seeds, restless),
        Experiment("diversity", settings.diversity.seeds, _diversity(settings)),
    ]


def cell(settings: Settings, keys: Mapping[str, str]) -> Cell:
    require_keys(keys, ["algorithm", "function"])
    algorithm = choose("algorithm", keys["algorithm"], ALGORITHMS)
    reading = choose("reading", keys.get("reading", "closest"), READINGS)
    if (reading, algorithm) not in variants(settings):
        others = ", ".join(settings.readings[reading])
        raise InputError(f"{algorithm} has only reading=closest; {reading} exists for: {others}")
    return _cell(settings, reading, algorithm, choose("function", keys["function"], SUITE))
