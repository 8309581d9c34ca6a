"""provenance.json: what the runs, tables and figures of a folder come from.

docs/architecture.md explains its keys.
"""

import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from evoreplica.core.files import checksum, write_text
from evoreplica.core.settings import InputError
from evoreplica.experiment import protocol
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
        "outputs_made_from": None,
        "runs_sha256": None,
    }
    return optional | provenance | needed


def _staged(paths: Paths) -> Path:
    return paths.provenance.with_name(f".{paths.provenance.name}.next.partial")


def _read(file: Path) -> Provenance:
    try:
        provenance = json.loads(file.read_bytes())
        check_version(file, provenance["format_version"])
        return _with_details(provenance)
    except InputError:
        raise
    except (OSError, ValueError, KeyError, TypeError, AttributeError) as error:
        cause = f"{type(error).__name__}: {error}"
        raise DamagedError(f"{file} is missing or damaged ({cause})") from None


def _was_cut_short(paths: Paths) -> bool:
    """Whether the runs were replaced, and their staged record never took its place."""
    both = _staged(paths).exists() and paths.runs.exists()
    return both and _read(_staged(paths))["runs_sha256"] == checksum(paths.runs)


def read_provenance(paths: Paths) -> Provenance:
    return _read(_staged(paths) if _was_cut_short(paths) else paths.provenance)


def complete_the_last_write(paths: Paths) -> None:
    if _was_cut_short(paths):
        _staged(paths).replace(paths.provenance)


def write_provenance(paths: Paths, record: Mapping[str, Any], new_runs: Path | None) -> None:
    """Puts `new_runs` in place too. Wherever this is cut short, the runs have their record."""
    entries = record["experiments"]
    environments = {json.dumps(one) for entry in entries.values() for one in entry["environments"]}
    provenance = {
        "format_version": FORMAT_VERSION,
        "paper": paths.subject.key,
        "scale": record["scale"],
        "not_the_protocol": protocol.departures(paths.subject, record["settings"]),
        "outdated": sorted(record["outdated"]),
        "source_hash": " ".join(sorted({entry["source_hash"] for entry in entries.values()})),
        "runs_sha256": checksum(new_runs or paths.runs),
        "jobs": sum(entry["jobs"] for entry in entries.values()),
        "cpu_seconds": sum(entry["cpu_seconds"] for entry in entries.values()),
        "cpu_seconds_by_experiment": {name: e["cpu_seconds"] for name, e in entries.items()},
        "peak_job_megabytes": max(entry["peak_job_megabytes"] for entry in entries.values()),
        "environments": [json.loads(environment) for environment in sorted(environments)],
        "settings": record["settings"],
        "experiments": entries,
        "outputs_sha256": dict(sorted(record["outputs_sha256"].items())),
        "outputs_made_from": dict(sorted(record["outputs_made_from"].items())),
    }
    text = json.dumps(provenance, indent=1) + "\n"
    if new_runs is None:
        if text != paths.provenance.read_text(encoding="utf-8"):
            write_text(paths.provenance, text)
        return
    write_text(_staged(paths), text)
    new_runs.replace(paths.runs)
    _staged(paths).replace(paths.provenance)
