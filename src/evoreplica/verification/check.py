"""Verifies each stored set of results, and words the outcome."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from evoreplica.core.settings import InputError, choose
from evoreplica.papers.results import Results
from evoreplica.verification import reruns, tables
from evoreplica.workflow import storage
from evoreplica.workflow.about import about, papers_in_order
from evoreplica.workflow.machine import environment
from evoreplica.workflow.replication import Replication

_MOST_SHOWN = 5


@dataclass
class Outcome:
    name: str
    summary: str
    mismatches: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    def __str__(self) -> str:
        status = "MISMATCH" if self.mismatches else "ok"
        more = len(self.mismatches) - _MOST_SHOWN
        lines = self.mismatches[:_MOST_SHOWN] + [f"and {more} more"] * (more > 0) + self.notes
        return "\n  ".join([f"{self.name}: {status}; {self.summary}", *lines])


def stored_results(root: Path, papers: Sequence[str]) -> list[Results]:
    chosen = dict.fromkeys(choose("paper", paper, papers_in_order()) for paper in papers)
    found = []
    for paper in chosen or papers_in_order():
        every = [Results(root, paper, instance) for instance in about(paper).instances]
        traces = [("runs", "parquet"), ("provenance", "json"), (about(paper).first_table, "csv")]
        present = [r for r in every if any(r.file(*trace).exists() for trace in traces)]
        if chosen and not present:
            raise InputError(f"no results of {paper} in {root.resolve() / 'paper_tables'}")
        found += present
    if not found:
        raise InputError(
            f"no results in {root.resolve() / 'paper_tables'}; run this in a clone, or name a "
            "folder that holds paper_tables/, such as --folder results/quick"
        )
    return found


def _flat(recorded: Mapping[str, Any]) -> dict[str, str]:
    system = {key: value for key, value in recorded.items() if key != "packages"}
    # Without this entry, silence would pass for the same platform.
    return {"platform": recorded["platform"]} | system | dict(recorded["packages"])


def _platform_changes(recorded: Sequence[Mapping[str, Any]]) -> list[str]:
    here = _flat(environment())
    changes = (
        f"{key} {here.get(key, 'absent')} (recorded: {value})"
        for other in recorded
        for key, value in _flat(other).items()
        if here.get(key) != value and key != "evoreplica"  # the source hash speaks for that
    )
    return list(dict.fromkeys(changes))


def _platform_note(changes: Sequence[str], mismatched: bool) -> str:
    if not changes:
        return "the platform is the recorded one"
    advice = ". That can change a last digit, and with it the course of a run" * mismatched
    return f"the platform differs: {'; '.join(changes)}{advice}"


def _provenance(results: Results) -> dict[str, Any]:
    file = results.file("provenance", "json")
    try:
        provenance = json.loads(file.read_bytes())
        storage.check_version(file, provenance["format_version"])
        provenance["platform_changes"] = _platform_changes(provenance["environments"])
        needed = ("scale", "settings", "source_hash", "platform_changes")
        return {key: provenance[key] for key in needed} | {
            "runs_sha256": provenance.get("runs_sha256")  # not every release recorded it
        }
    except InputError:
        raise
    except (OSError, ValueError, KeyError, TypeError, AttributeError) as error:
        cause = f"{type(error).__name__}: {error}"
        raise InputError(f"{file} is missing or damaged ({cause})") from None


def _replication(results: Results, provenance: dict[str, Any], cec2015: Path | None) -> Replication:
    config = {"scale": provenance["scale"], results.paper: provenance["settings"]}
    if results.instance == "official" and cec2015:
        config["cec2015"] = cec2015
    replication = Replication(results.paper, config)
    if results.instance != replication.instance:  # the tables need its name, but not its data
        replication.settings = replication.settings.model_copy(update={"cec2015": ""})
        replication.instance = results.instance
    replication.table_folder = results.file("runs", "parquet").parent
    return replication


def verify(results: Results, seconds: float, seed: int, cec2015: Path | None) -> Outcome:
    try:
        provenance = _provenance(results)
        replication = _replication(results, provenance, cec2015)
    except InputError as error:
        return Outcome(results.name, "could not be read", [str(error)])
    outcome, checksum = Outcome(results.name, "could not be read"), provenance["runs_sha256"]
    changes, file = provenance["platform_changes"], replication.runs_file
    try:
        if checksum not in (None, storage.checksum(file)):
            outcome.mismatches.append(f"{file} is not the file that was recorded")
        stored = storage.read_runs(file)[0]
        runs = stored.to_pandas()
        if changes and (peers := about(results.paper).peers):
            runs = runs[~runs["algorithm"].isin(peers)]
            outcome.notes.append(f"not sampled on another platform: {', '.join(peers)}")
        if results.instance == "official" and not cec2015:
            runs = runs[:0]
            outcome.notes.append("rerunning needs the benchmark's data: --cec2015 PATH")
        chosen = reruns.sample(runs, seconds, seed)
        outcome.summary = f"reran {len(chosen):,} of {len(stored):,} runs"
        outcome.mismatches += reruns.differences(replication, chosen)
        texts = tables.rebuilt(replication, stored)
        outcome.summary += f", rebuilt {sum(name.endswith('.csv') for name in texts)} tables"
        # A release that recorded no checksum wrote no HTML either.
        outcome.mismatches += tables.differences(file.parent, texts, with_html=bool(checksum))
    except (OSError, ValueError, LookupError, TypeError) as error:  # altered runs can be anything
        outcome.mismatches.append(f"cannot use {file}: {error}")
    if provenance["source_hash"] != replication.source_hash:
        outcome.notes.append("the simulation's code has changed since these results were made")
    outcome.notes.append(_platform_note(changes, bool(outcome.mismatches)))
    return outcome
