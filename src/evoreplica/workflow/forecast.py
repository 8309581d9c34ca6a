"""What jobs will cost: for a scheduler's limits, and for the user before a run starts."""

from collections.abc import Mapping
from math import ceil

# Rough CPU seconds of the steps around the seeds.
STEP_SECONDS = {
    "compile": 12,
    "check": 10,
    "plan": 1,
    "collect": 2,
    "runs": 1,
    "table": 3,
    "tables": 6,
    "figure": 5,
    "figures": 15,
    "site": 4,
    "notebook": 8,
}
STEP_MEGABYTES = 2000
QUICK_SEED_SECONDS = 1.5
STUDY_SECONDS = 3600  # a user's code can take any time


def time_limit(seconds: float, attempt: int) -> int:
    """Minutes, with room for a node that is four times slower, and more on each new attempt."""
    return ceil(4 * seconds / 60) * 4 ** (attempt - 1)


def seeds_per_submission(seconds: float) -> int:
    """On a cluster: about five CPU minutes' worth."""
    return min(max(round(300 / seconds), 1), 100)


def duration(seconds: float) -> str:
    if seconds < 90:
        return f"{seconds:.0f} seconds" if seconds >= 1.5 else "a second"
    return f"{seconds / 60:.0f} minutes" if seconds < 5400 else f"{seconds / 3600:.1f} hours"


def summary(jobs: Mapping[str, int], seconds: Mapping[str, float], cores: int | None) -> str:
    """From the number of jobs of each rule and the cost of one. `cores` is None on a cluster."""
    costs = {rule: count * seconds.get(rule, 0) for rule, count in jobs.items()}
    seeds = sum(count for rule, count in jobs.items() if rule.endswith("_seed"))
    total, count = sum(costs.values()), sum(jobs.values())
    text = f"{count:,} job{'s' * (count != 1)}, "
    text += f"{seeds:,} of them simulating." if seeds else "without any simulation."
    if not total:
        return text
    text += f" Expect about {duration(total)} of CPU time"
    if cores and cores > 1 and total >= 90:
        longest = max(seconds.get(rule, 0) for rule in jobs)
        text += f", or {duration(max(total / cores, longest))} on {cores} cores"
    text += ", with the default settings."
    if total >= 900:
        dearest = sorted(costs, key=lambda rule: -costs[rule])[:3]
        parts = ", ".join(f"{r.removesuffix('_seed')} {duration(costs[r])}" for r in dearest)
        text += f"\nThe largest parts: {parts}."
        text += "\nFor a trial of a few minutes, use --config scale=quick"
    return text
