"""The readings that a paper's gaps allow, as two experiments: `sweep`, and `nearest`.

Each reading is the closest one with the chosen options' changes laid over it.
"""

import csv
import math
from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from itertools import combinations, product
from typing import Annotated, Any

import numpy as np
from pydantic import Field, TypeAdapter, field_validator

from evoreplica.core.settings import Count, Positive
from evoreplica.experiment.about import About
from evoreplica.experiment.runner import Cell
from evoreplica.experiment.settings import overlay
from evoreplica.experiment.vocabulary import Experiment, Section

SWEEP, NEAREST = "sweep", "nearest"
SEPARATOR = " | "  # between the options that name a reading
_DEPARTURE_WEIGHT = 0.25  # of another option's, since it can never be `nearest`


class Option(Section):
    words: str  # of the paper, that allow it or that it goes against
    changes: dict[str, Any] = Field(default_factory=dict)
    departure: bool = False


class Gap(Section):
    section: str
    question: str
    options: Annotated[dict[Annotated[str, Field(pattern=r"^[^|]+$")], Option], Field(min_length=1)]


class Term(Section):
    """How far the mean of a column of our runs is from a column of published tables."""

    tables: list[str]
    published: str
    ours: str
    times: Positive = 1  # turns our mean into the published unit, and is the largest gap
    floor: Positive | None = None  # if given, the gap is in powers of ten, of values at least this


class Sweep(Section):
    seeds: Count
    nearest_seeds: Count
    most_readings: Count = 64
    cells: list[dict[str, list[Any]]]  # each the values of some keys of the main experiment
    setup: dict[str, Any] = Field(default_factory=dict)  # goes over each swept cell's
    claims: list[str]  # those that these cells bear on
    distance: list[Term]


class Swept(Section):
    """The settings of a paper that has a sweep."""

    gaps: dict[str, Gap] = Field(default_factory=dict)
    sweep: Sweep | None = None

    @field_validator("gaps")
    @classmethod
    def _not_named_like_a_column(cls, gaps: dict[str, Gap]) -> dict[str, Gap]:
        if taken := gaps.keys() & {"reading", "distance", "id", "effect", "ci_low", "ci_high", "n"}:
            raise ValueError(f"a gap cannot be called {min(taken)}, which is a column of sweep.csv")
        return gaps


def has_sweep(about: About, settings: Any) -> bool:
    """Its readings are measured against the published numbers."""
    is_compared = about.is_scored and getattr(settings, "has_published", True)
    return is_compared and bool(getattr(settings, "sweep", None) and settings.gaps)


def balanced_share(weights: Sequence[Sequence[float]], count: int) -> list[tuple[int, ...]]:
    """Combinations in which each pair of options meets about as often as their weights ask.

    They are handed out one by one, like seats by Sainte-Laguë's method.
    """
    every = np.array(list(product(*(range(len(own)) for own in weights))))
    if len(every) <= count:
        return list(map(tuple, every.tolist()))
    shares = [np.array(own) / sum(own) for own in weights]
    pairs = list(combinations(range(len(weights)), 2)) or [(0, 0)]
    due = np.array([shares[a][every[:, a]] * shares[b][every[:, b]] for a, b in pairs])
    met, chosen = np.zeros_like(due), list[int]()
    for _ in range(count):
        excess = np.round(((met + 0.5) / due).sum(axis=0), 6)
        excess[chosen] = np.inf
        chosen.append(int(excess.argmin()))
        same = every == every[chosen[-1]]
        met += [same[:, a] & same[:, b] for a, b in pairs]
    return list(map(tuple, every[sorted(chosen)].tolist()))


def readings(settings: Any) -> dict[str, list[Option]]:
    """Each by the names of its options."""
    gaps = [list(gap.options.items()) for gap in settings.gaps.values()]
    weights = [[_DEPARTURE_WEIGHT if option.departure else 1 for _, option in gap] for gap in gaps]
    chosen = (
        [gap[index] for gap, index in zip(gaps, indices, strict=True)]
        for indices in balanced_share(weights, settings.sweep.most_readings)
    )
    return {SEPARATOR.join(n for n, _ in one): [option for _, option in one] for one in chosen}


def changed_readings(settings: Any, options: Sequence[Option]) -> dict[str, Any]:
    changed = settings.model_dump(include={"readings"})["readings"]
    for option in options:
        changed = overlay(changed, {"closest": option.changes})
    return changed


def is_among(keys: Mapping[str, Any], selections: Sequence[Mapping[str, Sequence[Any]]]) -> bool:
    return any(all(keys.get(key) in values for key, values in one.items()) for one in selections)


def _published(about: About, term: Term) -> list[dict[str, str]]:
    texts = (
        about.folder.joinpath("published", f"{name}.csv").read_text("utf-8") for name in term.tables
    )
    return [row for text in texts for row in csv.DictReader(text.splitlines())]


def yardsticks(about: About, sweep: Sweep, cells: Sequence[Cell]) -> list[dict[str, Any]]:
    """For each term and swept cell: the term, the cell's keys, and the published value."""
    every = [
        {k: v for k, v in cell.keys.items() if k not in ("reading", "choices")} for cell in cells
    ]
    return [
        {"term": term.model_dump(), "keys": keys, "value": float(row[term.published])}
        for term in sweep.distance
        for row in _published(about, term)
        for keys in map(dict, dict.fromkeys(tuple(keys.items()) for keys in every))
        if all(row[key] == str(value) for key, value in keys.items() if key in row)
    ]


def distances(published: Sequence[Mapping[str, Any]], runs: Any) -> dict[str, float]:
    """Of each reading: the mean of its gaps, each from 0 to 1. Errors count from the minimum."""
    found: dict[str, list[float]] = {name: [] for name in runs["choices"].unique()}
    for yardstick in published:
        term, theirs = Term(**yardstick["term"]), yardstick["value"]
        cell = runs[
            np.all([runs[key] == value for key, value in yardstick["keys"].items()], axis=0)
        ]
        theirs -= (cell["best"] - cell["error"]).median() if term.ours == "error" else 0
        for name, mean in cell[term.ours].astype(float).groupby(cell["choices"]).mean().items():
            gap = abs(mean - theirs / term.times)
            if term.floor:
                gap = abs(np.log10(np.maximum(mean, term.floor) / max(theirs, term.floor)))
            found[name].append(float(np.fmin(gap, 1.0)))  # a mean of no runs is as far as can be
    return {name: round(math.fsum(gaps) / max(len(gaps), 1), 9) for name, gaps in found.items()}


def nearest(published: Sequence[Mapping[str, Any]], cells: Sequence[Cell], runs: Any) -> list[Cell]:
    """`cells` are those of the readings without a departure."""
    distance = distances(published, runs)
    best = min((cell.keys["choices"] for cell in cells), key=distance.__getitem__, default=None)
    return [cell for cell in cells if cell.keys["choices"] == best]


def experiments(about: About, settings: Any, main: Experiment) -> Iterator[Experiment]:
    design, sweep = about.module("design"), settings.sweep
    field = type(settings).model_fields["readings"]
    as_readings = TypeAdapter[Any](field.annotation)
    usual = [cell.keys for cell in main.cells if cell.keys["reading"] == "closest"]
    few = [keys for keys in usual if is_among(keys, sweep.cells)]
    methods = [keys.get("algorithm") for keys in few]
    whole = [k for k in usual if k.get("algorithm") in methods or is_among(k, [about.own])]
    swept, candidates = list[Cell](), list[Cell]()
    for name, options in readings(settings).items():
        changed = as_readings.validate_python(changed_readings(settings, options))
        under = settings.model_copy(update={"readings": changed})
        is_candidate = not any(option.departure for option in options)
        for keys in whole if is_candidate else few:
            setup = design.cell(under, {key: str(value) for key, value in keys.items()}).setup
            if keys in few:
                swept.append(Cell(keys | {"reading": SWEEP, "choices": name}, setup | sweep.setup))
            if is_candidate:
                candidates.append(Cell(keys | {"reading": NEAREST, "choices": name}, setup))
    yield Experiment(SWEEP, sweep.seeds, swept)
    pick = partial(nearest, yardsticks(about, sweep, swept))
    yield Experiment(NEAREST, sweep.nearest_seeds, candidates, needs=(SWEEP,), pick=pick)
