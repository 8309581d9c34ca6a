"""What experiments/<key>/about.yaml says of a paper, or of the arena."""

from functools import cache
from pathlib import Path
from types import ModuleType
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, Field, ValidationError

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
    has_times: bool = False  # which no check of stored runs covers


class Finding(Section):
    """A section of the report, which shares its heading with one of the manual's page."""

    claims: tuple[str, ...] = ()  # by id
    shows: tuple[str, ...]  # what decides them, as "figure NAME" or "table NAME"


class Reading(Section):
    title: str  # which readers see in place of its key
    caveat: str = ""  # follows the title in a sentence, if it is fitted or departs from the text


_USUAL_READINGS = {
    "closest": Reading(title="fitted by hand", caveat="was fitted to the paper's numbers"),
    "literal": Reading(title="as written"),
    "nearest": Reading(title="best of the sweep", caveat="was picked for its fit"),
}


class About(Section):
    key: str
    order: int
    title: str
    page: str  # in docs/
    reference: str = ""
    summary: str  # of the committed results
    headlines: dict[str, str] = Field(default_factory=dict)  # the abstract's claims, by id
    findings: dict[str, Finding] = Field(default_factory=dict)
    readings: Annotated[dict[str, Reading], AfterValidator(lambda own: _USUAL_READINGS | own)] = (
        _USUAL_READINGS
    )
    main_reading: str = "closest"  # of the tables that hold our numbers alone
    # The paper's own tables and figures, in their order and with their names. They lead its page.
    leads: dict[str, str] = Field(default_factory=dict)
    has_program: bool = False  # the authors' own, which the closest reading matches
    gap_words: dict[str, str] = Field(default_factory=dict)  # each with {} for an option's name
    # By claim and verdict: what that verdict rests on at the paper's protocol, in plain words.
    notes: dict[str, dict[str, str]] = Field(default_factory=dict)
    numbers_note: str = ""  # on the count of the published numbers that agree
    # What each experiment is: those that the paper ran, and those that we add.
    own_experiments: dict[str, str] = Field(default_factory=dict)
    added_experiments: dict[str, str] = Field(default_factory=dict)
    job_seconds: dict[str, Positive]  # per experiment, at paper scale
    job_megabytes: int
    tables: dict[str, Output]
    with_ours_alone: tuple[str, ...] = ()  # the tables that have a twin `<name>_ours`
    data: dict[str, Output] = Field(default_factory=dict)  # tables kept as CSV alone
    figures: dict[str, Output]
    featured: str = "overview"  # a figure that opens our own part of its page
    more_notebooks: tuple[str, ...] = ()  # that read its results, besides the one of its name
    # Algorithms from other libraries, whose runs repeat only on the same platform.
    peers: tuple[str, ...] = ()
    # The answer counts the cells of the `scored` tables, or of `counted_in` if those use only
    # some seeds. It leaves out the rows that match one of `repeated`.
    scored: tuple[str, ...] = ()
    counted_in: tuple[str, ...] = ()
    repeated: tuple[dict[str, str], ...] = ()
    own: dict[str, list[str]] = Field(default_factory=dict)  # the keys of the method's own cells
    apart: dict[str, str] = Field(default_factory=dict)  # of a competitor's that are counted alone
    trivial: str = ""  # a query for the cells in which both sides always fail or always succeed
    reads: tuple[str, ...] = ()  # further files of the project that its outputs are made from
    is_study: bool = False
    enters: str = ""  # the key of the paper in whose comparison a study enters its methods
    # One folder may have several `entries`, each with runs and a page of its own. These tell them
    # apart. All keep the folder's key for their streams, settings and targets.
    entry: str = ""  # ends the names of its files
    label: str = ""  # for its page
    is_scored: bool = True
    data_setting: str = ""  # names the data that it needs; giving that selects it
    download: str = ""  # a file of that data, which a rule of the paper's own makes
    common: tuple[str, ...] = ()  # how the names start that do not end in the entry's
    borrows_from: str = ""  # the entry that makes those for it

    @property
    def name(self) -> str:
        return f"{self.key}/{self.entry}" if self.entry else self.key

    @property
    def folder(self) -> Path:
        return workflow_root() / "experiments" / self.key

    @property
    def outputs(self) -> dict[str, Output]:
        return self.tables | self.data | self.figures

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

    @property
    def titles(self) -> dict[str, str]:
        return {key: reading.title for key, reading in self.readings.items()}

    def counts(self, reading: str) -> bool:
        """Towards a claim's one verdict."""
        return reading == "closest" or not self.has_program

    def stem(self, name: str) -> str:
        """Of the file that holds that table, figure or set of runs."""
        return f"{name}_{self.entry}" if self.entry and not name.startswith(self.common) else name

    def borrows(self, name: str) -> bool:
        return bool(self.borrows_from) and name.startswith(self.common)

    def seed_seconds(self, experiment: str) -> float:
        """Settings can add an experiment, such as a round of a race, that has no stated cost."""
        return self.job_seconds.get(experiment, min(self.job_seconds.values()))

    def module(self, name: str) -> ModuleType:
        return module_of(self.key, name)


# Of every paper whose settings have gaps: the kind of each output, and its caption.
SWEEP_OUTPUTS = {
    "gaps": ("tables", "A gap matters to a claim if its options give different mean effects."),
    "nearest": ("tables", "The allowed reading that fitted best, run again on fresh seeds."),
    "options": ("data", "Each claim's mean effect under each option, over the allowed readings."),
    "sweep": ("data", "Every swept reading, with its distance from the published tables."),
}
_SWEEP_EXPERIMENTS = {
    "sweep": "many readings of the text, on few seeds",
    "nearest": "the reading that fits best, on fresh seeds",
}
_SWEEP_CAPTION = (
    "Each dot is a claim's effect under one way to read the text, with its 95% interval. The "
    "squares below a dot show the choices that this reading makes. A choice matters if its squares "
    "lie mostly to one side; the number beside it says how far it moves the effect. A star marks a "
    "choice that goes against the text. We picked the choices, so the share of dots above zero is "
    "no probability."
)


def _with_sweep(about: dict[str, Any]) -> dict[str, Any]:
    main = next(iter(about["job_seconds"]))
    uses = {name: [main, "sweep", *["nearest"] * (name == "nearest")] for name in SWEEP_OUTPUTS}
    for name, (kind, caption) in SWEEP_OUTPUTS.items():
        about.setdefault(kind, {})[name] = {"uses": uses[name], "caption": caption}
    about["added_experiments"] = about.get("added_experiments", {}) | _SWEEP_EXPERIMENTS
    about["figures"]["sweep"] = {"uses": uses["sweep"], "caption": _SWEEP_CAPTION}
    if isinstance(judged := about["tables"].get("claims", {}).get("uses"), list):
        judged += ["sweep", "nearest"]
    return about


def _validated(given: dict[str, Any], file: Path) -> About:
    try:
        about = About.model_validate({"key": file.parent.name, **given})
    except ValidationError as error:
        raise InputError(f"{file}: {explain(error)}") from None
    for name in about.with_ours_alone:
        about.tables[f"{name}_ours"] = about.tables[name]
    for cases, claims in about.case_tables.items():
        caption = "Each case of the claims that have several."
        about.data[cases] = Output(caption=caption, uses=about.tables[claims].uses)
    return about


def _read(*files: Path) -> list[About]:
    given = {key: value for file in files for key, value in read_mapping(file).items()}
    if "gaps" in read_mapping(files[0].with_name("settings.yaml")):
        given = _with_sweep(given)
    entries = given.pop("entries", {"": {}}).items()
    return [_validated(given | {"entry": name, **own}, files[-1]) for name, own in entries]


@cache
def abouts() -> dict[str, About]:
    """Of every entry, by name."""
    files = workflow_root().glob("experiments/*/about.yaml")
    found = [about for file in files for about in _read(file)]
    return {about.name: about for about in sorted(found, key=lambda about: about.order)}


def keys() -> list[str]:
    return list(dict.fromkeys(about.key for about in abouts().values()))


def entries_of(key: str) -> list[About]:
    """The scored one first."""
    chosen = choose("paper", key, keys())
    return [about for about in abouts().values() if about.key == chosen]


def data_settings(key: str | None = None) -> list[str]:
    """Those that name a benchmark's data. `--config` takes them on their own."""
    found = (about for about in abouts().values() if key in (None, about.key))
    return [about.data_setting for about in found if about.data_setting]


@cache
def open_protocols() -> dict[str, About]:
    """Of the study that enters its methods in a paper's comparison, by that paper's key."""
    (common,) = workflow_root().glob("experiments/*/about_a_contest.yaml")
    found = {f.parent.name: f for f in sorted(workflow_root().glob("experiments/*/contest.yaml"))}
    return {
        key: _validated(read_mapping(common) | read_mapping(file) | {"enters": key}, common)
        for key, file in found.items()
    }


@cache
def about_a_study(protocol: str | None = None) -> About:
    """Without a protocol, it runs as the folder that has an about_a_study.yaml."""
    if protocol is None:
        (file,) = workflow_root().glob("experiments/*/about_a_study.yaml")
        return _read(file.with_name("about.yaml"), file)[0]
    key = choose("protocol", protocol, dict.fromkeys(a.key for a in abouts().values() if a.scored))
    if key not in open_protocols():
        raise InputError(
            f"the protocol of {key} depends on its own encoding of solutions, so other methods "
            f"cannot enter it; these can be entered: {', '.join(open_protocols())}"
        )
    return open_protocols()[key]
