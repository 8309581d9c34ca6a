"""Verifies each stored set of results, and words the outcome."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from evoreplica.core.files import checksum
from evoreplica.core.settings import InputError
from evoreplica.display.phrases import listing
from evoreplica.experiment.about import entries_of
from evoreplica.experiment.archive import Archive
from evoreplica.experiment.machine import platform_changes
from evoreplica.experiment.paper import Paper, papers
from evoreplica.experiment.releases import commit_of, gives_todays_digits
from evoreplica.experiment.results import Results
from evoreplica.experiment.runner import source_hash
from evoreplica.experiment.settings import with_data
from evoreplica.verification import reruns, tables

_MOST_SHOWN = 5


class Sampling(NamedTuple):
    seconds: float  # of recorded time, per paper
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


def _has_any_file(paper: Paper) -> bool:
    made_of_runs = (f for f, output in paper.outputs.items() if f.suffix == ".csv" and output.uses)
    return any(
        file.exists() for file in (Archive(paper).runs, Archive(paper).record, *made_of_runs)
    )


def stored_papers(root: Path, keys: Sequence[str]) -> list[Paper]:
    chosen = dict.fromkeys(entries_of(key)[0].key for key in keys)
    found = [paper for paper in papers({}, root) if _has_any_file(paper)]
    if absent := [key for key in chosen if all(paper.key != key for paper in found)]:
        raise InputError(f"no results of {absent[0]} in {root.resolve() / 'paper_tables'}")
    if not found:
        raise InputError(
            f"no results in {root.resolve() / 'paper_tables'}; run this in a clone, or name a "
            "folder that holds paper_tables/, such as --folder results/quick"
        )
    return [paper for paper in found if paper.key in chosen or not chosen]


def _platform_note(changes: Sequence[str], mismatched: bool) -> str:
    if not changes:
        return "the platform is the recorded one"
    advice = ". That should change no run of ours" * mismatched
    return f"the platform differs: {'; '.join(changes)}{advice}"


def _rerun(results: Results, outcome: Outcome, sampling: Sampling, same_platform: bool) -> None:
    runs, about, provenance, paper = (
        results.all_runs,
        results.about,
        results.provenance,
        results.paper,
    )
    if left := [name for name, entry in provenance["experiments"].items() if "settings" in entry]:
        runs = runs[~runs["experiment"].isin(left)]
        outcome.notes.append(
            f"not sampled, since they come from earlier settings: {', '.join(left)}"
        )
    if not same_platform and about.peers:
        runs = runs[~runs["algorithm"].isin(about.peers)]
        outcome.notes.append(f"not sampled on another platform: {', '.join(about.peers)}")
    if selector := about.data_setting:
        if selector in sampling.data:
            paper = paper.with_settings(
                with_data(paper.settings, {selector: str(sampling.data[selector])})
            )
        else:
            runs = runs[:0]
            outcome.notes.append(f"rerunning needs the benchmark's data: --{selector} PATH")
    chosen = reruns.sample(runs, sampling.seconds, sampling.seed)
    outcome.summary = f"reran {len(chosen):,} of {len(results.all_runs):,} runs"
    outcome.mismatches += reruns.differences(paper, chosen)


def _rebuild(results: Results, outcome: Outcome) -> None:
    texts = tables.rebuilt(results)
    outcome.summary += f", rebuilt {sum(name.endswith('.csv') for name in texts)} tables"
    outcome.mismatches += tables.differences(results.paper.tables_folder, texts)


def _recompute(results: Results, outcome: Outcome) -> None:
    """Of tables that other code made, whose words and verdicts may differ."""
    names = tables.comparable_across_releases(results)
    for name in names:
        outcome.mismatches += tables.estimate_differences(results, name)
    outcome.mismatches += tables.altered(results)
    outcome.summary += f", recomputed {listing(names)}"
    if commit := commit_of(results.provenance):
        outcome.notes.append(
            "these results come from an earlier release; to check all their runs and the tables' "
            f"full text, use commit {commit}"
        )
    else:
        outcome.notes.append(
            "other code or published numbers made these tables, so only our estimates and the "
            "files' checksums were compared; the target site renews them"
        )


def verify(paper: Paper, sampling: Sampling) -> Outcome:
    outcome, archive = Outcome(paper.page.stem, "could not be read"), Archive(paper)
    try:
        provenance, results = archive.provenance, Results.stored(paper)
        changes, notice = platform_changes(provenance["environments"]), results.paper.notice
    except InputError as error:
        outcome.mismatches.append(str(error))
        return outcome
    except (KeyError, TypeError, AttributeError, ValueError) as error:
        outcome.mismatches.append(f"{archive.record} is damaged ({type(error).__name__}: {error})")
        return outcome
    try:
        if provenance["runs_sha256"] not in (None, checksum(archive.runs)):
            outcome.mismatches.append(f"{archive.runs} is not the file that was recorded")
        if not all(map(gives_todays_digits, provenance["experiments"].values())):
            outcome.summary = f"read {len(results.all_runs):,} runs"
            _recompute(results, outcome)
            return outcome
        _rerun(results, outcome, sampling, same_platform=not changes)
        (_rebuild if tables.have_todays_analysis(results) else _recompute)(results, outcome)
        if outdated := ", ".join(provenance["outdated"]):
            outcome.notes.append(f"not made from these runs, and so not checked: {outdated}")
    except (OSError, ValueError, LookupError, TypeError) as error:  # altered runs can be anything
        outcome.mismatches.append(f"cannot use {archive.runs}: {error}")
    if outcome.mismatches and provenance["source_hash"] != source_hash(paper.key):
        outcome.notes.append("the simulation's code has been edited since these results were made")
    outcome.notes += [notice] * bool(notice)
    outcome.notes.append(_platform_note(changes, bool(outcome.mismatches)))
    return outcome
