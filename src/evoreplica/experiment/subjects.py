"""The subjects: each paper, and the arena. One is described by experiments/<key>/about.yaml."""

from functools import cache
from pathlib import Path
from types import ModuleType
from typing import Any, Literal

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

    claims: tuple[str, ...] = ()  # by id
    shows: tuple[str, ...]  # what decides them, as "figure NAME" or "table NAME"


class Subject(Section):
    key: str
    order: int
    title: str
    page: str  # in docs/
    reference: str = ""
    summary: str  # of the committed results
    headlines: dict[str, str] = Field(default_factory=dict)  # the abstract's claims, by id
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
    # The scoreboard counts the cells of the `scored` tables, or of `counted_in` if those use only
    # some seeds. It leaves out the rows that match one of `repeated`.
    scored: tuple[str, ...] = ()
    counted_in: tuple[str, ...] = ()
    repeated: tuple[dict[str, str], ...] = ()
    own: dict[str, list[str]] = Field(default_factory=dict)  # the keys of the method's own cells
    apart: dict[str, str] = Field(default_factory=dict)  # of a competitor's that are counted alone
    trivial: str = ""  # a query for the cells in which both sides always fail or always succeed
    control_reading: str = ""  # one whose budget is not the authors'
    reads: tuple[str, ...] = ()  # further files of the project that its outputs are made from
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

    @property
    def case_tables(self) -> dict[str, str]:
        """The name of the cases of each table of claims, with that table's."""
        return {name.replace("claims", "cases"): name for name in self.claim_tables}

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


# Of every paper whose settings have gaps: the kind of each output, and its caption.
SWEEP_OUTPUTS = {
    "gaps": ("tables", "A gap matters to a claim if its options give different mean effects."),
    "nearest": ("tables", "The allowed reading that fitted best, run again on fresh seeds."),
    "sweep": ("data", "Every swept reading, with its distance from the published tables."),
}
_SWEEP_CAPTION = (
    "Each dot is one reading, with its 95% interval, and the squares below it are its choices. A "
    "gap matters where its squares part into left and right. The number beside a gap is how far it "
    "moves the effect, and those that move it most are in colour. A star marks a departure from "
    "the text. A claim with several cases shows its deciding one. We chose the options, so the "
    "share of readings above zero is no probability."
)


def _with_sweep(about: dict[str, Any]) -> dict[str, Any]:
    main = next(iter(about["job_seconds"]))
    uses = {name: [main, "sweep", *["nearest"] * (name == "nearest")] for name in SWEEP_OUTPUTS}
    for name, (kind, caption) in SWEEP_OUTPUTS.items():
        about.setdefault(kind, {})[name] = {"uses": uses[name], "caption": caption}
    about["figures"]["sweep"] = {"uses": uses["sweep"], "caption": _SWEEP_CAPTION}
    if isinstance(judged := about["tables"].get("claims", {}).get("uses"), list):
        judged += ["sweep", "nearest"]
    return about


def _read(*files: Path) -> Subject:
    given = {key: value for file in files for key, value in read_mapping(file).items()}
    if "gaps" in read_mapping(files[0].with_name("settings.yaml")):
        given = _with_sweep(given)
    try:
        subject = Subject.model_validate({"key": files[0].parent.name, **given})
    except ValidationError as error:
        raise InputError(f"{files[-1]}: {explain(error)}") from None
    for cases, claims in subject.case_tables.items():
        caption = "Each case of the claims that have several."
        subject.data[cases] = Output(caption=caption, uses=subject.tables[claims].uses)
    return subject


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
