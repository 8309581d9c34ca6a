"""The settings of experiments/ga_tuning, and the cells that they ask for."""

from collections.abc import Iterator, Mapping
from functools import partial
from itertools import product
from typing import Annotated, Any, Self

from pydantic import Field, ValidationError, model_validator

from evoreplica.core.settings import Count, InputError, NonNegative, Positive, Probability, explain
from evoreplica.experiment.runner import Cell
from evoreplica.experiment.vocabulary import (
    READINGS,
    Distinct,
    Experiment,
    Reading,
    Section,
    one_of,
    repeated,
    require_keys,
)
from evoreplica.papers.ga_tuning import duels, race
from evoreplica.problems.ga_tuning import SUITE, has_dimension, problem

MAIN_EXPERIMENT = "winners"
VARIATIONS = {
    "gauss_arith": {"mutation": "gaussian", "recombination": "arithmetic"},
    "gauss_single": {"mutation": "gaussian", "recombination": "single_arithmetic"},
    "reset_single": {"mutation": "random_reset", "recombination": "single_arithmetic"},
}
NAMES = {
    "gauss_arith": "Gaussian, arithmetic",
    "gauss_single": "Gaussian, single",
    "reset_single": "reset, single",
}
SELECTIONS = {"FPS": "fps", "lin-RS": "linear_ranking", "exp-RS": "exponential_ranking"}
SOURCES = ("program", "paper")
STATISTICS = ("highest", "fresh")
# Section 2.4's best series, and the parameterisation that it names.
BEST_SERIES = {"variation": "reset_single", "selection": "lin-RS"}
BEST_PARAMETERS = duels.NAMED | {"r": None}
ALWAYS_SOLVED = ("Ackley", "exponential", "sphere")
UNSOLVED = ("Colville", "Hosaki")
# Where published/program_runs.csv has many runs of the author's program, and whether it is mended.
PROGRAM_KEYS = race.TABLE_KEYS + race.PARAMETERS
PROGRAM_CELLS = [
    ("gauss_arith", "lin-RS", 2, "Booth", 64, 0.5, 1.0, 0.005, False),
    ("gauss_single", "FPS", 2, "Alpine", 32, 1.0, 0.5, 0.05, False),
    ("gauss_arith", "exp-RS", 2, "exponential", 4, 1.0, 0.5, 0.05, False),
    ("reset_single", "lin-RS", 2, "Ackley", 64, 1.0, 0.5, None, False),
    ("reset_single", "lin-RS", 2, "Hosaki", 64, 1.0, 0.5, None, True),
    ("reset_single", "lin-RS", 2, "Hosaki", 64, 1.0, 0.5, None, False),
    ("reset_single", "lin-RS", 4, "Colville", 64, 1.0, 0.5, None, False),
]

VariationName = Annotated[str, one_of("variation", VARIATIONS)]
SelectionName = Annotated[str, one_of("selection", SELECTIONS)]
FunctionName = Annotated[str, one_of("function", SUITE)]
Length = Annotated[int, Field(ge=2, le=10_000)]
Parents = Annotated[int, Field(ge=2, le=100_000, multiple_of=2)]


class Rules(Section):
    """Whether each follows the author's program or the paper's text."""

    gaussian: Annotated[str, one_of("gaussian", SOURCES)]
    success: Annotated[str, one_of("success", SOURCES)]


class Grid(Section):
    """Cells of Table 2."""

    variations: Annotated[list[VariationName], Distinct]
    selections: Annotated[list[SelectionName], Distinct]
    lengths: Annotated[list[Length], Distinct]
    functions: Annotated[list[FunctionName], Distinct]
    shards: Count


class ExhaustiveGrid(Grid):
    seeds: Count


class Round(Section):
    keep: Annotated[int, Field(ge=2)]
    seeds: Count


class Duels(Section):
    seeds: Count = 20
    repeats: tuple[Count, ...] = (1, 4, 12)  # of each open duel per seed, round by round


class Repeated(Section):
    """Each job runs every cell `repeats` times."""

    seeds: Count = 20
    repeats: Count


class Recount(Repeated):
    """One cell of the best series."""

    function: FunctionName = "exponential"
    c: Length = 2


class MendedRace(Section):
    """One run of each parameterisation, more of the `keep` best, and fresh ones of the leader."""

    shards: Count = 5
    keep: Count = 16
    second: Repeated = Repeated(seeds=2, repeats=3)
    final: Repeated = Repeated(seeds=4, repeats=30)


class Settings(Section):
    generations: Count
    population_size: Annotated[int, Field(ge=2, le=100_000)]
    longest: dict[VariationName, Length]
    parents: Annotated[list[Parents], Distinct]
    p_r: Annotated[list[Probability], Distinct]
    p_m: Annotated[list[Probability], Distinct]
    r: Annotated[list[Positive], Distinct]
    readings: dict[Reading, Rules]
    grid: Grid
    race: list[Round]
    # The defaults are what settings from before these two keys meant.
    least_gain: NonNegative = 0.0
    table2: Annotated[str, one_of("table2", STATISTICS)] = "fresh"
    seeds: Count
    long_shot_seeds: Count = 20
    literal_seeds: Count
    scaling_seeds: Count
    efficiency_seeds: Count
    duels: Duels = Duels()
    sphere_seeds: Count
    series: Repeated = Repeated(repeats=10)
    unsolved: Repeated = Repeated(repeats=3)
    recount: Recount = Recount(repeats=100)
    colville: MendedRace = MendedRace()
    program: Repeated = Repeated(seeds=4, repeats=100)
    exhaustive: ExhaustiveGrid

    @model_validator(mode="after")
    def _check_together(self) -> Self:
        for key, needed in (("longest", VARIATIONS), ("readings", READINGS)):
            if missing := [name for name in needed if name not in getattr(self, key)]:
                raise InputError(f"{key}: {', '.join(missing)} must be given")
        for key in ("grid", "exhaustive"):
            if not any(table_cells(self, getattr(self, key))):
                raise InputError(f"{key}: no function exists at these lengths")
        return self


class Keys(Section):
    variation: VariationName
    selection: SelectionName
    c: Length
    function: FunctionName
    parents: Parents
    p_r: Probability
    p_m: Probability
    r: Positive | None = None
    reading: Reading = "closest"


def table_cells(settings: Settings, grid: Grid) -> Iterator[dict[str, Any]]:
    for variation, selection, c, function in product(
        grid.variations, grid.selections, grid.lengths, grid.functions
    ):
        if c <= settings.longest[variation] and has_dimension(function, c):
            yield {"variation": variation, "selection": selection, "c": c, "function": function}


def parameterisations(settings: Settings, variation: str) -> list[dict[str, Any]]:
    widths = settings.r if VARIATIONS[variation]["mutation"] == "gaussian" else [None]
    return [
        {"parents": parents, "p_r": p_r, "p_m": p_m, "r": r}
        for parents, p_r, p_m, r in product(settings.parents, settings.p_r, settings.p_m, widths)
    ]


def _cell(
    settings: Settings, keys: dict[str, Any], reading: str, detailed: bool = True, **extra: Any
) -> Cell:
    options = {
        "population_size": settings.population_size,
        "weighting": SELECTIONS[keys["selection"]],
        **VARIATIONS[keys["variation"]],
        **{key: keys[key] for key in BEST_PARAMETERS if keys[key] is not None},
    }
    rules = settings.readings[reading]
    setup = {"function": keys["function"], "c": keys["c"], "generations": settings.generations}
    setup |= {"gaussian": rules.gaussian, "success": rules.success, "detailed": detailed}
    return Cell(keys | {"reading": reading} | extra, setup | {"options": options} | extra)


def _whole_grid(settings: Settings, grid: Grid, reading: str, detailed: bool) -> list[Cell]:
    return [
        _cell(settings, table_cell | parameters, reading, detailed)
        for table_cell in table_cells(settings, grid)
        for parameters in parameterisations(settings, table_cell["variation"])
    ]


def race_experiments(settings: Settings) -> Iterator[Experiment]:
    entrants = _whole_grid(settings, settings.grid, "closest", detailed=False)
    yield Experiment("screening", 1, entrants, shards=settings.grid.shards)
    so_far: tuple[str, ...] = ("screening",)
    full = settings.seeds
    for number, stage in enumerate(settings.race, start=1):
        pick = partial(race.contenders, full, settings.least_gain, stage.keep, stage.seeds)
        yield Experiment(f"round{number}", stage.seeds, entrants, needs=so_far, pick=pick)
        so_far += (f"round{number}",)
    for name, seeds, reading in (
        (MAIN_EXPERIMENT, settings.seeds, "closest"),
        ("literal", settings.literal_seeds, "literal"),
    ):
        finalists = _whole_grid(settings, settings.grid, reading, detailed=True)
        yield Experiment(name, seeds, finalists, needs=so_far, pick=partial(race.winners, full))
    pick = partial(race.long_shots, full)
    yield Experiment("long_shots", settings.long_shot_seeds, entrants, needs=so_far, pick=pick)


def _counted(settings: Settings, keys: dict[str, Any]) -> Cell:
    keys, setup = _cell(settings, keys, "closest")
    return Cell(keys, setup | {"counted": True})


def _section_2_4(settings: Settings) -> Iterator[Experiment]:
    series = [BEST_SERIES | {"c": c, "function": "Ackley"} for c in settings.grid.lengths]
    named = [_counted(settings, keys | BEST_PARAMETERS) for keys in series]
    yield Experiment("scaling", settings.scaling_seeds, named)
    rivals = [
        _counted(settings, keys | parameters)
        for keys, parameters in product(series, parameterisations(settings, "reset_single"))
        if parameters != BEST_PARAMETERS
    ]
    yield Experiment("efficiency", settings.efficiency_seeds, rivals)
    so_far: tuple[str, ...] = ("scaling", "efficiency")
    for number, repeats in enumerate(settings.duels.repeats, start=1):
        cells = repeated([*named, *rivals], repeats)
        name = f"duel{number}"
        yield Experiment(name, settings.duels.seeds, cells, needs=so_far, pick=duels.still_open)
        so_far += (name,)
    sphere = {"variation": "gauss_single", "selection": "lin-RS", "c": 8, "function": "sphere"}
    sphere |= {"parents": 16, "p_r": 1.0, "p_m": 0.5}
    controls = [
        _cell(settings, sphere | {"r": r}, "closest", gaussian=source, centred=centred)
        for r, source, centred in product(settings.r, SOURCES, (False, True))
    ]
    yield Experiment("sphere", settings.sphere_seeds, controls)


def _deciding(settings: Settings, race_rounds: tuple[str, ...]) -> Iterator[Experiment]:
    """Fresh runs of the best series' winners, and the unsolved functions without their faults."""
    cells = [
        _cell(
            settings,
            BEST_SERIES | {"c": c, "function": name} | parameters,
            "closest",
            detailed=False,
        )
        for name, c in product(ALWAYS_SOLVED, settings.grid.lengths)
        for parameters in parameterisations(settings, BEST_SERIES["variation"])
    ]
    size, pick = settings.series, partial(race.winners, settings.seeds)
    yield Experiment(
        "series", size.seeds, repeated(cells, size.repeats), needs=race_rounds, pick=pick
    )
    cells = []
    for name, (variation, operators) in product(UNSOLVED, VARIATIONS.items()):
        keys = BEST_SERIES | {"variation": variation, "c": len(SUITE[name].x_opt), "function": name}
        keys |= BEST_PARAMETERS | {"r": 0.05 if operators["mutation"] == "gaussian" else None}
        cells.append(_cell(settings, keys, "closest", detailed=False, mended=True))
    yield Experiment(
        "unsolved", settings.unsolved.seeds, repeated(cells, settings.unsolved.repeats)
    )


def _recount(settings: Settings, race_rounds: tuple[str, ...]) -> Experiment:
    size = settings.recount
    cell = BEST_SERIES | {"c": size.c, "function": size.function}
    cells = [
        _cell(settings, cell | parameters, "closest", detailed=False)
        for parameters in parameterisations(settings, BEST_SERIES["variation"])
    ]
    pick = partial(race.winners, settings.seeds)
    cells = repeated(cells, size.repeats)
    return Experiment("recount", size.seeds, cells, needs=race_rounds, pick=pick)


def _mended_colville(settings: Settings) -> Iterator[Experiment]:
    size = settings.colville
    grid = settings.grid.model_copy(update={"functions": ["Colville"], "lengths": [4]})
    whole = _whole_grid(settings, grid, "closest", detailed=False)
    cells = [Cell(keys | {"mended": True}, setup | {"mended": True}) for keys, setup in whole]
    yield Experiment("colville1", 1, cells, shards=size.shards)
    so_far: tuple[str, ...] = ("colville1",)
    for name, keep, runs in (("colville2", size.keep, size.second), ("colville3", 1, size.final)):
        pick = partial(race.leaders, keep)
        yield Experiment(name, runs.seeds, repeated(cells, runs.repeats), needs=so_far, pick=pick)
        so_far += (name,)


def _as_the_program_ran(settings: Settings) -> Experiment:
    cells = [
        _cell(settings, dict(zip(PROGRAM_KEYS, values, strict=True)), "closest", mended=mended)
        for *values, mended in PROGRAM_CELLS
    ]
    return Experiment("program", settings.program.seeds, repeated(cells, settings.program.repeats))


def experiments(settings: Settings) -> list[Experiment]:
    whole = settings.exhaustive
    cells = _whole_grid(settings, whole, "closest", detailed=True)
    exhaustive = Experiment("exhaustive", whole.seeds, cells, whole.shards, by_default=False)
    raced = list(race_experiments(settings))
    deciding = [*_deciding(settings, raced[-1].needs), _recount(settings, raced[-1].needs)]
    further = [*_mended_colville(settings), _as_the_program_ran(settings), exhaustive]
    return [*raced, *_section_2_4(settings), *deciding, *further]


def cell(settings: Settings, keys: Mapping[str, str]) -> Cell:
    require_keys(keys, [key for key in Keys.model_fields if key not in ("r", "reading")], ["r"])
    try:
        given = Keys.model_validate({key: value for key, value in keys.items() if value != ""})
    except ValidationError as error:
        raise InputError(explain(error)) from None
    if (given.r is None) == (VARIATIONS[given.variation]["mutation"] == "gaussian"):
        raise InputError("r= belongs with the Gaussian variations, and only with them")
    problem(given.function, given.c)
    return _cell(settings, given.model_dump(exclude={"reading"}), given.reading)
