"""experiments/<paper>/about.yaml: what a paper's rules write, what each shows, and the cost."""

from functools import cache

from pydantic import Field, ValidationError

from evoreplica.core.files import workflow_root
from evoreplica.core.settings import InputError, Positive, explain
from evoreplica.experiment.yaml_files import read_mapping
from evoreplica.papers.design import PAPERS, Section


class About(Section):
    order: int
    title: str
    page: str  # in docs/
    summary: str  # of the committed results
    job_seconds: dict[str, Positive]  # per experiment, at paper scale
    job_megabytes: int
    # Names with their captions. `data` are tables kept as CSV alone.
    tables: dict[str, str]
    data: dict[str, str] = Field(default_factory=dict)
    figures: dict[str, str]
    featured: str  # a figure for the report's first page
    # The benchmark's instances, each with its `--config`: first the scored one, last the default.
    instances: dict[str, str] = Field(default_factory=lambda: {"": ""})
    # Algorithms from other libraries, whose runs repeat only on the same platform.
    peers: tuple[str, ...] = ()
    # The scoreboard counts these tables, but not these measures, nor claims with these words.
    scored: tuple[str, ...] = ()
    unscored_measures: tuple[str, ...] = ()
    own_claims: tuple[str, ...] = ()

    @property
    def scored_instance(self) -> str:
        return next(iter(self.instances))

    @property
    def first_table(self) -> str:
        return next(iter(self.tables))


@cache
def about(paper: str) -> About:
    file = workflow_root() / "experiments" / paper / "about.yaml"
    try:
        return About.model_validate(read_mapping(file))
    except ValidationError as error:
        raise InputError(f"{file}: {explain(error)}") from None


def papers_in_order() -> list[str]:
    return sorted(PAPERS, key=lambda paper: about(paper).order)
