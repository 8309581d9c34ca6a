"""A subject under given settings: the experiments that they ask for."""

import hashlib
import json
from collections.abc import Mapping
from functools import cached_property
from typing import Any

from evoreplica.core.settings import InputError
from evoreplica.core.sources import fingerprint
from evoreplica.experiment.runner import source_hash
from evoreplica.experiment.settings import validated
from evoreplica.experiment.subjects import Output, Subject
from evoreplica.experiment.vocabulary import Experiment


def digest(*content: object) -> str:
    return hashlib.sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()[:16]


class Design:
    def __init__(self, subject: Subject, settings: Any) -> None:
        self.subject, self.settings = subject, settings
        self.recorded: dict[str, Any] = settings.model_dump(mode="json")  # as provenance has them
        self.instance: str = getattr(settings, "instance", "")
        self._cell_digests: dict[int, str] = {}
        self._others: dict[str, Design | None] = {}

    @cached_property
    def experiments(self) -> dict[str, Experiment]:
        designed = self.subject.module("design").experiments(self.settings)
        return {experiment.name: experiment for experiment in designed}

    @property
    def default_experiments(self) -> list[str]:
        return [name for name, experiment in self.experiments.items() if experiment.by_default]

    def uses(self, output: Output) -> list[str]:
        return self.default_experiments if output.uses == "all" else list(output.uses)

    def applies(self, output_name: str) -> bool:
        """False for a table or figure that these settings leave without content."""
        return output_name not in getattr(self.settings, "empty_outputs", ())

    def _work(self, name: str) -> str:
        """Covers the settings that decide what one seed computes."""
        experiment = self.experiments[name]
        if id(experiment.cells) not in self._cell_digests:  # rounds of a race share their cells
            self._cell_digests[id(experiment.cells)] = digest(experiment.cells)
        earlier = [self.settings_hash(needed) for needed in experiment.needs]
        picking = getattr(experiment.pick, "args", ())
        return digest(self._cell_digests[id(experiment.cells)], picking, earlier)

    def settings_hash(self, name: str) -> str:
        """Covers the settings that decide the experiment's runs, and no code."""
        return digest(self._work(name), self.experiments[name].seeds)

    def plan_hash(self, name: str) -> str:
        """Covers the settings and code that decide what one seed computes."""
        pick = self.experiments[name].pick
        picker = pick and fingerprint(getattr(pick, "func", pick).__module__)
        return digest(source_hash(self.subject.key), picker, self._work(name))

    def under(self, recorded: Mapping[str, Any]) -> "Design | None":
        """The design of other recorded settings, or None if those cannot be used any more."""
        if recorded == self.recorded:
            return self
        if (key := digest(recorded)) not in self._others:
            unrecorded = {k: v for k, v in dict(self.settings).items() if k not in self.recorded}
            try:
                settings = validated(self.subject, {**recorded, **unrecorded})
                self._others[key] = Design(self.subject, settings)
            except InputError:  # such as a study whose earlier function is gone
                self._others[key] = None
        return self._others[key]

    def gives_the_same_runs(self, name: str, recorded: Mapping[str, Any]) -> bool:
        if (other := self.under(recorded)) is None or name not in other.experiments:
            return False
        return other is self or other.settings_hash(name) == self.settings_hash(name)
