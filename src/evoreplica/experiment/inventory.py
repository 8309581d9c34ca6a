"""What a folder holds of that which a design asks for, judged by its provenance.json."""

import copy
from functools import cached_property
from pathlib import Path
from typing import Any

from evoreplica.core.files import checksum
from evoreplica.experiment.design import Design, digest
from evoreplica.experiment.paths import FIGURE_FORMATS, Paths
from evoreplica.experiment.provenance import DamagedError, Provenance, read_provenance
from evoreplica.experiment.subjects import Output

Entry = dict[str, Any]  # an experiment's, in provenance.json


def identity(entry: Entry) -> str:
    """Tells one collection of an experiment's runs from another, wherever it is copied to."""
    parts = ("collected_sha256", "figure_data_sha256", "source_hash", "cpu_seconds")
    return digest(list(map(entry.get, parts)))


class Inventory:
    """As of the moment of looking."""

    def __init__(self, paths: Paths, design: Design, scale: str) -> None:
        self.paths, self.design, self.scale = paths, design, scale
        self.provenance: Provenance = {}  # stays empty unless the folder's runs can be trusted
        self.fault = ""
        if paths.runs.exists():
            try:
                provenance = read_provenance(paths)
                if provenance["runs_sha256"] in (None, checksum(paths.runs)):
                    self.provenance = provenance
                else:
                    self.fault = (
                        f"{paths.runs} is not the file that {paths.provenance.name} describes"
                    )
            except DamagedError as error:
                self.fault = str(error)
        self.entries: dict[str, Entry] = {
            name: self._completed(name, entry)
            for name, entry in self.provenance.get("experiments", {}).items()
        }

    def _completed(self, name: str, entry: Entry) -> Entry:
        """With the settings of its runs, and with what the first release left out."""
        entry = copy.deepcopy(entry)
        settings: Any = entry.setdefault("settings", self.provenance["settings"])
        if "jobs" not in entry:
            experiment = (self.design.under(settings) or self.design).experiments.get(name)
            entry["jobs"] = len(self.paths.seeds(experiment)) if experiment else 0
        return entry

    # The runs.

    def holds(self, name: str) -> bool:
        """Whether it has runs of the experiment's cells and seeds, from whichever code."""
        if not (entry := self.entries.get(name)):
            return False
        if "code_hash" in entry or "checked_with" in entry:
            return entry["settings_hash"] == self.design.settings_hash(name)
        return self.design.gives_the_same_runs(name, entry["settings"])  # of an earlier release

    def has_todays_code(self, name: str) -> bool:
        """Whether today's code made those runs, or has repeated a sample of them."""
        entry = self.entries[name]
        return self.design.code_hash in (entry.get("code_hash"), entry.get("checked_with"))

    def figure_data(self, name: str) -> Path | None:
        file, recorded = self.paths.figure_data(name), self.entries[name].get("figure_data_sha256")
        return file if file.exists() and checksum(file) == recorded else None

    # The tables and figures.

    @cached_property
    def outputs(self) -> dict[Path, Output]:
        return self.paths.outputs()

    @property
    def has_the_settings(self) -> bool:
        if self.provenance.get("scale") != self.scale:
            return False
        recorded = self.design.under(self.provenance["settings"])  # with today's defaults
        return recorded is not None and recorded.recorded == self.design.recorded

    def made_from(self, file: Path) -> dict[str, str]:
        """The record that the file would get if it were made now."""
        used = [
            identity(self.entries.get(name, {})) for name in self.design.uses(self.outputs[file])
        ]
        module = "figures" if file.suffix[1:] in FIGURE_FORMATS else "tables"
        return {
            "runs": digest(self.scale, self.design.recorded, used),
            "analysis": self.design.analysis_hash(module),
        }

    @cached_property
    def records(self) -> dict[str, dict[str, str]]:
        """By file name. Earlier releases only listed the outputs that did not fit their runs."""
        if (records := self.provenance.get("outputs_made_from")) is not None:
            return dict(records)
        unfit = self.provenance.get("outdated", [])
        return {
            file.name: self.made_from(file) | {"analysis": "unknown"}
            for file in self.outputs
            if self.has_the_settings and file.exists() and file.name not in unfit
        }

    def fits_the_runs(self, file: Path) -> bool:
        """Whether it was made from these settings and stored runs, and is still that file."""
        if (
            not file.exists()
            or self.records.get(file.name, {}).get("runs") != self.made_from(file)["runs"]
        ):
            return False
        return self.provenance["outputs_sha256"].get(file.name) in (None, checksum(file))

    def is_current(self, file: Path) -> bool:
        """Whether it was also made by today's analysis code, from today's published numbers."""
        return self.fits_the_runs(file) and self.records[file.name] == self.made_from(file)
