"""Such a study file, and the cells that it asks for."""

from collections.abc import Mapping
from functools import cached_property, partial
from pathlib import Path
from types import ModuleType
from typing import Annotated, Any, Self

from pydantic import BeforeValidator, Field, model_validator

from evoreplica.arena import own_code
from evoreplica.arena.design import Methods, Text, check_each, check_method
from evoreplica.core.files import workflow_root
from evoreplica.core.settings import Count, InputError
from evoreplica.core.sources import fingerprint
from evoreplica.experiment.about import data_settings, keys
from evoreplica.experiment.archive import Archive
from evoreplica.experiment.paper import Paper, selected
from evoreplica.experiment.runner import Cell, module_of, source_hash
from evoreplica.experiment.vocabulary import Distinct, Experiment, Section, one_of

MAIN_EXPERIMENT, RIVALS = "protocol", "rivals"


class Settings(Section):
    protocol: Annotated[str, one_of("protocol", keys())]
    methods: Annotated[Methods, Field(min_length=1)]
    # Each is the paper's unless given.
    seeds: Count | None = None
    functions: Annotated[list[Text], Distinct] | None = None
    budget: Count | None = None
    dimension: Count | None = None
    data: Annotated[str, BeforeValidator(str)] = ""  # of a benchmark that the project does not hold
    folder: str = Field(default="", exclude=True)  # of the study file; never recorded

    @model_validator(mode="before")
    @classmethod
    def _take_the_papers_name_for_its_data(cls, given: Mapping[str, Any]) -> Any:
        own = data_settings(str(given.get("protocol")).strip().lower())
        return {"data" if key in own else key: value for key, value in given.items()}

    @model_validator(mode="after")
    def _check_entries(self) -> Self:
        if self.data and not data_settings(self.protocol):
            raise InputError(f"data: the protocol {self.protocol} needs none")
        variables = len(self.entry.function_of(self.cells[0].setup).bounds)
        check_each("methods", self.methods, partial(check_method, self.folder, variables))
        if taken := set(self.labels) & set(self.entry.RIVALS):
            raise InputError(
                f"methods: {min(taken)} is the paper's own; give yours another `name:`"
            )
        return self

    @property
    def entry(self) -> ModuleType:
        return module_of(self.protocol, "entry")

    @property
    def labels(self) -> list[str]:
        return [method.label for method in self.methods]

    @cached_property
    def paper(self) -> Paper:
        """Under this budget and dimension, with the results that come with the project."""
        beside = Path(self.folder, Path(self.data).expanduser())
        path = str(beside if beside.exists() else self.data)
        config: dict[str, Any] = dict.fromkeys(data_settings(self.protocol) * bool(self.data), path)
        usual = selected(self.protocol, config)
        changes = self.entry.with_budget(usual.settings, self.budget) if self.budget else {}
        changes |= {"dimension": self.dimension} if self.dimension else {}
        return Paper(usual.about, config | {self.protocol: changes}, workflow_root())

    @property
    def evaluations(self) -> int:
        return int(self.budget or self.entry.budget_of(self.paper.settings))

    @cached_property
    def cells(self) -> list[Cell]:
        """Of the paper's own algorithms on the chosen functions."""
        design, settings = self.paper.about.module("design"), self.paper.settings
        asked = ({"function": str(f)} for f in self.functions or settings.functions)
        found = [
            design.cell(settings, keys | {"algorithm": name})
            for keys in asked
            for name in self.entry.RIVALS
        ]
        if len({tuple(cell.keys.values()) for cell in found}) < len(found):
            raise InputError("functions: names one twice")
        return found

    @property
    def chosen_functions(self) -> list[Any]:
        return list(dict.fromkeys(cell.keys["function"] for cell in self.cells))

    @cached_property
    def reuses_runs(self) -> bool:
        stored = Archive(self.paper)
        return stored.holds(MAIN_EXPERIMENT) and stored.has_todays_code(MAIN_EXPERIMENT)

    @property
    def empty_outputs(self) -> list[str]:
        ranked = ["ranks", "posthoc", "critical_difference", *self.entry.RANK_TABLES]
        return ranked * (len(self.chosen_functions) < 2)

    @property
    def warnings(self) -> list[str]:
        if self.reuses_runs:
            return []
        paper, usual = self.paper, selected(self.protocol, {}).settings
        share = len(self.cells) / len(paper.experiments[MAIN_EXPERIMENT].cells)
        share *= self.evaluations / self.entry.budget_of(usual)
        minutes = (
            paper.settings.seeds * (1 + share * paper.about.seed_seconds(MAIN_EXPERIMENT)) / 60
        )
        return [
            f"The stored runs of {paper.name} come from another budget, dimension or code, so its "
            f"algorithms are run again. Expect about {minutes:.0f} CPU minutes for that."
        ]


def experiments(settings: Settings) -> list[Experiment]:
    key, own = settings.protocol, [m.method for m in settings.methods]
    # The paper's code is loaded by its name, so its hash has to be part of the cells.
    common = {"protocol": key, "code": [source_hash(key), fingerprint(settings.entry.__name__)]}
    entering = common | {"budget": settings.evaluations, "folder": settings.folder}
    references = list(filter(own_code.is_reference, own))
    entering["own_code"] = own_code.source_hash(references, settings.folder)
    cells = [
        Cell(
            cell.keys | {"algorithm": method.label},
            entering | {"method": method.method, "options": method.options, "like": cell.setup},
        )
        for cell in settings.cells[:: len(settings.entry.RIVALS)]
        for method in settings.methods
    ]
    rivals = [Cell(keys, common | {"rival": setup}) for keys, setup in settings.cells]
    seeds = settings.paper.settings.seeds
    again = [] if settings.reuses_runs else [Experiment(RIVALS, seeds, rivals)]
    return [Experiment(MAIN_EXPERIMENT, settings.seeds or seeds, cells), *again]
