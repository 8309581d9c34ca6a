"""The steps of FST-PSO (Nobile et al., 2018), as the `fst-pso` package takes them by default.

The caller evaluates `x` into `value` between the steps. Arrays hold one particle per column,
padded to whole blocks; the padding flies along, but no one follows it.
"""

import math
from typing import NamedTuple

import numpy as np

from evoreplica.algorithms.swarm import fuzzy
from evoreplica.algorithms.swarm.dice import Dice, new_dice, throw, uniform_triple
from evoreplica.core import lanes
from evoreplica.core.arrays import Floats, Record, copy, record
from evoreplica.core.jit import inlined, kernel
from evoreplica.core.lanes import BLOCK, if_less, load_block, maximum, minimum, store
from evoreplica.core.random import Rng, between, fill_words


class Swarm(NamedTuple):
    size: int
    lower: Floats
    upper: Floats
    diagonal: float
    x: Floats
    velocity: Floats
    own_best_x: Floats
    best_x: Floats  # g
    value: Floats
    previous_value: Floats
    own_best_value: Floats
    step_squared: Floats
    controls: Floats  # rows: inertia, cognitive and social factor, least and greatest speed
    marks: Record  # the `best` value, and the `worst` of the first positions
    dice: Dice


def default_size(dim: int) -> int:
    return int(10 + 2 * math.sqrt(dim))


def new_swarm(lower: Floats, upper: Floats, size: int, x: Floats | None = None) -> Swarm:
    dim = len(lower)
    value, previous_value, own_best_value, step_squared = lanes.zero_blocks(4, size)
    return Swarm(
        size,
        lower,
        upper,
        math.hypot(*(upper - lower)),
        lanes.zero_blocks(dim, size) if x is None else x,
        lanes.zero_blocks(dim, size),
        lanes.zero_blocks(dim, size),
        lower.copy(),
        value,
        previous_value,
        own_best_value,
        step_squared,
        lanes.zero_blocks(5, size),
        record(best=np.inf, worst=np.inf),
        new_dice(dim, size),
    )


@kernel
def scatter(swarm: Swarm, rng: Rng) -> None:
    fill_words(swarm.dice.state, rng)
    for d in range(len(swarm.x)):
        for k in range(swarm.dice.columns):
            swarm.x[d, k] = swarm.own_best_x[d, k] = between(rng, swarm.lower[d], swarm.upper[d])
        swarm.velocity[d].fill(0.0)
        swarm.best_x[d] = swarm.x[d, 0]


@inlined
def _update_best(swarm: Swarm) -> None:
    leader, best = -1, swarm.marks.best
    for k in range(swarm.size):
        if swarm.value[k] < best:
            leader, best = k, swarm.value[k]
    if leader >= 0:
        swarm.marks.best = best
        for d in range(len(swarm.x)):
            swarm.best_x[d] = swarm.x[d, leader]


@kernel
def take_bearings(swarm: Swarm) -> None:
    """After the first evaluation. The worst finite value stays the yardstick of progress."""
    swarm.marks.best, swarm.marks.worst = np.inf, -np.inf
    _update_best(swarm)
    for k in range(swarm.size):
        if swarm.value[k] < np.inf:
            swarm.marks.worst = max(swarm.marks.worst, swarm.value[k])
    copy(swarm.value, swarm.previous_value)
    copy(swarm.value, swarm.own_best_value)
    for row, initial in enumerate((0.4, 1.5, 2.0, 0.0005, 0.125)):
        swarm.controls[row].fill(initial)


@inlined
def fly(swarm: Swarm) -> None:
    throw(swarm.dice)
    controls = swarm.controls
    for k in range(0, len(swarm.value), BLOCK):
        w = load_block(controls[0], k)
        c_cog, c_soc = load_block(controls[1], k), load_block(controls[2], k)
        min_speed, max_speed = load_block(controls[3], k), load_block(controls[4], k)
        step_squared = lanes.spread_block(0.0)
        for d in range(len(swarm.x)):
            lower, upper, x = swarm.lower[d], swarm.upper[d], load_block(swarm.x[d], k)
            r1, r2, r3 = uniform_triple(load_block(swarm.dice.words[d], k))
            cognitive = r1 * c_cog * (load_block(swarm.own_best_x[d], k) - x)
            social = r2 * c_soc * (swarm.best_x[d] - x)
            v = w * load_block(swarm.velocity[d], k) + cognitive + social
            side = upper - lower
            speed = minimum(maximum(lanes.absolute(v), min_speed * side), max_speed * side)
            v = if_less(v, 0.0, 0.0 - speed, speed)
            free = x + v
            wall = minimum(maximum(free, lower), upper)
            moved = lanes.if_equal(free, wall, free, wall - r3 * v)  # a damped bounce
            store(swarm.velocity[d], k, v)
            store(swarm.x[d], k, moved)
            step_squared = step_squared + (moved - x) * (moved - x)
        store(swarm.step_squared, k, step_squared)


@inlined
def learn(swarm: Swarm) -> None:
    """Tune each particle against the previous iteration's g, then update the bests."""
    worst, controls = swarm.marks.worst, swarm.controls
    per_diagonal = 1.0 / swarm.diagonal
    per_span = per_diagonal / (worst - swarm.marks.best) if worst > swarm.marks.best else 0.0
    for k in range(0, len(swarm.value), BLOCK):
        value, own_best = load_block(swarm.value, k), load_block(swarm.own_best_value, k)
        delta_squared = lanes.spread_block(0.0)
        for d in range(len(swarm.x)):
            x, own_best_x = load_block(swarm.x[d], k), load_block(swarm.own_best_x[d], k)
            delta_squared = delta_squared + (x - swarm.best_x[d]) * (x - swarm.best_x[d])
            store(swarm.own_best_x[d], k, if_less(value, own_best, x, own_best_x))
        change = minimum(value, worst) - minimum(load_block(swarm.previous_value, k), worst)
        phi = lanes.sqrt(load_block(swarm.step_squared, k)) * per_span * change
        weights = fuzzy.memberships(phi, lanes.sqrt(delta_squared) * per_diagonal)
        store(controls[0], k, fuzzy.infer(fuzzy.INERTIA, weights))
        store(controls[1], k, fuzzy.infer(fuzzy.COGNITIVE, weights))
        store(controls[2], k, fuzzy.infer(fuzzy.SOCIAL, weights))
        store(controls[3], k, fuzzy.infer(fuzzy.MIN_SPEED, weights))
        store(controls[4], k, fuzzy.infer(fuzzy.MAX_SPEED, weights))
        store(swarm.previous_value, k, value)
        store(swarm.own_best_value, k, minimum(value, own_best))
    _update_best(swarm)
