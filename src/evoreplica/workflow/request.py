"""What `--config` asks of one subject: under which settings, and into which folders."""

from functools import cached_property
from pathlib import Path

from evoreplica.experiment import protocol
from evoreplica.experiment.design import Design
from evoreplica.experiment.paths import Paths
from evoreplica.experiment.provenance import Inventory
from evoreplica.experiment.settings import Config, load_settings, scale_of, subjects_of, variant_of


class Request:
    def __init__(self, key: str, config: Config) -> None:
        self.subject = subjects_of(config)[key]
        self.scale, self.variant = scale_of(config), variant_of(config)
        self.design = Design(self.subject, load_settings(self.subject, config))
        self.paths = Paths.asked_for(config, self.subject, self.design.instance)

    @cached_property
    def notice(self) -> str:
        return protocol.notice(self.subject, self.scale, self.design.recorded)

    def seed_files(self, *experiments: str) -> list[Path]:
        return [f for name in experiments for f in self.paths.seeds(self.design.experiments[name])]

    def inventories(self) -> list[Inventory]:
        """Its own folder's. A variant may also take unchanged experiments from the original's."""
        folders = [self.paths]
        if self.variant and not self.subject.is_study:
            folders.append(Paths.under(Path(), self.subject, self.design.instance))
        return [Inventory(paths, self.design, self.scale) for paths in folders]
