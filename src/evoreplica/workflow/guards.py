"""What the Snakefile checks and adjusts before any job starts."""

import os
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from difflib import get_close_matches
from pathlib import Path
from typing import Any

from filelock import BaseFileLock, FileLock, Timeout

from evoreplica.core.settings import InputError


@contextmanager
def refusing_plainly() -> Iterator[None]:
    """Ends Snakemake with the message alone, in place of a traceback."""
    try:
        yield
    except InputError as error:
        raise SystemExit(f"error: {error}") from None


def _check_targets(targets: Iterable[str], rules: Iterable[Any], files: Iterable[Path]) -> None:
    rules = list(rules)
    names = [rule.name for rule in rules]
    for target in targets:
        path = Path(os.path.relpath(target)).as_posix()
        if target in names or any(rule.is_producer(path) for rule in rules):
            continue
        named = ", ".join(rule.name for rule in rules if not rule.output)
        nearest = get_close_matches(path, [file.as_posix() for file in files], cutoff=0.0)
        raise InputError(
            f"unknown target {target!r}; choose from: {named}, or a table, figure or seed file "
            f"such as {', '.join(nearest)}"
        )


def refuse_unknown_targets(workflow: Any, files: Iterable[Path]) -> None:
    """Snakemake's own refusal names no valid target.

    It learns its targets only after it has read the Snakefile, and offers no hook before it
    builds the job graph, so that step is wrapped.
    """
    prepare = workflow._prepare_dag

    def check_then_prepare(*arguments: Any, **options: Any) -> Any:
        with refusing_plainly():
            _check_targets(workflow.dag_settings.targets, workflow.rules, files)
        return prepare(*arguments, **options)

    workflow._prepare_dag = check_then_prepare


def after_dry_run(workflow: Any, action: Callable[[], None]) -> None:
    """Snakemake skips `onstart` in a dry run."""
    execute = workflow.execute

    def execute_then_act(*arguments: Any, **options: Any) -> Any:
        outcome = execute(*arguments, **options)
        if workflow.dryrun:
            action()
        return outcome

    workflow.execute = execute_then_act


def stop_polling(workflow: Any) -> None:
    """Drops Snakemake's default limit of 100 jobs a second, which we never approach.

    Under any limit, each finished job leaves a timer that wakes the scheduler every second for the
    rest of the run. After a few hundred jobs that takes a whole core. No flag switches it off.
    """
    limit = workflow.scheduling_settings.max_jobs_per_timespan
    if limit and (limit.max_jobs, limit.timespan) == (100, 1):
        workflow.scheduler.job_rate_limiter = None


def lock_results(scale: str) -> BaseFileLock:
    """Replaces Snakemake's lock, which outlives a killed run and then blocks its resumption."""
    lock = FileLock(Path("results", scale, ".lock"), blocking=False)
    try:
        lock.acquire()
    except Timeout:
        raise InputError(f"another run is writing results/{scale}; wait for it") from None
    return lock
