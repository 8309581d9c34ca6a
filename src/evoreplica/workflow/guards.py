"""What is checked before any job starts, and by the jobs."""

import os
import signal
import sys
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path

from filelock import BaseFileLock, FileLock, Timeout

from evoreplica.core.settings import InputError
from evoreplica.experiment.paper import Paper
from evoreplica.experiment.settings import Config
from evoreplica.workflow import choices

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


def refuse_misread(config: Config) -> None:
    """Snakemake silently drops all but the last --config, and reads 2024_01 as 202401."""
    if _times_given({"--config", "-C"}) > 1:
        raise InputError("give --config once, with all settings after it: --config a=1 b=2")
    typed = [word.partition("=")[2] for word in sys.argv if word.startswith("variant=")]
    read = config.get("variant", "")
    if typed and isinstance(read, int) and typed[-1] != str(read):
        raise InputError(f"variant is read as {read}; start it with a letter: v{typed[-1]}")


def require_as_planned(is_as_planned: bool) -> None:
    """For a job, which reads the code and the settings anew."""
    if not is_as_planned:
        raise InputError("the code or the settings were edited during this run; start it again")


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


def bring_back_from_the_future(files: Iterable[Path]) -> None:
    """No input could be newer than such a file, so it would never be made again."""
    for file in files:
        if file.exists() and file.stat().st_mtime > time.time():
            os.utime(file, (time.time() - 60,) * 2)  # clearly before this call


def interrupt_on_hangup() -> None:
    """So that a closed terminal cancels the jobs on a cluster, as Ctrl-C does."""
    if signal.getsignal(signal.SIGHUP) == signal.SIG_DFL:  # nohup ignores it
        with suppress(ValueError):  # outside the main thread
            signal.signal(signal.SIGHUP, lambda *_: signal.raise_signal(signal.SIGINT))


def warnings(paper: Paper, asked: choices.Asked) -> Iterator[str]:
    """Of stored runs that cannot be vouched for, and of results that will be overwritten."""
    own, simulated = choices.archives(paper)[0], choices.from_seeds(paper, asked)
    yield from getattr(paper.settings, "warnings", ())
    for fault in filter(None, (archive.fault for archive in choices.archives(paper))):
        yield f"{fault}, so its runs count as missing. If replaced, they are kept in {paper.raw}."
    stored = [name for name in choices.needed(paper, asked) if name not in simulated]
    if names := [name for name in stored if choices.is_unvouched(paper, name)]:
        yield (
            f"{paper.name}: the runs of {', '.join(names)} are used as they are. Today's code "
            "cannot be checked against them, since they come from "
            + ("data that is absent." if paper.lacks_data else "an earlier release.")
        )
    if paper.scale != "paper" or paper.variant or paper.about.is_study or not paper.is_selected:
        return
    replaced = simulated & own.entries.keys()
    edited = sorted(n for n in replaced if not (own.holds(n) and own.has_todays_code(n)))
    if paper.notice or edited:
        cause = (
            f"the stored runs of {', '.join(edited)} come from other code, settings or published "
            "numbers."
        )
        yield (
            f"{paper.name}: {paper.notice or cause}\n"
            f"  Its results will replace those in {paper.tables_folder} and "
            f"{paper.figures_folder}. To keep both, put variant=NAME among the --config settings."
        )
