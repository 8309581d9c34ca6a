"""What the Snakefile checks before any job starts."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path

from filelock import BaseFileLock, FileLock, Timeout

from evoreplica.core.settings import InputError
from evoreplica.workflow.agenda import Agenda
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
    return _times_given(_QUESTIONS) > 0 and not _times_given({"--report-after-run"})


def refuse_repeated_config() -> None:
    """Snakemake would silently drop all but the last."""
    if _times_given({"--config", "-C"}) > 1:
        raise InputError("give --config once, with all settings after it: --config a=1 b=2")


def lock_on(file: Path) -> BaseFileLock:
    """One that ends with its process. filelock's stand-in for it would outlive `kill -9`."""
    return FileLock(file, fallback_to_soft=False)


@cache  # which also keeps the lock until the process ends
def lock_results(file: Path) -> BaseFileLock:
    """Replaces Snakemake's lock, which outlives a killed run and then blocks its resumption."""
    try:
        return lock_on(file).acquire(blocking=False).lock
    except Timeout:
        raise InputError(f"another run is writing {file.parent}; wait for it") from None
    except OSError as error:
        raise InputError(f"cannot lock {file}: {error.strerror}") from None


def warnings(request: Request, agenda: Agenda) -> Iterator[str]:
    """Of stored runs that cannot be vouched for, and of results that will be overwritten."""
    (own, *_), paths = (inventories := request.inventories()), request.paths
    for fault in filter(None, (inventory.fault for inventory in inventories)):
        yield f"{fault}, so its runs count as missing. If replaced, they are kept in {paths.raw}."
    for doubt in ("an earlier release", "data that is absent"):
        if names := [name for name, source in agenda.sources.items() if source.doubt == doubt]:
            yield (
                f"{request.name}: the runs of {', '.join(names)} are used as they are. Today's "
                f"code cannot be checked against them, since they come from {doubt}."
            )
    if request.scale != "paper" or request.variant or request.subject.is_study:
        return
    replaced = own.entries.keys() & request.design.default_experiments - agenda.sources.keys()
    edited = sorted(n for n in replaced if not (own.holds(n) and own.has_todays_code(n)))
    if request.is_selected and (request.notice or edited):
        cause = f"the stored runs of {', '.join(edited)} come from other code or settings."
        yield (
            f"{request.name}: {request.notice or cause}\n"
            f"  Its results will replace those in {paths.tables} and {paths.figures}. "
            "To keep both, put variant=NAME among the --config settings."
        )
