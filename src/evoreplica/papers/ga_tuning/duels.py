"""Is the parameterisation that Section 2.4 names the most efficient of those that succeed?

It meets each rival at each c, and the duels that are still open get more runs.
"""

import math
from collections.abc import Iterator, Sequence
from enum import Enum
from typing import Any, NamedTuple

from evoreplica.experiment.runner import Cell

NAMED = {"parents": 64, "p_r": 1.0, "p_m": 0.5}
PUBLISHED_RUNS = 100
RELIABLE = 0.99  # the claim is about series with a success rate of 100
_CONFIDENCE = 0.99  # on each side; high, since a duel is looked at after every round
_KEYS = ["c", *NAMED]


class Outcome(Enum):
    UNRELIABLE = "fails too often"
    NO_BETTER = "no better"
    OPEN = "undecided"
    BETTER = "better"


class Duel(NamedTuple):
    rival: tuple[Any, ...]  # c, parents, p_r, p_m
    runs: int
    aus: float
    named_aus: float
    outcome: Outcome


def _outcome(named: Any, rival: Any) -> Outcome:
    """A saving counts beyond two standard errors of the paper's 100 runs, which it could see."""
    from scipy.special import stdtrit  # reading the Snakefile does without SciPy

    if rival["success"].mean() < RELIABLE:
        return Outcome.UNRELIABLE
    ours, theirs = named["unique"].dropna(), rival["unique"].dropna()
    if (fewest := min(len(ours), len(theirs))) < 2:
        return Outcome.OPEN
    excess = (
        ours.mean() - theirs.mean() - 2 * math.sqrt((ours.var() + theirs.var()) / PUBLISHED_RUNS)
    )
    error = math.sqrt(ours.var() / len(ours) + theirs.var() / len(theirs))
    if abs(excess) <= stdtrit(fewest - 1, _CONFIDENCE) * error:
        return Outcome.OPEN
    return Outcome.BETTER if excess > 0 else Outcome.NO_BETTER


def duels(runs: Any) -> Iterator[Duel]:
    """From the runs on Ackley of the named parameterisation and its rivals."""
    samples = dict(list(runs.groupby(_KEYS)))
    for key, rival in samples.items():
        if (named := samples[key[0], *NAMED.values()]) is not rival:
            means = rival["unique"].mean(), named["unique"].mean()
            yield Duel(key, len(rival), *means, _outcome(named, rival))


def still_open(cells: Sequence[Cell], runs: Any) -> list[Cell]:
    """A rival that seems better runs on too, since a few runs tend to miss the slow ones."""
    rivals = {duel.rival for duel in duels(runs) if duel.outcome in (Outcome.OPEN, Outcome.BETTER)}
    chosen = rivals | {(c, *NAMED.values()) for c, *_ in rivals}
    return [cell for cell in cells if tuple(cell.keys[key] for key in _KEYS) in chosen]
