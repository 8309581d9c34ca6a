"""What the Snakefile checks before any job starts."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path

from filelock import BaseFileLock, FileLock, Timeout

from evoreplica.core.settings import InputError
from evoreplica.workflow.request import Request

# Snakemake's flags that only ask a question.
_QUESTIONS = {
    *("--list", "--list-rules", "-l", "--list-target-rules", "--lt", "--lint", "--report"),
    *("--dag", "--rulegraph", "--filegraph", "--d3dag", "--list-changes", "--lc"),
    *("--summary", "-S", "--detailed-summary", "-D"),
}


@contextmanager
def refusing_plainly() -> Iterator[None]:
    """Ends Snakemake with the message alone, in place of a traceback."""
    try:
        yield
    except InputError as error:
        raise SystemExit(f"error: {error}") from None


def _times_given(flags: set[str]) -> int:
    return sum(argument.partition("=")[0] in flags for argument in sys.argv[1:])


def only_asks_a_question() -> bool:
    return _times_given(_QUESTIONS) > 0


def refuse_repeated_config() -> None:
    """Snakemake would silently drop all but the last."""
    if _times_given({"--config", "-C"}) > 1:
        raise InputError("give --config once, with all settings after it: --config a=1 b=2")


@cache  # which also keeps the lock until the process ends
def lock_results(file: Path) -> BaseFileLock:
    """Replaces Snakemake's lock, which outlives a killed run and then blocks its resumption."""
    lock = FileLock(file, blocking=False)
    try:
        lock.acquire()
    except Timeout:
        raise InputError(f"another run is writing {file.parent}; wait for it") from None
    return lock


def overwriting_warning(request: Request) -> str:
    """Empty unless the request would put other results in place of the protocol's."""
    if request.scale != "paper" or request.variant or not request.notice:
        return ""
    paths = request.paths
    return (
        f"Warning: {request.subject.key}: {request.notice}\n"
        f"  Its results will replace those in {paths.tables} and {paths.figures}. "
        "To keep both, put variant=NAME among the --config settings."
    )
