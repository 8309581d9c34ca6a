"""provenance.json: what the runs, tables and figures of a folder come from.

Experiments are rerun one at a time, so a folder can be part old and part new. `settings` are the
ones last asked for. An entry of `experiments` has `settings` of its own if its runs are not theirs,
and `outdated` lists the tables and figures that have yet to be made from those settings and runs.
`outputs_sha256` has the checksums of those that have been, so that an old file put back is noticed.
"""

import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from evoreplica.core.files import checksum, write_text
from evoreplica.core.settings import InputError
from evoreplica.experiment import protocol
from evoreplica.experiment.design import Design
from evoreplica.experiment.format import FORMAT_VERSION, check_version
from evoreplica.experiment.paths import Paths

Provenance = dict[str, Any]


class DamagedError(InputError):
    pass


def _with_details(provenance: Provenance) -> Provenance:
    """Where the experiments have no entries, all come from one run of the workflow."""
    shared = {key: provenance[key] for key in ("source_hash", "peak_job_megabytes", "environments")}
    experiments = {
        name: {"cpu_seconds": seconds, **shared}
        for name, seconds in provenance["cpu_seconds_by_experiment"].items()
    }
    needed = {"scale": provenance["scale"], "settings": dict(provenance["settings"])}
    optional: Provenance = {
        "experiments": experiments,
        "outdated": [],
        "outputs_sha256": {},
        "runs_sha256": None,
    }
    return optional | provenance | needed


def read_provenance(paths: Paths) -> Provenance:
    try:
        provenance = json.loads(paths.provenance.read_bytes())
        check_version(paths.provenance, provenance["format_version"])
        return _with_details(provenance)
    except InputError:
        raise
    except (OSError, ValueError, KeyError, TypeError, AttributeError) as error:
        cause = f"{type(error).__name__}: {error}"
        raise DamagedError(f"{paths.provenance} is missing or damaged ({cause})") from None


def write_provenance(paths: Paths, record: Mapping[str, Any]) -> None:
    """From its `scale`, `settings`, `experiments`, `outdated` and `outputs_sha256`."""
    entries = record["experiments"]
    environments = {json.dumps(one) for entry in entries.values() for one in entry["environments"]}
    provenance = {
        "format_version": FORMAT_VERSION,
        "paper": paths.subject.key,
        "scale": record["scale"],
        "not_the_protocol": protocol.departures(paths.subject, record["settings"]),
        "outdated": sorted(record["outdated"]),
        "source_hash": " ".join(sorted({entry["source_hash"] for entry in entries.values()})),
        "runs_sha256": checksum(paths.runs),
        "jobs": sum(entry["jobs"] for entry in entries.values()),
        "cpu_seconds": sum(entry["cpu_seconds"] for entry in entries.values()),
        "cpu_seconds_by_experiment": {name: e["cpu_seconds"] for name, e in entries.items()},
        "peak_job_megabytes": max(entry["peak_job_megabytes"] for entry in entries.values()),
        "environments": [json.loads(environment) for environment in sorted(environments)],
        "settings": record["settings"],
        "experiments": entries,
        "outputs_sha256": dict(sorted(record["outputs_sha256"].items())),
    }
    write_text(paths.provenance, json.dumps(provenance, indent=1) + "\n")


class Inventory:
    """What a folder holds of that which a design asks for, at the moment of looking."""

    def __init__(self, paths: Paths, design: Design, scale: str) -> None:
        self.paths, self._design, self._scale = paths, design, scale
        self.provenance: Provenance = {}  # stays empty unless the folder's runs can be trusted
        self.fault = ""
        if not paths.provenance.exists() or not paths.runs.exists():
            return
        try:
            provenance = read_provenance(paths)
        except DamagedError as error:
            self.fault = str(error)
            return
        if provenance["runs_sha256"] in (None, checksum(paths.runs)):
            self.provenance = provenance
        else:
            self.fault = f"{paths.runs} is not the file that {paths.provenance.name} describes"

    def entry(self, experiment: str) -> dict[str, Any]:
        return self.provenance.get("experiments", {}).get(experiment, {})

    def holds(self, experiment: str) -> bool:
        if not (entry := self.entry(experiment)):
            return False
        settings: Any = entry.get("settings", self.provenance["settings"])
        return self._design.gives_the_same_runs(experiment, settings)

    def holds_figure_data(self, experiment: str) -> bool:
        file, recorded = self.paths.figure_data(experiment), self.entry(experiment)
        has_file = file.exists() and checksum(file) == recorded.get("figure_data_sha256")
        return has_file and self.holds(experiment)

    @property
    def has_the_settings(self) -> bool:
        if self.provenance.get("scale") != self._scale:
            return False
        recorded = self._design.under(self.provenance["settings"])  # with today's defaults
        return recorded is not None and recorded.recorded == self._design.recorded

    def is_outdated(self, output: Path) -> bool:
        if not self.provenance:
            return bool(self.paths.outputs()[output].uses)
        if not self.has_the_settings or output.name in self.provenance["outdated"]:
            return True
        recorded = self.provenance["outputs_sha256"].get(output.name)
        return recorded is not None and output.exists() and checksum(output) != recorded
