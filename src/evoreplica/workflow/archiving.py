"""The job that merges new runs into a paper's archive, and how other jobs read runs meanwhile."""

from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

from filelock import BaseFileLock

from evoreplica.experiment.archive import rows_of
from evoreplica.experiment.paper import Paper
from evoreplica.workflow.choices import archives, are_archived, checked_by, needs_check, source
from evoreplica.workflow.guards import lock_on, require_as_planned


def archive_lock(paper: Paper) -> BaseFileLock:
    return lock_on(paper.raw / ".archive.lock")


def _collected_among(paper: Paper, inputs: Sequence[str]) -> set[str]:
    paths = set(map(Path, inputs))
    return {name for name in paper.default_experiments if paper.collected(name) in paths}


def runs_of(paper: Paper, names: Iterable[str], inputs: Sequence[str] = ()) -> Any:
    """As a data frame. Collected seeds among the job's `inputs` go before any archive."""
    exact = _collected_among(paper, inputs)
    with archive_lock(paper):
        return rows_of({name: source(paper, name, name in exact) for name in names}).to_pandas()


def archive(paper: Paper, experiments: str, *inputs: str) -> None:
    """Takes those experiments, and any others that need no check."""
    exact = _collected_among(paper, inputs)
    checks = list(filter(None, (checked_by(paper, Path(file)) for file in inputs)))
    checked = set[str]().union(*checks)
    with archive_lock(paper):
        sources = {
            name: best
            for name in paper.default_experiments
            if (best := source(paper, name, name in exact)).holds(name)
            and (name in exact | checked or not needs_check(paper, name))
        }
        is_all_known = len(exact) + len(checks) == len(inputs)
        require_as_planned(is_all_known and sources.keys() >= set(experiments.split("+")))
        new = {n: one for n, one in sources.items() if not are_archived(paper, [n], exact)}
        archives(paper)[0].merge(new, checked)
