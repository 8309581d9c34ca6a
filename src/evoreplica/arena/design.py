"""A study file, and the cells that it asks for. experiments/arena holds the arena's own."""

from collections.abc import Mapping
from itertools import product
from typing import Annotated, Any, Self

from pydantic import BeforeValidator, Field, model_validator

from evoreplica.arena import own_code, tasks
from evoreplica.arena.anchors import ANCHORS
from evoreplica.core.settings import Count, InputError, choose, parse_settings
from evoreplica.experiment.runner import Cell
from evoreplica.experiment.vocabulary import Distinct, Experiment, Section, one_of, require_keys
from evoreplica.library.catalogue import METHODS

MAIN_EXPERIMENT = "protocol"
BUILT_IN = [*METHODS, *ANCHORS]
_MOST_METHODS = 100

Placement = Annotated[str, one_of("placement", tasks.PLACEMENTS)]
Text = Annotated[str, BeforeValidator(lambda value: " ".join(str(value).split()))]


class Entry(Section):
    name: Text = ""  # in tables and figures
    options: dict[str, Any] = {}  # noqa: RUF012 (pydantic copies defaults)


class MethodEntry(Entry):
    method: Annotated[
        str,
        BeforeValidator(
            lambda v: v if own_code.is_reference(str(v)) else choose("method", v, BUILT_IN)
        ),
    ]

    @model_validator(mode="after")
    def _spell_options(self) -> Self:
        """Those of a built-in method may come in any letter case."""
        if self.method in METHODS:
            fields = METHODS[self.method].settings_class._fields
            for key in list(self.options):
                self.options[choose("option", key, fields)] = self.options.pop(key)
        return self

    @property
    def label(self) -> str:
        return self.name or self.method


class ProblemEntry(Entry):
    problem: Text
    dim: Count | None = None
    bounds: list[Any] | None = None
    x_opt: list[float] | None = None
    f_opt: Annotated[float, Field(allow_inf_nan=False)] | None = None
    vectorized: bool = False

    @property
    def label(self) -> str:
        return self.name or self.problem + (f" D{self.dim}" if self.dim else "")


def _entries(key: str) -> BeforeValidator:
    """An entry may be just its name, and `all` stands for every built-in method."""

    def expand(given: Any) -> Any:
        entries = []
        for entry in given if isinstance(given, list) else [given]:
            if key == "method" and str(entry).strip().lower() == "all":
                entries += [{key: name} for name in BUILT_IN]
            elif isinstance(entry, Mapping):
                entries.append({str(k).strip().lower(): value for k, value in entry.items()})
            else:
                entries.append({key: entry})
        return entries

    return BeforeValidator(expand)


class Settings(Section):
    budget: Count
    seeds: Count
    methods: Annotated[
        list[MethodEntry], _entries("method"), Field(min_length=2, max_length=_MOST_METHODS)
    ]
    problems: Annotated[list[ProblemEntry], _entries("problem"), Field(min_length=1)]
    placements: Annotated[list[Placement], Distinct] = ["given"]  # noqa: RUF012
    reference: Text | None = None  # what the others are tested against; else the first method
    folder: str = Field(default="", exclude=True)  # of the study file; never recorded

    def reference_label(self) -> str:
        labels = [method.label for method in self.methods]
        return choose("reference", self.reference or labels[0], labels)

    @property
    def empty_outputs(self) -> list[str]:
        return [] if {"centred", "shifted"} <= set(self.placements) else ["origin_bias"]

    @model_validator(mode="after")
    def _check_entries(self) -> Self:
        self.reference_label()
        if len(self.problems) == self.seeds == 1:
            raise InputError("ranking needs at least two problems or two seeds")
        for key in ("methods", "problems"):
            entries = getattr(self, key)
            labels = [entry.label.casefold() for entry in entries]
            for number, entry in enumerate(entries, start=1):
                try:
                    if entry.label.casefold() in labels[: number - 1]:
                        raise InputError("its name is taken; give it another with `name:`")
                    self._check(entry)
                except InputError as error:
                    raise InputError(f"{key}, entry {number} ({entry.label}): {error}") from None
        return self

    def _check(self, entry: MethodEntry | ProblemEntry) -> None:
        if isinstance(entry, ProblemEntry):
            task = tasks.as_given(entry.model_dump(), self.folder, 0)
            for placement in self.placements:
                tasks.placed(task, placement)
        elif entry.method in METHODS:
            parse_settings(METHODS[entry.method].settings_class, entry.options)
        else:
            method = ANCHORS.get(entry.method) or own_code.load(entry.method, self.folder)
            own_code.check_call(method, ["fun", "bounds", "max_evals", "seed"], entry.options)


def experiments(settings: Settings) -> list[Experiment]:
    names = [m.method for m in settings.methods] + [p.problem for p in settings.problems]
    own = own_code.source_hash(list(filter(own_code.is_reference, names)), settings.folder)
    common = {"budget": settings.budget, "folder": settings.folder, "own_code": own}
    cells = [
        Cell(
            {"algorithm": method.label, "problem": problem.label, "placement": placement},
            {"method": method.method, "options": method.options, "placement": placement}
            | {"problem": problem.model_dump(), **common},
        )
        for problem, placement, method in product(
            settings.problems, settings.placements, settings.methods
        )
    ]
    return [Experiment(MAIN_EXPERIMENT, settings.seeds, cells)]


def cell(settings: Settings, keys: Mapping[str, str]) -> Cell:
    require_keys(keys, ["algorithm", "problem", "placement"])
    cells = experiments(settings)[0].cells
    wanted = {key: choose(key, keys[key], (c.keys[key] for c in cells)) for key in cells[0].keys}
    return next(cell for cell in cells if cell.keys == wanted)
