"""Results of earlier releases, brought into today's form as they are read.

405ae3d recorded one set of facts for all experiments. f6e792e recorded each experiment, but
neither the code that picked its cells nor what a table was made from.
"""

import re
from contextlib import suppress
from typing import Any

from evoreplica.core.settings import InputError
from evoreplica.experiment.format import RUNS_VERSION
from evoreplica.experiment.paper import Entry, Paper

Provenance = dict[str, Any]
_UNKNOWN = "unknown"  # the analysis code of a release that did not record it
_WITH_READING = re.compile(r"(.*) \(((?:closest|literal|nearest)(?:, [^()]+)?)\)")


def _as_recorded(paper: Paper, settings: dict[str, Any], scale: str) -> Paper | None:
    with suppress(InputError):  # such as a study whose earlier function is gone
        return paper.as_recorded(settings, scale)
    return None


def _entry(entry: Entry, name: str, then: Paper | None) -> Entry:
    """With the hash that its settings have today, and no code that vouches for it."""
    added: Entry = {"code_hash": "", "settings_hash": ""}
    if then and name in then.experiments:
        added |= {"jobs": entry.get("jobs") or len(then.seed_files(name))}
        added |= {"settings_hash": then.settings_hash(name)}
        if then.experiments[name].pick and entry.get("settings_hash") != added["settings_hash"]:
            added |= {"picked_by_another_rule": True}
    return {"runs_version": 1, "jobs": 0} | entry | added


def _records(provenance: Provenance, then: Paper | None) -> dict[str, dict[str, str]]:
    """They only listed the outputs that did not fit their runs."""
    return {
        file.name: then.made_from(file, provenance["experiments"]) | {"analysis": _UNKNOWN}
        for file in (then.outputs if then else ())
        if then and file.exists() and file.name not in provenance["outdated"]
    }


def upgraded(stored: Provenance, paper: Paper) -> Provenance:
    shared = {key: stored[key] for key in ("source_hash", "peak_job_megabytes", "environments")}
    seconds = stored["cpu_seconds_by_experiment"].items()
    provenance: Provenance = {
        "experiments": {name: {"cpu_seconds": value, **shared} for name, value in seconds},
        "outdated": [],
        "outputs_sha256": {},
        "runs_sha256": None,
        "headings": {},
    } | stored
    settings, scale = dict(stored["settings"]), stored["scale"]
    entries, under = provenance["experiments"], dict[str, Paper | None]()

    def then(recorded: dict[str, Any]) -> Paper | None:
        if (key := repr(recorded)) not in under:
            under[key] = _as_recorded(paper, recorded, scale)
        return under[key]

    for name, entry in entries.items():
        if "code_hash" not in entry and "checked_with" not in entry:
            entries[name] = _entry(entry, name, then(entry.get("settings", settings)))
    if provenance.get("outputs_made_from") is None:
        provenance["outputs_made_from"] = _records(provenance, then(settings))
    return provenance


def gives_todays_digits(entry: Entry) -> bool:
    return entry["runs_version"] == RUNS_VERSION


def can_be_checked(entry: Entry) -> bool:
    """Whether today's code should pick those cells, and repeat their runs."""
    return gives_todays_digits(entry) and "picked_by_another_rule" not in entry


def commit_of(provenance: Provenance) -> str:
    """Of the release that stored these results, if they tell."""
    if not all(map(gives_todays_digits, provenance["experiments"].values())):
        return "405ae3d"
    records = provenance["outputs_made_from"].values()
    return "f6e792e" if any(record["analysis"] == _UNKNOWN for record in records) else ""


def upgraded_claim(row: dict[str, str]) -> dict[str, str]:
    """A row of claims.csv, whose text used to be all that told its reading and what it is about."""
    if "id" in row:
        return row
    match = _WITH_READING.fullmatch(row["claim"])
    about = "control" if row["claim"].startswith("Our control") else "method"
    empty = dict.fromkeys(("id", "unit", "size", "depends_on"), "")
    return {**empty, "reading": match[2] if match else "closest", "about": about} | row
