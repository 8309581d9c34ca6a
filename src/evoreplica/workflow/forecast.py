"""What jobs will cost: for a scheduler's limits, and for the user before a run starts."""

from collections import Counter
from collections.abc import Collection
from math import ceil
from typing import NamedTuple

# Rough CPU seconds of the steps around the seeds.
STEP_SECONDS = {
    "compile": 12,
    "check": 10,
    "plan": 1,
    "collect": 2,
    "archive": 2,
    "table": 3,
    "tables": 6,
    "figure": 5,
    "figures": 15,
    "site": 4,
    "notebook": 8,
    "large": 120,
}
STEP_MEGABYTES = 2000
QUICK_SEED_SECONDS = 1
STUDY_SECONDS = 3600  # a user's code can take any time
_MOST_MINUTES = 24 * 60  # a usual limit of a partition


class Cost(NamedTuple):
    """Of one job."""

    part: str  # of the run, such as an experiment
    seconds: int
    simulates: bool


def time_limit(seconds: float, attempt: int, together: int) -> int:
    """Minutes for one of the jobs that are submitted `together`.

    There is room for a node that is four times slower, and more on each new attempt.
    """
    return min(ceil(4 * seconds / 60) * 4 ** (attempt - 1), _MOST_MINUTES // together)


def seeds_per_submission(seconds: float) -> int:
    """On a cluster: about five CPU minutes' worth."""
    return min(max(round(300 / seconds), 1), 100)


def duration(seconds: float) -> str:
    if seconds < 90:
        return f"{seconds:.0f} seconds" if seconds >= 1.5 else "a second"
    return f"{seconds / 60:.0f} minutes" if seconds < 5400 else f"{seconds / 3600:.1f} hours"


def summary(jobs: Collection[Cost], cores: int | None) -> str:
    """`cores` is None on a cluster."""
    parts = Counter[str]()
    for job in jobs:
        parts[job.part] += job.seconds
    seeds, total = sum(job.simulates for job in jobs), parts.total()
    text = f"{len(jobs):,} job{'s' * (len(jobs) != 1)}, "
    text += f"{seeds:,} of them simulating." if seeds else "without any simulation."
    if not total:
        return text
    text += f" Expect about {duration(total)} of CPU time"
    if cores and cores > 1 and total >= 90:
        longest = max(job.seconds for job in jobs)
        text += f", or {duration(max(total / cores, longest))} on {cores} cores"
    text += ", with the default settings."
    if total >= 900:
        dearest = (f"{part} {duration(seconds)}" for part, seconds in parts.most_common(3))
        text += f"\nThe largest parts: {', '.join(dearest)}."
        text += "\nFor a trial of a few minutes, use --config scale=quick"
    return text
