"""What a run prints: its cost, its progress, failures in full, and what to open.

A logger plugin for Snakemake, which the profiles select. `--verbose` and dry runs get Snakemake's
own messages too, and .snakemake/log always has them.
"""

import logging
import re
import shutil
import sys
import time
from dataclasses import dataclass, field
from difflib import get_close_matches
from pathlib import Path
from typing import Any

from snakemake_interface_logger_plugins.base import LogHandlerBase
from snakemake_interface_logger_plugins.common import LogEvent

from evoreplica.workflow.forecast import Cost, summary

_FILE_LIST = re.compile(r"^(    (?:input|output|reason): .{300}).+", re.MULTILINE)
PREAMBLE = re.compile("Assuming unrestricted|Using workflow specific")
_NO_RULE = re.compile(r"No rule to produce (.*?) \(if you use")
_SPLIT_CONFIG = "Invalid config definition"
_INTERRUPT = "Terminating processes on user request"
_LINES_PER_RUN, _SECONDS_BETWEEN_LINES = 20, 60
_READABLE = (".png", ".pdf", ".svg", ".csv", ".ipynb", ".zip")


@dataclass
class Notes:
    """What the Snakefile tells the console, which Snakemake's log does not carry."""

    cores: int | None = None
    targets: list[str] = field(default_factory=list)  # to suggest for a mistyped one
    pages: list[str] = field(default_factory=list)  # to open afterwards, if they get written


NOTES = Notes()


def _in_one_line(message: str) -> str:
    """For the mistakes on the command line that Snakemake answers at length."""
    if _SPLIT_CONFIG in message:
        return (
            "error: --config takes only name=value, so name targets before it and quote a value "
            "with spaces: --config 'PAPER={seeds: 5}'"
        )
    if target := _NO_RULE.search(message):
        nearest = get_close_matches(target[1], NOTES.targets, n=1)
        advice = f"did you mean {nearest[0]}?" if nearest else "`evoreplica list` shows them"
        return f"error: there is no target {target[1]}; {advice}"
    return ""


class _Progress:
    """A bar on a terminal, and elsewhere a line now and then. Jobs count by their cost."""

    def __init__(self, jobs: dict[int, Cost], stream: Any) -> None:
        self._stream, self._jobs, self._done = stream, jobs, 0
        self._total = sum(map(self._weight, jobs.values()))
        self._spent = self._spent_at_line = 0.0
        self._started = self._time_at_line = time.monotonic()
        self._bar = None
        if stream.isatty():
            from tqdm import tqdm

            layout = "{percentage:3.0f}%|{bar:20}| {elapsed}<{remaining} {desc}"
            columns, rows = shutil.get_terminal_size()  # tqdm shows nothing on one without a size
            look = {"bar_format": layout, "ncols": columns, "nrows": rows}
            self._bar = tqdm(total=self._total, file=stream, smoothing=0, **look)

    @staticmethod
    def _weight(job: Cost) -> int:
        return max(10 * job.seconds, 1)

    @property
    def is_complete(self) -> bool:
        return self._done >= len(self._jobs)

    def finish(self, job: Cost) -> None:
        self._done, self._spent = self._done + 1, self._spent + self._weight(job)
        state, now = f"{self._done:,} of {len(self._jobs):,} jobs, {job.part}", time.monotonic()
        if self._bar is not None:
            self._bar.set_description_str(state, refresh=False)
            self._bar.update(self._weight(job))
        elif (
            self._spent - self._spent_at_line >= self._total / _LINES_PER_RUN
            or now - self._time_at_line >= _SECONDS_BETWEEN_LINES
            or self.is_complete
        ):
            self._spent_at_line, self._time_at_line = self._spent, now
            minutes, seconds = divmod(round(now - self._started), 60)
            self.say(f"{self._spent / self._total:4.0%} {minutes:3}:{seconds:02}  {state}")

    def say(self, text: str) -> None:
        if self._bar is None:
            print(text, file=self._stream, flush=True)
        else:
            self._bar.write(text, file=self._stream)

    def close(self) -> None:
        if self._bar is not None:
            self._bar.close()


class Console(LogHandlerBase):  # type: ignore[misc]
    writes_to_stream = True
    writes_to_file = has_filter = has_formatter = needs_rulegraph = False

    def __post_init__(self) -> None:
        settings = self.common_settings
        self._stream = sys.stdout if settings.stdout else sys.stderr
        self._shows_all = settings.dryrun or settings.verbose or settings.debug_dag
        self._jobs: dict[int, Cost] = {}
        self._started: dict[int, Any] = {}
        self._written: list[str] = []
        self._progress: _Progress | None = None
        self._executing = self._failed = self._interrupted = False
        # No handler for SIGINT: with one, asyncio can be cut short where it then waits for ever.
        sys.excepthook = self._on_exit

    def _on_exit(self, kind: type[BaseException], *details: Any) -> None:
        """Snakemake itself catches Ctrl-C only while jobs run."""
        if issubclass(kind, KeyboardInterrupt):
            self._interrupt()
        else:
            sys.__excepthook__(kind, *details)

    def _interrupt(self) -> None:
        """Snakemake would go on to report each job that this ends as failed."""
        if not self._interrupted:
            self._failed = self._interrupted = True
            self._say("Interrupted. The same command resumes, and keeps the finished jobs.")

    def _say(self, text: str) -> None:
        if self._progress:
            self._progress.say(text)
        else:
            print(text, file=self._stream, flush=True)

    def _show(self, record: logging.LogRecord) -> None:
        """In Snakemake's words, but for its long lists of files."""
        self._say(_in_one_line(str(record.msg)) or _FILE_LIST.sub(r"\1 ...", self.format(record)))

    def emit(self, record: Any) -> None:
        if str(record.msg).startswith(_INTERRUPT):
            self._interrupt()
        if self._interrupted:
            return
        event = getattr(record, "event", None)
        self._failed |= record.levelno >= logging.ERROR
        # Before a run starts there is only Snakemake's answer to a question, such as --list.
        is_answer = event is None and not self._executing and not PREAMBLE.match(str(record.msg))
        is_news = record.levelno >= logging.WARNING or str(record.msg).startswith("Nothing to be")
        if self._shows_all or is_news or is_answer or event == LogEvent.SHELLCMD:
            self._show(record)
        if event == LogEvent.WORKFLOW_STARTED:
            self._executing = True
        elif event == LogEvent.RESOURCES_INFO and hasattr(record, "nodes"):
            NOTES.cores = None  # on a cluster
        elif event == LogEvent.RUN_INFO and getattr(record, "jobs", None):
            self._start(record.jobs)
        elif event == LogEvent.JOB_INFO:
            self._started[record.jobid] = record
        elif event == LogEvent.JOB_FINISHED and self._progress and record.job_id in self._started:
            job = self._started.pop(record.job_id)
            self._written += [str(f) for f in job.output if Path(f).parent.name != "built"]
            for check in (file for file in map(Path, job.output) if file.suffix == ".checked"):
                self._say(check.read_text(encoding="utf-8"))
            self._progress.finish(self._jobs[record.job_id])

    def _summary(self) -> str:
        return summary(self._jobs.values(), NOTES.cores)

    def _worth_opening(self) -> list[str]:
        pages = [page for page in NOTES.pages if page in self._written]
        return pages or [file for file in self._written if file.endswith(_READABLE)][:5]

    def _start(self, jobs: dict[int, Cost]) -> None:
        self._jobs = jobs
        if not self.common_settings.dryrun:
            self._say(self._summary())
            self._progress = _Progress(jobs, self._stream)

    def close(self) -> None:
        progress, self._progress = self._progress, None
        executed, self._executing = self._executing, False  # logging closes a handler twice
        if progress:
            progress.close()
        if not executed or self._failed or (progress and not progress.is_complete):
            return
        if self.common_settings.dryrun:
            self._say(self._summary() if self._jobs else "No job would run.")
        elif files := self._worth_opening():
            self._say(f"Open {', '.join(files)}")
        super().close()
