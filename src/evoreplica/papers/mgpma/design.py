"""The settings of experiments/mgpma, and the cells that they ask for."""

import csv
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Annotated, Any, Self

from pydantic import Field, model_validator

from evoreplica.core.files import workflow_root
from evoreplica.core.settings import Count, InputError, Positive, choose, parse_settings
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
from evoreplica.library.families.pma import METHODS
from evoreplica.papers.mgpma.simulate import in_steps
from evoreplica.problems import cec2015_instances, niching
from evoreplica.problems.mgpma import VARIANTS

MAIN_EXPERIMENT = "protocol"
NICHING = "Niching MG-PMA"
COMPETITORS = ("SPS-L-SHADE-EIG", "DEsPA", "LSHADE-ND", "MVMO-SH")
NUMBERS = range(1, 16)
_TUNED = {"SPS-L-SHADE-EIG": "sps_l_shade_eig_d10", "MVMO-SH": "mvmo_sh_d10"}

# On the niching suite: the method and its controls, as what each changes.
SEEKERS: dict[str, dict[str, Any]] = {
    NICHING: {},
    "no clearing": {"options": {"niching": False}},
    "quasi-Newton restarts": {"method": "bfgs-restarts"},
}

# By the paper's count: the changes that its remarks on the settings are about, and their functions.
PARTS: dict[str, tuple[dict[str, Any], tuple[int, ...]]] = {
    NICHING: ({}, (6, 7, 8, 9, 10)),
    "a search every fifth generation": ({"local_search_period": 5}, (6, 7, 8, 9, 10)),
    "linear mapping": ({"mapping": "linear"}, (6, 8, 10)),  # the periodic ones
    "mutation rate 0.15": ({"mutation_rate": 0.15}, (6, 7, 8, 9, 10)),
    "mutation rate 0.45": ({"mutation_rate": 0.45}, (6, 7, 8, 9, 10)),
}

Options = dict[str, Any]


class Readings(Section):
    closest: Options
    literal: Options


class Ablation(Section):
    method: Annotated[str, one_of("method", METHODS)] = "niching-mg-pma"
    options: Options = {}  # noqa: RUF012 (pydantic copies defaults)


class Himmelblau(Section):
    seeds: Count
    evaluations: Count


class Niching(Section):
    seeds: Count = 50
    functions: Annotated[
        list[Annotated[int, Field(ge=1, le=20)]], Distinct, Field(min_length=2)
    ] = list(range(1, 21))  # noqa: RUF012
    budget_share: Positive = 1  # of the official budgets


class ShortSearches(Section):
    """An explanation: Section 4's limit of 100 is on calls, and the budget is charged in steps."""

    seeds: Count = 15
    options: Options = {"local_evaluations": 100, "writes_back": False}  # noqa: RUF012


class Settings(Swept):
    seeds: Count
    evaluations: Count
    functions: Annotated[list[Annotated[int, Field(ge=1, le=15)]], Distinct, Field(min_length=2)]
    variant: Annotated[str, one_of("variant", VARIANTS)]
    options: Options
    readings: Readings
    ablations: dict[str, Ablation]
    himmelblau: Himmelblau
    counted_in_steps: tuple[Reading, ...] = ()
    niching: Niching = Niching()
    short_searches: ShortSearches = ShortSearches()
    # From `--config cec2015=PATH`. A path is no part of a result, so it is never recorded.
    cec2015: str | None = Field(default=None, exclude=True)

    @property
    def instance(self) -> str:
        return "generated" if self.cec2015 is None else "official"

    @property
    def empty_outputs(self) -> list[str]:
        return ["short_searches"] * (self.cec2015 is None)

    @model_validator(mode="after")
    def _check_together(self) -> Self:
        if self.cec2015 is not None:
            cec2015_instances.official(self.cec2015)
        if "no feedback" not in self.ablations:
            raise InputError("ablations: 'no feedback' must be given, for the claim about it")
        for algorithm, reading in variants(self):
            setup = _cell(self, 1, algorithm, reading).setup
            try:
                parse_settings(METHODS[setup["method"]].settings_class, setup["options"])
            except InputError as error:
                raise InputError(f"{algorithm} ({reading}): {error}") from None
        return self


@cache
def _tuned(algorithm: str) -> dict[str, Options]:
    path = workflow_root() / "experiments/mgpma/published" / f"{_TUNED[algorithm]}.csv"
    rows = csv.DictReader(path.read_text(encoding="utf-8").splitlines())
    return {row.pop("function"): row for row in rows}


def variants(settings: Settings) -> list[tuple[str, str]]:
    """Every (algorithm, reading). Only Niching MG-PMA has two readings."""
    return [
        *((name, "closest") for name in COMPETITORS),
        *((NICHING, reading) for reading in READINGS),
        *((name, "closest") for name in settings.ablations),
    ]


def _of_reading(settings: Settings, reading: str) -> Options:
    return {k: v for k, v in getattr(settings.readings, reading).items() if k != "in_steps"}


def counts_steps(settings: Settings, reading: str) -> bool:
    """Whether its budget is charged as Section 4 says. A reading can say so itself."""
    usual = reading in settings.counted_in_steps
    return bool(getattr(settings.readings, reading).get("in_steps", usual))


def _cell(settings: Settings, number: int, algorithm: str, reading: str) -> Cell:
    if algorithm in COMPETITORS:
        method = algorithm.lower()
        options = _tuned(algorithm)[str(number)] if algorithm in _TUNED else {}
    else:
        method, options = (
            (change := settings.ablations.get(algorithm, Ablation())).method,
            change.options,
        )
        if "pma" in method:
            options = settings.options | _of_reading(settings, reading) | options
    data = settings.cec2015 and str(Path(settings.cec2015).expanduser().resolve())
    setup: Options = {"function": f"c{number}", "data": data, "variant": settings.variant}
    setup |= {"evaluations": settings.evaluations, "method": method, "options": options}
    if "pma" in method and counts_steps(settings, reading):
        setup["in_steps"] = True
    return Cell({"function": number, "algorithm": algorithm, "reading": reading}, setup)


def _niching_cell(settings: Settings, number: int, algorithm: str) -> Cell:
    change, name = Ablation(**SEEKERS[algorithm]), f"f{number}"
    options: Options = {"converged_only": False}  # Section 2.4.1 looks among all the winners
    if "pma" in change.method:
        options |= settings.options | _of_reading(settings, "closest") | change.options
    budget = max(1, round(niching.SUITE[name].evaluations * settings.niching.budget_share))
    return Cell(
        {"function": number, "algorithm": algorithm, "reading": "closest"},
        {"niching": name, "evaluations": budget, "method": change.method, "options": options},
    )


def _in_steps(settings: Settings, number: int, part: str = NICHING) -> Cell:
    """The method with the official budget counted as Section 4 counts."""
    keys, setup = _niching_cell(settings, number, NICHING)
    options = setup["options"] | _of_reading(settings, "literal") | PARTS[part][0]
    budget, options = in_steps(setup["evaluations"], options)
    keys |= {"algorithm": part, "reading": "literal"}
    return Cell(keys, setup | {"evaluations": budget, "options": options})


def _with_short_searches(settings: Settings, number: int) -> Cell:
    keys, setup = _cell(settings, number, NICHING, "literal")
    options = setup["options"] | settings.short_searches.options
    return Cell(keys, setup | {"options": options, "in_steps": True})


def experiments(settings: Settings) -> list[Experiment]:
    cells = [
        _cell(settings, n, *variant) for n in settings.functions for variant in variants(settings)
    ]
    keys, setup = _cell(settings, 1, NICHING, "closest")
    del keys["function"]
    setup |= {"function": "himmelblau", "evaluations": settings.himmelblau.evaluations}
    designed = [
        Experiment(MAIN_EXPERIMENT, settings.seeds, cells),
        Experiment("himmelblau", settings.himmelblau.seeds, [Cell(keys, setup)]),
    ]
    if settings.cec2015 is None:  # it does not depend on the instance, so it runs once
        suite = settings.niching
        cells = [_niching_cell(settings, n, name) for n in suite.functions for name in SEEKERS]
        designed.append(Experiment("niching", suite.seeds, cells))
        cells = [_in_steps(settings, number) for number in suite.functions]
        # A fifth of the seeds, since these runs cost over ten times as much.
        designed.append(Experiment("niching_steps", max(1, suite.seeds // 5), cells))
        cells = [
            _in_steps(settings, n, part) for part, (_, numbers) in PARTS.items() for n in numbers
        ]
        designed.append(Experiment("niching_parts", max(1, suite.seeds // 5), cells))
    else:  # it explains published numbers, which are on the official instance
        cells = [_with_short_searches(settings, number) for number in settings.functions]
        designed.append(Experiment("short_searches", settings.short_searches.seeds, cells))
    return designed


def cell(settings: Settings, keys: Mapping[str, str]) -> Cell:
    require_keys(keys, ["function", "algorithm"])
    number = choose("function", keys["function"].lower().removeprefix("c"), map(str, NUMBERS))
    algorithm = choose("algorithm", keys["algorithm"], dict(variants(settings)))
    readings = READINGS if algorithm == NICHING else READINGS[:1]
    reading = choose("reading", keys.get("reading", "closest"), readings)
    return _cell(settings, int(number), algorithm, reading)
