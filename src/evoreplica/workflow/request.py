"""What `--config` asks of one subject: under which settings, and into which folders."""

from functools import cached_property
from pathlib import Path

from evoreplica.experiment import protocol
from evoreplica.experiment.design import Design
from evoreplica.experiment.inventory import Inventory
from evoreplica.experiment.paths import TABLE_FORMATS, Paths
from evoreplica.experiment.settings import (
    Config,
    load_settings,
    scale_of,
    subjects_of,
    validated,
    variant_of,
    with_data,
)
from evoreplica.experiment.sweep import changed_readings


class Request:
    def __init__(self, key: str, config: Config, instance: str | None = None) -> None:
        """On the benchmark's instance that `config` selects, unless another is named."""
        self.subject = subject = subjects_of(config)[key]
        self.scale, self.variant = scale_of(config), variant_of(config)
        settings = load_settings(subject, config)
        if "gaps" in config.get(key, {}):  # a user's options are checked before any job starts
            for option in (o for gap in settings.gaps.values() for o in gap.options.values()):
                validated(
                    subject, {**dict(settings), "readings": changed_readings(settings, [option])}
                )
        self.is_selected = instance in (None, getattr(settings, "instance", ""))
        if not self.is_selected:
            selector = subject.instances[str(instance)]
            settings = with_data(
                settings, {k: "" if k == selector else None for k in subject.data_settings}
            )
        self.design = Design(subject, settings)
        self.paths = Paths.asked_for(config, subject, self.design.instance)
        self.name = key if self.is_selected else f"{key}_{instance}"  # starts its rules' names

    @cached_property
    def notice(self) -> str:
        return protocol.notice(self.subject, self.scale, self.design.recorded)

    def _files(self, names: list[str], forms: tuple[str, ...]) -> list[Path]:
        files = (
            self.paths.file(n, form) for n in filter(self.design.applies, names) for form in forms
        )
        return list(filter(self.paths.outputs().__contains__, files))

    @cached_property
    def tables(self) -> list[Path]:
        return self._files([*self.subject.tables, *self.subject.data], TABLE_FORMATS)

    @cached_property
    def figures(self) -> list[Path]:
        """In the formats that are drawn unasked."""
        is_trial = self.scale == "quick" or self.variant or self.subject.is_study
        return self._files(list(self.subject.figures), ("png",) if is_trial else ("png", "pdf"))

    def seed_files(self, *experiments: str) -> list[Path]:
        return [f for name in experiments for f in self.paths.seeds(self.design.experiments[name])]

    def collected(self, experiment: str) -> Path:
        return self.paths.collected(experiment, self.design.runs_name(experiment))

    def inventory(self) -> Inventory:
        return Inventory(self.paths, self.design, self.scale)

    def inventories(self) -> list[Inventory]:
        """Its own folder's. A variant may also take unchanged experiments from the original's."""
        if not self.variant or self.subject.is_study:
            return [self.inventory()]
        original = Paths.under(Path(), self.subject, self.design.instance)
        return [self.inventory(), Inventory(original, self.design, self.scale)]
