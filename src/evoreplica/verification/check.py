"""Verifies each stored set of results, and words the outcome."""

import json
from collections.abc import Iterator, Mapping, Sequence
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
    checked: bool = True

    def __str__(self) -> str:
        status = "MISMATCH" if self.mismatches else "ok" if self.checked else "skipped"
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
    return system | dict(recorded["packages"])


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
        raise InputError(f"{file} is missing or damaged ({error!r})") from None


def _mismatches(
    replication: Replication, seconds: float, seed: int, left_out: Sequence[str], outcome: Outcome
) -> Iterator[str]:
    runs = storage.read_runs(replication.runs_file)[0].to_pandas()
    eligible = runs[~runs["algorithm"].isin(left_out)] if left_out else runs
    chosen = reruns.sample(eligible, seconds, seed)
    outcome.summary = f"reran {len(chosen):,} of {len(runs):,} runs"
    yield from reruns.differences(replication, chosen)
    texts = tables.rebuilt(replication)
    outcome.summary += f", rebuilt {sum(name.endswith('.csv') for name in texts)} tables"
    yield from tables.differences(replication.table_folder, texts)


def verify(results: Results, seconds: float, seed: int, cec2015: Path | None) -> Outcome:
    if results.instance == "official" and cec2015 is None:
        return Outcome(results.name, "it needs the benchmark's data: --cec2015 PATH", checked=False)
    outcome = Outcome(results.name, "could not be read")
    try:
        provenance = _provenance(results)
        config = {"scale": provenance["scale"], results.paper: provenance["settings"]}
        if results.instance == "official":
            config["cec2015"] = cec2015
        replication = Replication(results.paper, config)
    except InputError as error:
        outcome.mismatches.append(str(error))
        return outcome
    replication.table_folder = results.file("runs", "parquet").parent
    changes = provenance["platform_changes"]
    if left_out := about(results.paper).peers if changes else ():
        outcome.notes.append(f"not sampled on another platform: {', '.join(left_out)}")
    try:
        if provenance["runs_sha256"] not in (None, storage.checksum(replication.runs_file)):
            outcome.mismatches.append(f"{replication.runs_file} is not the file that was recorded")
        outcome.mismatches.extend(_mismatches(replication, seconds, seed, left_out, outcome))
    except (OSError, ValueError, LookupError, TypeError) as error:  # altered runs can be anything
        outcome.mismatches.append(f"cannot use {replication.runs_file}: {error}")
    if provenance["source_hash"] != replication.source_hash:
        outcome.notes.append("the simulation's code has changed since these results were made")
    outcome.notes.append(_platform_note(changes, bool(outcome.mismatches)))
    return outcome
