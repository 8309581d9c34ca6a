"""Selection (Sections 1.11 and 1.12). Cost is minus fitness, and infinite where infeasible.

Ranking needs no sort. Each candidate carries its *level*, the number of candidates strictly worse
than it, and equal levels take consecutive ranks in list order, as the stable sort of Eq. 17 would.
A member's *tie* is the number of earlier members on its level, which no child changes.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from evoreplica.core import lanes
from evoreplica.core.arrays import Floats, Record, Words, record
from evoreplica.core.interruptible import give_way
from evoreplica.core.jit import inlined, kernel
from evoreplica.core.random import Rng, fill_words, uniform
from evoreplica.core.settings import Choice
from evoreplica.core.vector_math import exp

# Unsigned, which spares numba's test for negative indices in the hottest loops.
Indices = Words
_ONE = np.uint64(1)
_HUGE = float(np.finfo(np.float64).max)


class Weighting(Choice):
    FPS = 0
    LINEAR_RANKING = 1
    EXPONENTIAL_RANKING = 2


class Sampling(Choice):
    SUS = 0
    ROULETTE = 1
    GENERATIONAL = 2


class Standing(NamedTuple):
    level: Indices  # per candidate
    tie: Indices  # per member


class Wheel(NamedTuple):
    """Picks `len(picks)` of the first `len(edges)` candidates."""

    weighting: Weighting
    s: float  # pressure of linear ranking
    sampling: Sampling
    edges: Floats  # cumulative weights, in list order
    picks: Indices
    weight_of_rank: Floats
    tabulated: Record  # the number of infeasible candidates that `weight_of_rank` is for
    next_rank: Indices
    words: Words
    dice: NDArray[np.uint32]  # the same memory as `words`


def new_wheel(
    weighting: Weighting, s: float, sampling: Sampling, candidates: int, picks: int
) -> Wheel:
    words = np.zeros(picks // 2 + 1, dtype=np.uint64)
    return Wheel(
        weighting,
        s,
        sampling,
        edges=np.zeros(candidates),
        picks=np.zeros(picks, dtype=np.uint64),
        weight_of_rank=np.zeros(candidates),
        tabulated=record(infeasible=-1),
        next_rank=np.zeros(candidates, dtype=np.uint64),
        words=words,
        dice=words.view(np.uint32),
    )


@inlined
def _accumulate(weights: Floats) -> None:
    """Running totals, in place. Four at a time, or each addition would wait for the last."""
    total, whole = 0.0, len(weights) - len(weights) % 4
    for first in range(0, whole, 4):
        four = weights[first:]
        one = four[0]
        two = one + four[1]
        three = two + four[2]
        four[0], four[1], four[2] = total + one, total + two, total + three
        total = four[3] = total + (three + four[3])
    for i in range(whole, len(weights)):
        total = weights[i] = total + weights[i]


@inlined
def _worst_feasible(cost: Floats) -> float:
    worst, whole = lanes.spread(-_HUGE), len(cost) - len(cost) % lanes.WIDTH
    for first in range(0, whole, lanes.WIDTH):
        four = lanes.load(cost, first)
        worst = lanes.maximum(lanes.if_less(four, np.inf, four, -_HUGE), worst)
    for one in cost[whole:]:
        worst = lanes.maximum(lanes.spread(one if one < np.inf else -_HUGE), worst)
    return max(lanes.unpack(worst))


@inlined
def _weigh_by_fitness(wheel: Wheel, cost: Floats, unit: float) -> None:
    """Eq. 15, up to its normalisation. A small `unit` keeps huge fitnesses from overflowing."""
    n = len(wheel.edges)
    worst, window = unit * _worst_feasible(cost[:n]), unit / n
    for i in range(n):
        weight = worst - unit * max(cost[i], -_HUGE) + window
        wheel.edges[i] = weight if cost[i] < np.inf else 0.0
    _accumulate(wheel.edges)


@inlined
def _tabulate_ranks(wheel: Wheel, infeasible: int) -> None:
    """Eq. 18, up to its normalisation; j = 0 is the worst feasible candidate."""
    feasible, s = len(wheel.edges) - infeasible, wheel.s
    wheel.weight_of_rank.fill(0.0)
    for j in range(feasible):
        if feasible == 1:
            weight = 1.0
        elif wheel.weighting == Weighting.LINEAR_RANKING:
            weight = 2.0 - s + 2.0 * j * (s - 1.0) / (feasible - 1)
        else:
            weight = 1.0 - exp(-float(j))
        wheel.weight_of_rank[infeasible + j] = weight
    wheel.tabulated.infeasible = infeasible


@inlined
def _weigh_by_rank(wheel: Wheel, standing: Standing, infeasible: int) -> None:
    if infeasible != wheel.tabulated.infeasible:
        _tabulate_ranks(wheel, infeasible)
    level, tie = standing
    for i in range(len(wheel.edges)):
        wheel.next_rank[i] = i
    for i in range(len(tie)):
        own_level = level[i]
        rank = own_level + tie[i]
        wheel.next_rank[own_level], wheel.edges[i] = rank + _ONE, wheel.weight_of_rank[rank]
    for i in range(np.uint64(len(tie)), np.uint64(len(wheel.edges))):
        own_level = level[i]
        rank = wheel.next_rank[own_level]
        wheel.next_rank[own_level] = rank + _ONE
        wheel.edges[i] = wheel.weight_of_rank[rank]
    _accumulate(wheel.edges)


@kernel
def weigh(wheel: Wheel, cost: Floats, standing: Standing) -> None:
    n, infeasible = len(wheel.edges), 0
    for i in range(n):
        infeasible += cost[i] == np.inf
    if infeasible == n:  # the paper leaves this undefined; we treat all alike
        for i in range(n):
            wheel.edges[i] = i + 1.0
    elif wheel.weighting == Weighting.FPS:
        _weigh_by_fitness(wheel, cost, 1.0)
        if wheel.edges[n - 1] == np.inf:
            _weigh_by_fitness(wheel, cost, 0.25 / n)
    else:
        _weigh_by_rank(wheel, standing, infeasible)


@kernel
def sample_universally(wheel: Wheel, rng: Rng) -> None:
    """SUS, then a shuffle. No branch depends on the data, which triples the speed."""
    edges, picks, count = wheel.edges, wheel.picks, len(wheel.picks)
    scale, offset = count / edges[-1], uniform(rng)
    picks.fill(0)
    for i in range(len(edges) - 1):
        # The first arm beyond candidate i points at i + 1, unless a later candidate claims it.
        first_beyond = np.uint32(edges[i] * scale + offset)
        if first_beyond < count:
            picks[first_beyond] = i + 1
    fill_words(wheel.words, rng)
    candidate = picks[0]
    for arm in range(count):
        candidate = max(candidate, picks[arm])
        place = (np.uint64(wheel.dice[arm]) * np.uint64(arm + 1)) >> np.uint64(32)
        picks[arm] = picks[place]  # Fisher-Yates, inside out
        picks[place] = candidate


@kernel
def spin_roulette(wheel: Wheel, rng: Rng) -> None:
    for pick in range(len(wheel.picks)):
        arm, low, high = uniform(rng) * wheel.edges[-1], 0, len(wheel.edges) - 1
        while low < high:
            middle = (low + high) // 2
            low, high = (middle + 1, high) if wheel.edges[middle] <= arm else (low, middle)
        wheel.picks[pick] = low


@inlined
def select(wheel: Wheel, cost: Floats, standing: Standing, rng: Rng) -> None:
    if wheel.sampling == Sampling.GENERATIONAL:
        for pick in range(len(wheel.picks)):
            wheel.picks[pick] = len(wheel.picks) + pick
        return
    weigh(wheel, cost, standing)
    if wheel.sampling == Sampling.SUS:
        sample_universally(wheel, rng)
    else:
        spin_roulette(wheel, rng)


@inlined
def _cost_or_nan(cost: Floats, index: int) -> float:
    return cost[index] if index < len(cost) else np.nan


@kernel
def admit_to_levels(cost: Floats, level: Indices, known: int) -> None:
    """Extend the levels of the first `known` candidates to all of them.

    Four newcomers share each pass. NaN, which is neither better nor worse, pads the last four.
    """
    newcomers, their_level = cost[known:], level[known : len(cost)]
    their_level.fill(0)
    for first in range(0, len(newcomers), 4):
        give_way(len(cost))
        a, b = newcomers[first], _cost_or_nan(newcomers, first + 1)
        c, d = _cost_or_nan(newcomers, first + 2), _cost_or_nan(newcomers, first + 3)
        below_a = below_b = below_c = below_d = 0
        for i in range(known):
            other = cost[i]
            level[i] += np.uint64((a > other) + (b > other) + (c > other) + (d > other))
            below_a, below_b = below_a + (other > a), below_b + (other > b)
            below_c, below_d = below_c + (other > c), below_d + (other > d)
        for i in range(len(newcomers)):
            other = newcomers[i]
            their_level[i] += np.uint64((a > other) + (b > other) + (c > other) + (d > other))
        below = below_a, below_b, below_c, below_d
        for k in range(min(4, len(newcomers) - first)):
            their_level[first + k] += np.uint64(below[k])


@kernel
def rank_members(standing: Standing, below: Indices) -> None:
    """Count their ties, and renumber their levels, which were among `len(below)` candidates."""
    level, tie = standing
    below.fill(0)
    for i in range(len(tie)):
        own_level = level[i]
        tie[i] = earlier = below[own_level]
        below[own_level] = earlier + _ONE
    total = np.uint64(0)
    for old_level in range(len(below)):
        below[old_level], total = total, total + below[old_level]
    for i in range(len(tie)):
        level[i] = below[level[i]]
