"""One subject's stored results, as tables, figures, pages and the manual read them."""

from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import Any

import pandas as pd

from evoreplica.core.settings import InputError
from evoreplica.display.tables import Table, in_words, write_table
from evoreplica.experiment import protocol, storage
from evoreplica.experiment.frames import where
from evoreplica.experiment.paths import Paths
from evoreplica.experiment.provenance import Provenance, read_provenance
from evoreplica.experiment.settings import validated, with_data
from evoreplica.experiment.subjects import Subject

Facts = dict[str, object]


class Results:
    """`settings` and `runs` are read from the folder unless they are given."""

    def __init__(
        self, paths: Paths, settings: Any = None, runs: pd.DataFrame | None = None
    ) -> None:
        self.paths, self.subject = paths, paths.subject
        self._settings, self._runs = settings, runs
        self._built: dict[str, Table] = {}
        self._printed: dict[object, pd.DataFrame] = {}

    @classmethod
    def under(cls, root: Path, subject: Subject, instance: str = "") -> "Results":
        return cls(Paths.under(root, subject, instance))

    @cached_property
    def provenance(self) -> Provenance:
        return read_provenance(self.paths)

    @property
    def settings(self) -> Any:
        if self._settings is None:
            self._settings = validated(self.subject, self.provenance["settings"])
            if selector := self.subject.instances[self.paths.instance]:
                # Tables need the instance's name, but not its data, whose path is not recorded.
                self._settings = with_data(self._settings, {selector: ""})
        return self._settings

    @property
    def all_runs(self) -> pd.DataFrame:
        if self._runs is None:
            self._runs = storage.read_runs(self.paths.runs)[0].to_pandas()
        return self._runs

    def runs(self, experiment: str) -> pd.DataFrame:
        return where(self.all_runs, experiment=experiment)

    def figure_data(self, experiment: str) -> pd.DataFrame:
        """What `collect.figure_data` kept of the experiment's traces."""
        if not (file := self.paths.figure_data(experiment)).exists():
            raise InputError(f"{file} is missing; run {self.subject.key}_{experiment} again")
        return storage.read_runs(file)[0].to_pandas()

    def published(self, name: str, *keys: str) -> pd.DataFrame:
        """A printed table, as text: the digits tell how it was rounded."""
        if (name, keys) not in self._printed:  # a sweep asks for each once per reading
            table = pd.read_csv(self.subject.folder / "published" / f"{name}.csv", dtype=str)
            self._printed[name, keys] = table.set_index(list(keys)).sort_index() if keys else table
        return self._printed[name, keys].copy()

    def build_table(self, name: str) -> Table:
        """From the runs."""
        from evoreplica.experiment.judging import TABLES  # which builds on this module

        if claims := self.subject.case_tables.get(name):
            return Table(name, pd.DataFrame(self.build_table(claims).cases))
        if name not in self._built:
            self._built[name] = (TABLES | self.subject.module("tables").TABLES)[name](self)
        return self._built[name]

    def write_table(self, name: str, folder: Path, scale: str) -> None:
        notice = protocol.notice(self.subject, scale, self.settings.model_dump(mode="json"))
        stem = self.paths.stem(name)
        table = replace(self.build_table(name), name=stem, label=f"{self.subject.key}:{stem}")
        if labels := getattr(self.subject.module("tables"), "LABELS", None):
            table = in_words(table, labels)
        write_table(table, folder, notice, with_verdicts=scale == "paper")

    @property
    def runs_version(self) -> int:
        """The earliest among its experiments."""
        return min(
            entry.get("runs_version", 1) for entry in self.provenance["experiments"].values()
        )

    def is_current(self, name: str, suffix: str) -> bool:
        """Whether that table or figure exists, and comes from the recorded settings and runs."""
        file = self.paths.file(name, suffix)
        return file.exists() and file.name not in self.provenance["outdated"]

    def table(self, name: str, **keys: object) -> pd.DataFrame:
        """One of our tables, as it was written."""
        return where(pd.read_csv(self.paths.file(name, "csv"), dtype={"algorithm": str}), **keys)


def stored_under(root: Path, subject: Subject) -> list[Results]:
    """The subject's results on each instance that has any. The first one is scored."""
    every = [Results.under(root, subject, instance) for instance in subject.instances]
    return [results for results in every if results.paths.provenance.exists()]
