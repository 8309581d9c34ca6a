"""All that relies on undocumented parts of Snakemake.

pyproject.toml caps its version, and tests/workflow/test_snakemake_internals.py fails where one of
these no longer does its job.
"""

from contextlib import suppress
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


def prefer_rule(workflow: Any, preferred: str, other: str) -> None:
    """The directive `ruleorder`, for names that are computed."""
    workflow.ruleorder(preferred, other)


def is_the_users_call(workflow: Any) -> bool:
    """False where a job on a cluster reads the Snakefile again."""
    return bool(getattr(workflow, "is_main_process", False))


def is_dry_run(workflow: Any) -> bool:
    return bool(getattr(getattr(workflow, "output_settings", None), "dryrun", False))
