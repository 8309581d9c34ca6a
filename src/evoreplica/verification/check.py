"""Verifies each stored set of results, and words the outcome."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from evoreplica.core.files import checksum
from evoreplica.core.settings import InputError
from evoreplica.display.phrases import listing
from evoreplica.experiment import protocol
from evoreplica.experiment.design import Design
from evoreplica.experiment.format import EARLIER_RELEASES, RUNS_VERSION
from evoreplica.experiment.machine import platform_changes
from evoreplica.experiment.results import Results
from evoreplica.experiment.runner import source_hash
from evoreplica.experiment.settings import validated
from evoreplica.experiment.subjects import subject_named, subjects
from evoreplica.verification import reruns, tables

_MOST_SHOWN = 5


class Sampling(NamedTuple):
    seconds: float  # of recorded time, per subject
    seed: int
    data: Mapping[str, Path]  # of benchmarks, by the setting that names it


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


def _has_any_file(results: Results) -> bool:
    paths = results.paths
    tables = paths.owned(results.subject.tables)
    made_of_runs = [paths.file(name, "csv") for name, table in tables.items() if table.uses]
    return any(file.exists() for file in (paths.runs, paths.provenance, *made_of_runs))


def stored_results(root: Path, papers: Sequence[str]) -> list[Results]:
    chosen, found = dict.fromkeys(subject_named(paper).key for paper in papers), []
    for key in chosen or subjects():
        subject = subjects()[key]
        every = [Results.under(root, subject, instance) for instance in subject.instances]
        present = [results for results in every if _has_any_file(results)]
        if chosen and not present:
            raise InputError(f"no results of {key} in {root.resolve() / 'paper_tables'}")
        found += present
    if not found:
        raise InputError(
            f"no results in {root.resolve() / 'paper_tables'}; run this in a clone, or name a "
            "folder that holds paper_tables/, such as --folder results/quick"
        )
    return found


def _platform_note(changes: Sequence[str], mismatched: bool) -> str:
    if not changes:
        return "the platform is the recorded one"
    advice = ". That should change no run of ours" * mismatched
    return f"the platform differs: {'; '.join(changes)}{advice}"


def _rerun(results: Results, outcome: Outcome, sampling: Sampling, same_platform: bool) -> None:
    runs, subject, provenance = results.all_runs, results.subject, results.provenance
    settings = provenance["settings"]
    if left := [name for name, entry in provenance["experiments"].items() if "settings" in entry]:
        runs = runs[~runs["experiment"].isin(left)]
        outcome.notes.append(
            f"not sampled, since they come from earlier settings: {', '.join(left)}"
        )
    if not same_platform and subject.peers:
        runs = runs[~runs["algorithm"].isin(subject.peers)]
        outcome.notes.append(f"not sampled on another platform: {', '.join(subject.peers)}")
    if selector := subject.instances[results.paths.instance]:
        if selector in sampling.data:
            settings = settings | {selector: str(sampling.data[selector])}
        else:
            runs = runs[:0]
            outcome.notes.append(f"rerunning needs the benchmark's data: --{selector} PATH")
    chosen = reruns.sample(runs, sampling.seconds, sampling.seed)
    outcome.summary = f"reran {len(chosen):,} of {len(results.all_runs):,} runs"
    outcome.mismatches += reruns.differences(Design(subject, validated(subject, settings)), chosen)


def _rebuild(results: Results, outcome: Outcome) -> None:
    texts = tables.rebuilt(results)
    outcome.summary += f", rebuilt {sum(name.endswith('.csv') for name in texts)} tables"
    # A release that recorded no checksum wrote no HTML either.
    with_html = bool(results.provenance["runs_sha256"])
    outcome.mismatches += tables.differences(results.paths.tables, texts, with_html)
    if outdated := results.provenance["outdated"]:
        outcome.notes.append(f"not made from these runs, and so not checked: {', '.join(outdated)}")


def _recompute(results: Results, outcome: Outcome) -> None:
    """Of an earlier release, whose tables have other words and verdicts."""
    names = tables.comparable_across_releases(results)
    for name in names:
        outcome.mismatches += tables.estimate_differences(results, name)
    outcome.summary += f", recomputed {listing(names)}"
    outcome.notes.append(
        "these results come from an earlier release; to check all their runs and the tables' full "
        f"text, use commit {EARLIER_RELEASES[results.runs_version]}"
    )


def verify(results: Results, sampling: Sampling) -> Outcome:
    outcome, file = Outcome(results.paths.page.stem, "could not be read"), results.paths.runs
    try:
        provenance = results.provenance
        changes = platform_changes(provenance["environments"])
        notice = protocol.notice(results.subject, provenance["scale"], provenance["settings"])
    except InputError as error:
        outcome.mismatches.append(str(error))
        return outcome
    except (KeyError, TypeError, AttributeError, ValueError) as error:
        cause = f"{type(error).__name__}: {error}"
        outcome.mismatches.append(f"{results.paths.provenance} is damaged ({cause})")
        return outcome
    try:
        if provenance["runs_sha256"] not in (None, checksum(file)):
            outcome.mismatches.append(f"{file} is not the file that was recorded")
        if results.runs_version < RUNS_VERSION:  # today's code gives other digits for a seed
            outcome.summary = f"read {len(results.all_runs):,} runs"
            _recompute(results, outcome)
            return outcome
        _rerun(results, outcome, sampling, same_platform=not changes)
        records = provenance["outputs_made_from"]
        is_earlier = records is None or any(
            record["analysis"] == "unknown" for name, record in records.items() if ".csv" in name
        )
        (_recompute if is_earlier else _rebuild)(results, outcome)
    except (OSError, ValueError, LookupError, TypeError) as error:  # altered runs can be anything
        outcome.mismatches.append(f"cannot use {file}: {error}")
    if outcome.mismatches and provenance["source_hash"] != source_hash(results.subject.key):
        outcome.notes.append("the simulation's code has been edited since these results were made")
    outcome.notes += [notice] * bool(notice)
    outcome.notes.append(_platform_note(changes, bool(outcome.mismatches)))
    return outcome
