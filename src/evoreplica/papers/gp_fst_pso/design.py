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

FunctionName = Annotated[str, one_of("function", SUITE)]
Options = dict[str, Any]


class Version(Section):
    benchmarks: Annotated[str, one_of("benchmarks", VARIANTS)]
    options: Options
    by_function: dict[FunctionName, Options] = {}  # noqa: RUF012 (pydantic copies defaults)


class Readings(Section):
    closest: Version
    literal: Version


class Settings(Section):
    seeds: Count
    generations: Count
    functions: Annotated[list[FunctionName], Distinct]
    dimensions: Annotated[list[Annotated[int, Field(ge=2, le=4)]], Distinct]
    population_sizes: dict[str, Count]
    options: Options
    by_function: dict[FunctionName, Options]
    readings: Readings

    @model_validator(mode="after")
    def _check_together(self) -> Self:
        if sorted(self.population_sizes) != ["D2", "D3", "D4"]:
            raise InputError("population_sizes: must have the keys D2, D3 and D4")
        if 2 not in self.dimensions:
            raise InputError("dimensions: needs 2, for Fig. 3")
        for cell in experiments(self)[0].cells:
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


def experiments(settings: Settings) -> list[Experiment]:
    cells = [
        _cell(settings, function, dim, optimum, reading)
        for function, dim, optimum, reading in product(
            settings.functions, settings.dimensions, OPTIMA, READINGS
        )
        if has_dimension(function, dim)
        and (optimum == "published" or can_be_shifted(settings, function, reading))
    ]
    return [Experiment(MAIN_EXPERIMENT, settings.seeds, cells)]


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
