"""What the paper claims in its prose."""

from collections.abc import Iterator

from evoreplica.experiment.frames import where
from evoreplica.experiment.results import Results
from evoreplica.stats import effects
from evoreplica.stats.standard import Case, Claim, one

PUBLISHED_RUNS = 10


def claims(results: Results) -> Iterator[Claim]:
    runs, printed = results.runs("protocol"), results.published("table1", "step")["error"]
    small, large = (effects.mean(where(runs, step=step)["error"]) for step in (0.1, 1))
    # The paper prints no spreads, so its effect gets ours, at its number of runs.
    gain, printed_gain = small - large, float(printed["0.1"]) - float(printed["1"])
    finding = one(Case(gain, gain.standing_for(printed_gain, PUBLISHED_RUNS)))
    yield Claim("large_steps", "3", "Large steps beat small ones", "less error", finding)
