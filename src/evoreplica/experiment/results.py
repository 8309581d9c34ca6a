"""A paper's results, as tables, figures, pages and the manual read them."""

from functools import cached_property
from pathlib import Path

import pandas as pd

from evoreplica.core.settings import InputError
from evoreplica.experiment import storage
from evoreplica.experiment.about import abouts
from evoreplica.experiment.archive import Archive
from evoreplica.experiment.frames import where
from evoreplica.experiment.paper import Paper, papers
from evoreplica.experiment.releases import Provenance
from evoreplica.experiment.settings import Config

Facts = dict[str, object]
_TEXTS = {"algorithm": str, "option": str}


class Results:
    """`runs` are read from the paper's archive unless they are given."""

    def __init__(self, paper: Paper, runs: pd.DataFrame | None = None) -> None:
        self.paper, self.about, self.settings = paper, paper.about, paper.settings
        self.archive, self._runs = Archive(paper), runs
        self._printed: dict[object, pd.DataFrame] = {}

    @classmethod
    def stored(cls, paper: Paper) -> "Results":
        """Under the settings that they were made with, whatever is asked for today."""
        provenance = Archive(paper).provenance
        return cls(paper.as_recorded(provenance["settings"], provenance["scale"]))

    @property
    def provenance(self) -> Provenance:
        return self.archive.provenance

    @property
    def all_runs(self) -> pd.DataFrame:
        if self._runs is None:
            self._runs = storage.read_runs(self.archive.runs)[0].to_pandas()
        return self._runs

    def runs(self, experiment: str) -> pd.DataFrame:
        return where(self.all_runs, experiment=experiment)

    def figure_data(self, experiment: str) -> pd.DataFrame:
        """What `collect.figure_data` kept of the experiment's traces."""
        if not (file := self.archive.figure_data(experiment)).exists():
            raise InputError(f"{file} is missing; run {self.about.key}_{experiment} again")
        return storage.read_runs(file)[0].to_pandas()

    def published(self, name: str, *keys: str) -> pd.DataFrame:
        """A printed table, as text: the digits tell how it was rounded."""
        if (name, keys) not in self._printed:  # a sweep asks for each once per reading
            table = pd.read_csv(self.about.folder / "published" / f"{name}.csv", dtype=str)
            self._printed[name, keys] = table.set_index(list(keys)).sort_index() if keys else table
        return self._printed[name, keys].copy()

    @cached_property
    def _lender(self) -> "Results":
        about = abouts()[f"{self.about.key}/{self.about.borrows_from}"]
        paper = Paper(about, self.paper.config, self.paper.root)
        return Results.stored(paper) if Archive(paper).record.exists() else Results(paper)

    def maker_of(self, name: str) -> "Results":
        """Of that table or figure: these results, unless they borrow it."""
        return self._lender if self.about.borrows(name) else self

    def has(self, name: str, suffix: str) -> bool:
        """Whether that table or figure exists, and comes from the recorded settings and runs."""
        return self.maker_of(name).archive.fits_the_runs(self.paper.file(name, suffix))

    def table(self, name: str, **keys: object) -> pd.DataFrame:
        """One of our tables, as it was written."""
        return where(pd.read_csv(self.paper.file(name, "csv"), dtype=_TEXTS), **keys)


def stored_results(config: Config, root: Path | None = None) -> list[Results]:
    return [Results.stored(p) for p in papers(config, root) if Archive(p).record.exists()]


def scored_results(root: Path) -> list[Results]:
    """Those that are set against a paper's published numbers."""
    return [r for r in stored_results({}, root) if r.about.scored and r.about.is_scored]
