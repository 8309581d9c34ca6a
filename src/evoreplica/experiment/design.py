"""A subject under given settings: the experiments that they ask for, and hashes that name them."""

import hashlib
import json
from collections.abc import Mapping
from functools import cached_property
from typing import Any

from evoreplica.core.settings import InputError
from evoreplica.core.sources import fingerprint
from evoreplica.experiment import sweep
from evoreplica.experiment.runner import package_of, source_hash
from evoreplica.experiment.settings import validated, with_data
from evoreplica.experiment.subjects import SWEEP_OUTPUTS, Output, Subject
from evoreplica.experiment.vocabulary import Experiment


def digest(*content: object) -> str:
    return hashlib.sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()[:16]


class Design:
    def __init__(self, subject: Subject, settings: Any) -> None:
        self.subject, self.settings = subject, settings
        self.recorded: dict[str, Any] = settings.model_dump(mode="json")  # as provenance has them
        self.instance: str = getattr(settings, "instance", "")
        self._data = {key: getattr(settings, key) for key in subject.data_settings}
        self.lacks_data = "" in self._data.values()
        self._cell_digests: dict[int, str] = {}
        self._settings_hashes: dict[str, str] = {}
        self._others: dict[str, Design | None] = {}

    @cached_property
    def experiments(self) -> dict[str, Experiment]:
        design = self.subject.module("design")
        designed = {experiment.name: experiment for experiment in design.experiments(self.settings)}
        if sweep.has_sweep(self.subject, self.settings):
            swept = sweep.experiments(self.subject, self.settings, designed[design.MAIN_EXPERIMENT])
            designed |= {experiment.name: experiment for experiment in swept}
        return designed

    @property
    def default_experiments(self) -> list[str]:
        return [name for name, experiment in self.experiments.items() if experiment.by_default]

    def uses(self, output: Output) -> list[str]:
        """Those that it names, and those that they build on."""
        used = set(self.default_experiments if output.uses == "all" else output.uses)
        for name in reversed(self.default_experiments):
            used.update(self.experiments[name].needs if name in used else ())
        return [name for name in self.default_experiments if name in used]

    def applies(self, output_name: str) -> bool:
        """False for a table or figure that these settings leave without content."""
        if output_name in SWEEP_OUTPUTS:
            return sweep.has_sweep(self.subject, self.settings)
        about = self.subject
        output = (about.tables | about.data | about.figures)[output_name]
        lacks_runs = output.uses and not self.uses(output) and not about.is_made_once(output_name)
        return not lacks_runs and output_name not in getattr(self.settings, "empty_outputs", ())

    def _work(self, name: str) -> str:
        """Covers the settings that decide what one seed computes."""
        experiment = self.experiments[name]
        if id(experiment.cells) not in self._cell_digests:  # rounds of a race share their cells
            self._cell_digests[id(experiment.cells)] = digest(experiment.cells)
        earlier = [self.settings_hash(needed) for needed in experiment.needs]
        picking = getattr(experiment.pick, "args", ())
        return digest(self._cell_digests[id(experiment.cells)], picking, earlier)

    @cached_property
    def _pathless(self) -> "Design":
        """Where a benchmark's data lies is no part of a result."""
        paths = {key: "" for key, path in self._data.items() if path}
        return Design(self.subject, with_data(self.settings, paths)) if paths else self

    def settings_hash(self, name: str) -> str:
        """Covers the experiment's cells and seeds, and those of the ones that it builds on."""
        if name not in self._settings_hashes:
            work = self._pathless._work(name)
            self._settings_hashes[name] = digest(work, self.experiments[name].seeds)
        return self._settings_hashes[name]

    def _fingerprint(self, module: str) -> str:
        return fingerprint(f"{package_of(self.subject.key)}.{module}")

    @cached_property
    def code_hash(self) -> str:
        """Covers the code that picks cells, simulates them and collects the runs."""
        own = map(self._fingerprint, ("design", "collect"))
        return digest(source_hash(self.subject.key), *own, fingerprint(sweep.__name__))

    def plan_hash(self, name: str) -> str:
        """Covers the settings and code that decide what one seed computes."""
        picks = self.experiments[name].pick is not None
        return digest(self.code_hash if picks else source_hash(self.subject.key), self._work(name))

    def runs_name(self, name: str) -> str:
        """Covers all that decides the experiment's collected runs."""
        return digest(self.code_hash, self.settings_hash(name))

    @cached_property
    def _facts(self) -> str:
        """Covers what tables and figures read besides the runs."""
        folder = self.subject.folder
        files = sorted([*folder.glob("published/*"), *folder.glob("protocol.json")])
        files += [folder.parents[1] / name for name in self.subject.reads]
        texts = [
            file.read_bytes().replace(b"\r\n", b"\n").hex() for file in files if file.is_file()
        ]
        prose = {"summary", "findings", "headlines", "reference", "job_seconds", "job_megabytes"}
        return digest(texts, self.subject.model_dump(mode="json", exclude=prose))

    def analysis_hash(self, module: str) -> str:
        """Covers the code and the published numbers behind what the subject's `module` makes."""
        shared = "experiment.sweep_figure" if module == "figures" else "experiment.judging"
        return digest(self._fingerprint(module), fingerprint(f"evoreplica.{shared}"), self._facts)

    def under(self, recorded: Mapping[str, Any]) -> "Design | None":
        """The design of other recorded settings, or None if those cannot be used any more."""
        if recorded == self.recorded:
            return self
        if (key := digest(recorded)) not in self._others:
            known = self.recorded.keys() | self._data.keys()
            unrecorded = {k: v for k, v in dict(self.settings).items() if k not in known}
            try:
                settings = validated(self.subject, {**recorded, **unrecorded})
                self._others[key] = Design(self.subject, with_data(settings, self._data))
            except InputError:  # such as a study whose earlier function is gone
                self._others[key] = None
        return self._others[key]

    def gives_the_same_runs(self, name: str, recorded: Mapping[str, Any]) -> bool:
        if (other := self.under(recorded)) is None or name not in other.experiments:
            return False
        return other is self or other.settings_hash(name) == self.settings_hash(name)
