"""The settings of experiments/gp_fst_pso, and the cells that they ask for."""

from collections.abc import Mapping
from itertools import product
from typing import Annotated, Any, Self

from pydantic import Field, model_validator

from evoreplica.algorithms.stack_gp.gp_fst_pso import GpSettings
from evoreplica.core.settings import Count, InputError, choose, parse_settings
from evoreplica.experiment.runner import Cell
from evoreplica.experiment.vocabulary import (
    READINGS,
    Distinct,
    Experiment,
    Section,
    one_of,
    require_keys,
)
from evoreplica.problems.gp_fst_pso import SUITE, VARIANTS, has_dimension

MAIN_EXPERIMENT = "protocol"
OPTIMA = ("published", "shifted")
NAMES = {name: name.capitalize() for name in SUITE} | {"xin_she_yang_2": "Xin-She Yang"}
IN_FIGURE_3 = (
    "ackley",
    "alpine",
    "griewank",
    "rastrigin",
    "rosenbrock",
    "vincent",
    "xin_she_yang_2",
)

FunctionName = Annotated[str, one_of("function", SUITE)]
Options = dict[str, Any]


class Version(Section):
    benchmarks: Annotated[str, one_of("benchmarks", VARIANTS)]
    options: Options
    by_function: dict[FunctionName, Options] = {}  # noqa: RUF012 (pydantic copies defaults)


class Readings(Section):
    closest: Version
    literal: Version


class Pictured(Section):
    """The configuration of Fig. 3."""

    grid_side: Annotated[int, Field(ge=2, le=1000)] = 51
    by_function: dict[FunctionName, Options] = {"rosenbrock": {"loss_cap": 1e300}}  # noqa: RUF012


class Settings(Section):
    seeds: Count
    generations: Count
    functions: Annotated[list[FunctionName], Distinct]
    dimensions: Annotated[list[Annotated[int, Field(ge=2, le=4)]], Distinct]
    population_sizes: dict[str, Count]
    options: Options
    by_function: dict[FunctionName, Options]
    readings: Readings
    pictured: Pictured = Pictured()

    @model_validator(mode="after")
    def _check_together(self) -> Self:
        if sorted(self.population_sizes) != ["D2", "D3", "D4"]:
            raise InputError("population_sizes: must have the keys D2, D3 and D4")
        if 2 not in self.dimensions:
            raise InputError("dimensions: needs 2, for Fig. 3")
        for cell in (cell for experiment in experiments(self) for cell in experiment.cells):
            try:
                parse_settings(GpSettings, cell.setup["options"])
            except InputError as error:
                raise InputError(
                    f"{cell.keys['function']} ({cell.keys['reading']}): {error}"
                ) from None
        return self


def can_be_shifted(settings: Settings, function: str, reading: str) -> bool:
    """The others' optima are off the origin already."""
    as_coded = getattr(settings.readings, reading).benchmarks == "code"
    return SUITE[function].movable or (function == "schwefel" and as_coded)


def _cell(settings: Settings, function: str, dim: int, optimum: str, reading: str) -> Cell:
    version: Version = getattr(settings.readings, reading)
    options = {
        "generations": settings.generations,
        "population_size": settings.population_sizes[f"D{dim}"],
        **settings.options,
        **settings.by_function.get(function, {}),
        **version.options,
        **version.by_function.get(function, {}),
    }
    keys = {"function": function, "dimension": dim}
    setup = {"variant": version.benchmarks, "shifted": optimum == "shifted", "options": options}
    return Cell(keys | {"optimum": optimum, "reading": reading}, keys | setup)


def _pictured(settings: Settings, function: str) -> Cell:
    keys, setup = _cell(settings, function, 2, "published", "closest")
    options = setup["options"] | settings.pictured.by_function.get(function, {})
    return Cell(keys, setup | {"options": options, "grid_side": settings.pictured.grid_side})


def _off_origin(settings: Settings, dim: int) -> Cell:
    """The code's scheme on Rosenbrock's function as printed, with its optimum at (1, …, 1)."""
    keys, setup = _cell(settings, "rosenbrock", dim, "printed", "closest")
    return Cell(keys, setup | {"variant": "intended"})


def experiments(settings: Settings) -> list[Experiment]:
    cells = [
        _cell(settings, function, dim, optimum, reading)
        for function, dim, optimum, reading in product(
            settings.functions, settings.dimensions, OPTIMA, READINGS
        )
        if has_dimension(function, dim)
        and (optimum == "published" or can_be_shifted(settings, function, reading))
    ]
    searched = [
        Cell(k, s | {"at_random": True, "options": {}}) for k, s in cells if not s["shifted"]
    ]
    shown = [name for name in settings.functions if name in IN_FIGURE_3] or IN_FIGURE_3[:1]
    return [
        Experiment(MAIN_EXPERIMENT, settings.seeds, cells),
        Experiment("pictured", settings.seeds, [_pictured(settings, name) for name in shown]),
        Experiment("off_origin", settings.seeds, [_off_origin(settings, dim) for dim in (2, 3)]),
        Experiment("random_places", settings.seeds, searched),
    ]


def cell(settings: Settings, keys: Mapping[str, str]) -> Cell:
    require_keys(keys, ["function", "dimension"], ["optimum"])
    function = choose("function", keys["function"], SUITE)
    dimensions = [str(dim) for dim in (2, 3, 4) if has_dimension(function, dim)]
    reading = choose("reading", keys.get("reading", "closest"), READINGS)
    optima = OPTIMA if can_be_shifted(settings, function, reading) else OPTIMA[:1]
    optimum = choose("optimum", keys.get("optimum", "published"), optima)
    return _cell(
        settings,
        function,
        int(choose("dimension", keys["dimension"], dimensions)),
        optimum,
        reading,
    )
