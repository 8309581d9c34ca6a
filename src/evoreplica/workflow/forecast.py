"""What jobs will cost: for a scheduler's limits, and for the user before a run starts."""

from collections.abc import Iterable
from math import ceil

from evoreplica.workflow.about import about
from evoreplica.workflow.replication import Replication

# Rough CPU seconds of the steps around the seeds.
STEP_SECONDS = {"compile": 25, "plan": 2, "runs": 5, "tables": 6, "figures": 15, "notebook": 12}
STEP_MEGABYTES = 2000
_QUICK_SEED_SECONDS = 1.5
_STUDY_MINUTES = 240  # a user's code can take any time


def seed_seconds(replication: Replication, experiment: str) -> float:
    if replication.scale == "quick":
        return _QUICK_SEED_SECONDS
    return about(replication.paper).job_seconds[experiment]


def time_limit(seconds: float, is_study: bool = False) -> int:
    """Minutes, with room for a node that is four times slower and has to compile."""
    return _STUDY_MINUTES if is_study else 10 + ceil(4 * seconds / 60)


def _duration(seconds: float) -> str:
    if seconds < 90:
        return "a minute"
    return f"{seconds / 60:.0f} minutes" if seconds < 5400 else f"{seconds / 3600:.1f} hours"


def announcement(job_seconds: Iterable[float], cores: int | None, scale: str) -> str:
    """`cores` is None on a cluster."""
    jobs = list(job_seconds)
    text = f"Expect about {_duration(sum(jobs))} of CPU time"
    if cores and cores > 1 and sum(jobs) >= 90:
        text += f", or {_duration(max(sum(jobs) / cores, *jobs))} on {cores} cores"
    text += ", with the default settings."
    if scale == "paper":
        text += " For a trial of a few minutes, add: --config scale=quick"
    return text
