"""All that relies on undocumented parts of Snakemake.

pyproject.toml caps its version, and tests/workflow/test_snakemake_internals.py fails where one of
these no longer does its job.
"""

from collections.abc import Callable
from contextlib import suppress
from logging import Logger, LogRecord
from typing import Any


def stop_polling(workflow: Any) -> None:
    """Drops Snakemake's default limit of 100 jobs a second, which we never approach.

    Under any limit, each finished job leaves a timer that wakes the scheduler every second for the
    rest of the run. After a few hundred jobs that takes a whole core. No flag switches it off.
    """
    with suppress(AttributeError):
        limit = workflow.scheduling_settings.max_jobs_per_timespan
        if limit and (limit.max_jobs, limit.timespan) == (100, 1):
            workflow.scheduler.job_rate_limiter = None


def submit_together(workflow: Any, group: str, jobs: int) -> None:
    """`--group-components`, for sizes that are computed. The user's own go first."""
    settings = workflow.group_settings
    settings.group_components = {group: jobs, **settings.group_components}


def inputs_of_targets(workflow: Any, only_forced: bool = False) -> list[Any]:
    """The files that are asked for, and the inputs and outputs of the rules that are."""
    asked, names = workflow.dag_settings, [*workflow.dag_settings.forcerun]
    if asked.forcetargets or not only_forced:
        names += [*(asked.targets or [workflow.default_target]), *asked.until]
    rules = [workflow.get_rule(name) for name in names if workflow.is_rule(name)]
    return [*names, *(item for rule in rules for item in (*rule.input, *rule.output))]


def log_with_the_plan(workflow: Any, logger: Logger, describe: Callable[[Any], object]) -> None:
    """Snakemake's count of the jobs to run gains `jobs`: a description of each, by its id."""

    def complete(record: LogRecord) -> bool:
        if hasattr(record, "stats"):
            record.jobs = {job.jobid: describe(job) for job in workflow.dag.needrun_jobs()}
        return True

    logger.addFilter(complete)


def is_the_users_call(workflow: Any) -> bool:
    """False where a job on a cluster reads the Snakefile again."""
    return bool(getattr(workflow, "is_main_process", False))


def is_dry_run(workflow: Any) -> bool:
    return bool(getattr(getattr(workflow, "output_settings", None), "dryrun", False))
