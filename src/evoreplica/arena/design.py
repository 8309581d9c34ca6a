"""A study file, and the cells that it asks for. experiments/arena holds the arena's own."""

import json
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from itertools import product
from typing import Annotated, Any, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from evoreplica.arena import own_code, tasks
from evoreplica.arena.anchors import ANCHORS
from evoreplica.core.settings import Count, InputError, choose, parse_settings
from evoreplica.experiment.runner import Cell
from evoreplica.experiment.vocabulary import Distinct, Experiment, Section, one_of, require_keys
from evoreplica.library.catalogue import METHODS
from evoreplica.library.limits import check_size

MAIN_EXPERIMENT = "protocol"
BUILT_IN = [*METHODS, *ANCHORS]
BBOB_DIM = 5
_MOST_METHODS = 100
_OWN_CONTEST = ("budget", "seeds", "methods", "problems")

Placement = Annotated[str, one_of("placement", tasks.PLACEMENTS)]


def _one_line(value: object) -> object:
    """A fraction or a truth value is refused, since its spelling is lost."""
    if isinstance(value, float | bool):
        return value
    return "" if value is None else " ".join(str(value).split())


def _storable(options: dict[str, Any]) -> dict[str, Any]:
    try:
        json.dumps(options, sort_keys=True)
    except (TypeError, ValueError) as error:
        raise InputError(f"may hold only numbers, text, lists and mappings ({error})") from None
    return options


Text = Annotated[str, BeforeValidator(_one_line)]


class Entry(Section):
    name: Text = ""  # in tables and figures
    options: Annotated[dict[str, Any], AfterValidator(_storable)] = {}  # noqa: RUF012 (pydantic copies defaults)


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


Methods = Annotated[list[MethodEntry], _entries("method"), Field(max_length=_MOST_METHODS)]


def check_each(key: str, entries: Sequence[Any], check: Callable[[Any], Any]) -> list[Any]:
    labels, found = [entry.label.casefold() for entry in entries], []
    for number, entry in enumerate(entries, start=1):
        try:
            if entry.label.casefold() in labels[: number - 1]:
                raise InputError("its name is taken; give it another with `name:`")
            found.append(check(entry))
        except InputError as error:
            raise InputError(f"{key}, entry {number} ({entry.label}): {error}") from None
    return found


def check_method(folder: str, dim: int, entry: MethodEntry) -> None:
    settings = None
    if entry.method in METHODS:
        settings = parse_settings(METHODS[entry.method].settings_class, entry.options)
    else:
        method = ANCHORS.get(entry.method) or own_code.load(entry.method, folder)
        own_code.check_call(method, ["fun", "bounds", "max_evals", "seed"], entry.options)
    check_size(entry.method, settings, dim)


class Panel(Section):
    """Of one paper: its methods, of which the first leads, and one with and without a mechanism."""

    title: str
    methods: list[str]
    mechanism: tuple[str, str, str] | None = None  # its name, then the two methods


class Bbob(Section):
    """The field's usual protocol. Each seed is one instance of every function."""

    methods: Annotated[Methods, Field(min_length=1)]
    rivals: list[Annotated[str, one_of("rival", BUILT_IN)]] = ["cma-es"]  # noqa: RUF012 (of a study)
    budget: Count = 50_000
    budgets: dict[str, Count] = {}  # noqa: RUF012 (smaller ones, by a method's name)
    seeds: Count = 15
    functions: Annotated[list[Annotated[int, Field(ge=1, le=24)]], Distinct] = list(range(1, 25))  # noqa: RUF012
    panels: dict[str, Panel | None] = {}  # noqa: RUF012


class Settings(Section):
    # A study that has `bbob` may leave out all four.
    budget: Count = 0
    seeds: Count = 0
    methods: Annotated[Methods, Field(min_length=2)] = []  # noqa: RUF012
    problems: Annotated[list[ProblemEntry], _entries("problem"), Field(min_length=1)] = []  # noqa: RUF012
    bbob: Bbob | None = None
    placements: Annotated[list[Placement], Distinct] = ["given"]  # noqa: RUF012
    reference: Text | None = None  # what the others are tested against; else the first method
    folder: str = Field(default="", exclude=True)  # of the study file; never recorded

    def reference_label(self) -> str:
        labels = [method.label for method in self.methods]
        return choose("reference", self.reference or labels[0], labels)

    @property
    def empty_outputs(self) -> list[str]:
        panels = self.bbob.panels.items() if self.bbob else ()
        empty = [f"bbob_{key}" for key, panel in panels if panel is None]
        return empty + ["origin_bias"] * (not {"centred", "shifted"} <= set(self.placements))

    @property
    def warnings(self) -> list[str]:
        text = "bbob.panels has no effect in a study, whose one figure shows all its methods."
        return [text] if self.folder and self.bbob and self.bbob.panels else []

    @model_validator(mode="before")
    @classmethod
    def _without_placeholders(cls, given: Any) -> Any:
        """The recorded settings of such a study hold them."""
        if isinstance(given, Mapping) and not any(map(given.get, _OWN_CONTEST)):
            return {key: value for key, value in given.items() if key not in _OWN_CONTEST}
        return given

    @model_validator(mode="after")
    def _check_entries(self) -> Self:
        if self.bbob:
            check_each(
                "bbob.methods", self.bbob.methods, partial(check_method, self.folder, BBOB_DIM)
            )
        missing = [key for key in _OWN_CONTEST if not getattr(self, key)]
        if self.bbob and missing == list(_OWN_CONTEST):
            return self
        if missing:
            raise InputError(f"{missing[0]}: must be given")
        self.reference_label()
        if len(self.problems) == self.seeds == 1:
            raise InputError("ranking needs at least two problems or two seeds")
        dims = check_each("problems", self.problems, self._variables_of)
        check_each("methods", self.methods, partial(check_method, self.folder, max(dims)))
        return self

    def _variables_of(self, entry: ProblemEntry) -> int:
        task = tasks.as_given(entry.model_dump(), self.folder, 0)
        for placement in self.placements:
            tasks.placed(task, placement)
        return len(task.bounds)


def _on_bbob(bbob: Bbob, folder: str) -> Experiment:
    own = own_code.source_hash(
        [m.method for m in bbob.methods if own_code.is_reference(m.method)], folder
    )
    cells = [
        Cell(
            {"algorithm": method.label, "function": number},
            {"method": method.method, "options": method.options, "bbob": [number, BBOB_DIM]}
            | {"budget": min(bbob.budget, bbob.budgets.get(method.label, bbob.budget))}
            | {"folder": folder, "own_code": own},
        )
        for method, number in product(bbob.methods, bbob.functions)
    ]
    return Experiment("bbob", bbob.seeds, cells)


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
    on_bbob = [_on_bbob(settings.bbob, settings.folder)] if settings.bbob else []
    return [Experiment(MAIN_EXPERIMENT, settings.seeds, cells)] * bool(cells) + on_bbob


def cell(settings: Settings, keys: Mapping[str, str]) -> Cell:
    require_keys(keys, ["algorithm", "problem", "placement"])
    cells = experiments(settings)[0].cells
    wanted = {key: choose(key, keys[key], (c.keys[key] for c in cells)) for key in cells[0].keys}
    return next(cell for cell in cells if cell.keys == wanted)
