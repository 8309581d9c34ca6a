"""The subjects: each paper, and the arena. One is described by experiments/<key>/about.yaml."""

from functools import cache
from pathlib import Path
from types import ModuleType
from typing import Literal

from pydantic import Field, ValidationError

from evoreplica.core.files import workflow_root
from evoreplica.core.settings import InputError, Positive, choose, explain
from evoreplica.experiment.runner import module_of
from evoreplica.experiment.vocabulary import Section
from evoreplica.experiment.yaml_files import read_mapping


class Output(Section):
    """A table or a figure."""

    caption: str
    uses: tuple[str, ...] | Literal["all"]  # the experiments whose runs it is made from
    figure_data: str = ""  # the one among them whose figure data it needs too


class Finding(Section):
    """A section of the report, which shares its heading with one of the manual's page."""

    claims: tuple[str, ...] = ()  # words that pick its claims
    shows: tuple[str, ...]  # what decides them, as "figure NAME" or "table NAME"


class Subject(Section):
    key: str
    order: int
    title: str
    page: str  # in docs/
    reference: str = ""
    summary: str  # of the committed results
    findings: dict[str, Finding] = Field(default_factory=dict)
    job_seconds: dict[str, Positive]  # per experiment, at paper scale
    job_megabytes: int
    tables: dict[str, Output]
    data: dict[str, Output] = Field(default_factory=dict)  # tables kept as CSV alone
    figures: dict[str, Output]
    featured: str  # a figure for the report's first page
    more_notebooks: tuple[str, ...] = ()  # that read its results, besides the one of its name
    # The benchmark's instances, first the scored one and last the default, each with the setting
    # that selects it by naming its data.
    instances: dict[str, str] = Field(default_factory=lambda: {"": ""})
    once: tuple[str, ...] = ()  # experiments that need no instance, and run with the default one
    # Algorithms from other libraries, whose runs repeat only on the same platform.
    peers: tuple[str, ...] = ()
    # The scoreboard counts the cells of these tables, without the rows that match one of
    # `repeated`, and with those that match `apart` on their own.
    scored: tuple[str, ...] = ()
    repeated: tuple[dict[str, str], ...] = ()
    apart: dict[str, str] = Field(default_factory=dict)
    # Words that mark claims as ours, which are not counted, or as about the method's competitors.
    own_claims: tuple[str, ...] = ()
    rival_claims: tuple[str, ...] = ()
    is_study: bool = False

    @property
    def folder(self) -> Path:
        return workflow_root() / "experiments" / self.key

    @property
    def scored_instance(self) -> str:
        return next(iter(self.instances))

    @property
    def data_settings(self) -> list[str]:
        """Those that name a benchmark's data. `--config` takes them on their own."""
        return [setting for setting in self.instances.values() if setting]

    @property
    def with_figure_data(self) -> set[str]:
        """The experiments of which figures need more than runs.parquet."""
        return {figure.figure_data for figure in self.figures.values()} - {""}

    @property
    def claim_tables(self) -> list[str]:
        return [name for name in self.tables if name.endswith("claims")]

    def is_made_once(self, name: str) -> bool:
        """Whether that experiment or output is the same whatever the instance."""
        output = (self.tables | self.data | self.figures).get(name)
        uses = {name} if output is None else set(output.uses)
        return "published" in name or (bool(uses) and uses <= set(self.once))

    def seed_seconds(self, experiment: str) -> float:
        """Settings can add an experiment, such as a round of a race, that has no stated cost."""
        return self.job_seconds.get(experiment, min(self.job_seconds.values()))

    def module(self, name: str) -> ModuleType:
        return module_of(self.key, name)


def _read(*files: Path) -> Subject:
    given = {key: value for file in files for key, value in read_mapping(file).items()}
    try:
        return Subject.model_validate({"key": files[0].parent.name, **given})
    except ValidationError as error:
        raise InputError(f"{files[-1]}: {explain(error)}") from None


@cache
def subjects() -> dict[str, Subject]:
    found = map(_read, workflow_root().glob("experiments/*/about.yaml"))
    return {subject.key: subject for subject in sorted(found, key=lambda subject: subject.order)}


def subject_named(key: str) -> Subject:
    return subjects()[choose("paper", key, subjects())]


@cache
def study_subject() -> Subject:
    """A user's study runs as the subject that has an about_a_study.yaml to go over its own."""
    (file,) = workflow_root().glob("experiments/*/about_a_study.yaml")
    return _read(file.with_name("about.yaml"), file)
