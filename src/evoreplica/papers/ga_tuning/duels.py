"""Is the parameterisation that Section 2.4 names the most efficient of those that succeed?

It meets each rival at each c, and the duels that are still open get more runs.
"""

import math
from collections.abc import Iterator, Sequence
from enum import Enum
from typing import Any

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


def is_reliable(runs: Any) -> bool:
    return bool(runs["success"].mean() >= RELIABLE)


def resolution(ours: Any, theirs: Any) -> float:
    """Two standard errors of the paper's 100 runs: the least saving that it could have seen."""
    return 2 * math.sqrt((ours.var() + theirs.var()) / PUBLISHED_RUNS)


def outcome(named: Any, rival: Any) -> Outcome:
    from scipy.special import stdtrit  # reading the Snakefile does without SciPy

    if not is_reliable(rival):
        return Outcome.UNRELIABLE
    ours, theirs = named["unique"].dropna(), rival["unique"].dropna()
    if (fewest := min(len(ours), len(theirs))) < 2:
        return Outcome.OPEN
    excess = ours.mean() - theirs.mean() - resolution(ours, theirs)
    error = math.sqrt(ours.var() / len(ours) + theirs.var() / len(theirs))
    if abs(excess) <= stdtrit(fewest - 1, _CONFIDENCE) * error:
        return Outcome.OPEN
    return Outcome.BETTER if excess > 0 else Outcome.NO_BETTER


def pairings(runs: Any) -> Iterator[tuple[tuple[Any, ...], Any, Any]]:
    """A rival's c and parameters, the named parameterisation's runs, and the rival's."""
    samples = dict(list(runs.groupby(_KEYS)))
    for key, rival in samples.items():
        if (named := samples[key[0], *NAMED.values()]) is not rival:
            yield key, named, rival


def still_open(cells: Sequence[Cell], runs: Any) -> list[Cell]:
    """A rival that seems better runs on too, since a few runs tend to miss the slow ones."""
    rivals = {
        key for key, *pair in pairings(runs) if outcome(*pair) in (Outcome.OPEN, Outcome.BETTER)
    }
    chosen = rivals | {(c, *NAMED.values()) for c, *_ in rivals}
    return [cell for cell in cells if tuple(cell.keys[key] for key in _KEYS) in chosen]
