"""MVMO-SH (Rueda and Erlich, 2015): mean-variance mapping optimisation, as a hybrid swarm.

Particles live in the unit cube. Each keeps its best points, and from their mean and variance
shapes a mapping that turns a uniform draw into a new coordinate.
"""

from typing import Annotated, NamedTuple

import numpy as np
from pydantic import Field

from evoreplica.algorithms.local.bfgs import Bfgs, Limits, descend, new_bfgs
from evoreplica.core.arrays import Floats, Ints, Record, copy, record, sort_indices
from evoreplica.core.evaluator import Evaluator, evaluate, running
from evoreplica.core.jit import inlined, kernel
from evoreplica.core.method import Measures, Method
from evoreplica.core.random import Rng, integer, uniform
from evoreplica.core.settings import Count, NonNegative, Positive, Probability
from evoreplica.core.start import place_start
from evoreplica.core.vector_math import exp, log

_REDRAWS = 10  # of a coordinate that leaves the cube, before it is clipped
_LOCAL_SEARCH = Limits(iterations=100, central=True)


class MvmoSettings(NamedTuple):
    """For CEC 2015 the authors tuned a set per function. The defaults are our general choice."""

    N: Annotated[int, Field(ge=3, le=100_000)] = 50
    A: Annotated[int, Field(ge=2, le=1000)] = 5  # points that a particle keeps
    gamma0: Probability = 0.8  # share of good particles, at the start and the end
    gamma1: Probability = 0.1
    n0: Count = 5  # most coordinates mutated, at the start and the end
    n1: Count = 1
    f0: Positive = 1.0  # scale of the shape, at the start and the end
    f1: Positive = 25.0
    m0: NonNegative = 0.5
    s0: NonNegative = 350.0
    d0: Positive = 350.0
    mapping: Annotated[int, Field(ge=1, le=2)] = 2  # 2 swaps the two shapes at random
    p_ls: Probability = 0.1
    tau_ls: Probability = 0.75
    max_ls: Annotated[int, Field(ge=0, lt=2**62)] = 1000


class Particles(NamedTuple):
    position: Floats  # the next point of each
    points: Floats  # the same in the problem's box
    values: Floats
    kept: Floats  # particle, place, coordinate; best first
    kept_values: Floats
    best_values: Floats
    mean: Floats
    shape: Floats
    other_shape: Floats
    ranking: Ints
    cycle: Ints  # the coordinate that each mutates next
    loci: Ints  # scratch: a permutation of the coordinates
    counts: Record  # sweeps and local searches
    bfgs: Bfgs


@kernel
def update_statistics(swarm: Particles, i: int) -> None:
    """Over the distinct values of each coordinate."""
    kept = swarm.kept[i]
    for j in range(kept.shape[1]):
        count, total, squares, origin = 0, 0.0, 0.0, kept[0, j]
        for place in range(len(kept)):
            is_new = True
            for earlier in range(place):
                is_new &= kept[earlier, j] != kept[place, j]
            offset = is_new * (kept[place, j] - origin)
            count, total, squares = count + is_new, total + offset, squares + offset**2
        if count > 1:
            centre = total / count
            mean = swarm.mean[i, j] = 0.8 * swarm.mean[i, j] + 0.2 * (origin + centre)
            variance = squares / count - centre**2 + (origin + centre - mean) ** 2
            swarm.shape[i, j] = -log(max(variance, 1e-300))


@kernel
def store(swarm: Particles, i: int) -> None:
    kept, values, value = swarm.kept[i], swarm.kept_values[i], swarm.values[i]
    place = min(swarm.counts.sweeps, len(values) - 1)
    if swarm.counts.sweeps >= len(values) and not value < values[place]:
        return
    while place > 0 and value < values[place - 1]:
        copy(kept[place - 1], kept[place])
        values[place] = values[place - 1]
        place -= 1
    copy(swarm.position[i], kept[place])
    values[place], swarm.best_values[i] = value, min(value, swarm.best_values[i])
    if swarm.counts.sweeps + 1 >= len(values):
        update_statistics(swarm, i)


@kernel
def breed_bad(swarm: Particles, child: Floats, good: int, tau: float, rng: Rng) -> None:
    """A difference step among the bests of three ranks a < b < c."""
    last = len(swarm.ranking) - 1
    a = min(integer(rng, int(5.0 * (1.0 - tau**2) + 0.5) + 1), last - 2)
    c = min(max(good - 4 + integer(rng, 16), a + 2), last)
    b = a + 1 + integer(rng, c - a - 1)
    top, middle = swarm.kept[swarm.ranking[a], 0], swarm.kept[swarm.ranking[b], 0]
    bottom, beta = swarm.kept[swarm.ranking[c], 0], _draw_beta(tau, rng)
    for j in range(len(child)):
        value = middle[j] + beta * (top[j] - bottom[j])
        for _ in range(_REDRAWS):
            if 0.0 <= value <= 1.0:
                break
            value = middle[j] + _draw_beta(tau, rng) * (top[j] - bottom[j])
        child[j] = min(max(value, 0.0), 1.0)


@inlined
def _draw_beta(tau: float, rng: Rng) -> float:
    direction = (1.0 + 2.5 * tau**2) * uniform(rng) - 0.3 * (1.0 - tau**2)
    return 3.0 * (0.1 + 2.0 * uniform(rng)) * direction


@inlined
def _decay(exponent: float) -> float:
    return exp(-exponent) if exponent < 700.0 else 0.0  # subnormal numbers are slow


@inlined
def map_draw(u: float, mean: float, s1: float, s2: float) -> float:
    rising = 1.0 - _decay(u * s1) + u * _decay(s1)
    falling = _decay((1.0 - u) * s2) + (u - 1.0) * _decay(s2)
    return min(max(mean * rising + (1.0 - mean) * falling, 0.0), 1.0)


@kernel
def mutate(
    swarm: Particles,
    i: int,
    means: Floats,
    is_good: bool,
    settings: MvmoSettings,
    tau: float,
    rng: Rng,
) -> None:
    """One coordinate in turn, and others at random."""
    child, loci, dim = swarm.position[i], swarm.loci, len(swarm.loci)
    most = settings.n0 + (settings.n1 - settings.n0) * tau
    count = min(int(settings.n1 + uniform(rng) * (most - settings.n1) + 0.5), dim)
    swarm.cycle[i] = (swarm.cycle[i] + 1) % dim
    for place in range(dim):
        loci[place] = place
    for place in range(count):
        other = swarm.cycle[i] if place == 0 else place + integer(rng, dim - place)
        loci[place], loci[other] = loci[other], loci[place]
        j = loci[place]
        u, s = uniform(rng) if is_good else child[j], swarm.shape[i, j]
        if s <= 0.0:
            child[j] = u
            continue
        change = 1.0 + 0.2 * uniform(rng)
        d = swarm.other_shape[i, j]
        d = swarm.other_shape[i, j] = d * change if s > d else d / change
        s1, s2 = max(s, d), min(s, d)
        if settings.mapping == 2 and uniform(rng) < 0.5:
            s1, s2 = s2, s1
        scale = (settings.f0 + tau**2 * (settings.f1 - settings.f0)) * (1.0 + tau**2 * uniform(rng))
        child[j] = map_draw(u, means[j], s1 * scale, s2 * scale)


@inlined
def _place_in_box(swarm: Particles, i: int, evaluator: Evaluator) -> None:
    lower, upper = evaluator.objective.lower, evaluator.objective.upper
    for j in range(len(lower)):
        swarm.points[i, j] = min(lower[j] + swarm.position[i, j] * (upper[j] - lower[j]), upper[j])


@inlined
def _place_in_cube(swarm: Particles, i: int, evaluator: Evaluator) -> None:
    lower, upper = evaluator.objective.lower, evaluator.objective.upper
    for j in range(len(lower)):
        if upper[j] > lower[j]:
            swarm.position[i, j] = (swarm.points[i, j] - lower[j]) / (upper[j] - lower[j])


@kernel
def search_locally(swarm: Particles, i: int, evaluator: Evaluator, rng: Rng) -> None:
    swarm.counts.searches += 1
    _place_in_box(swarm, i, evaluator)
    evaluate(evaluator, swarm.points[i : i + 1], swarm.values[i:], rng)
    descend(swarm.points[i], swarm.values[i], _LOCAL_SEARCH, swarm.bfgs, evaluator, rng)
    _place_in_cube(swarm, i, evaluator)


@kernel
def build_next(
    swarm: Particles, rank: int, settings: MvmoSettings, evaluator: Evaluator, rng: Rng
) -> None:
    i, tau = swarm.ranking[rank], evaluator.tally.evaluations / evaluator.max_evaluations
    good = max(
        1, int(settings.N * (settings.gamma0 + (settings.gamma1 - settings.gamma0) * tau) + 0.5)
    )
    child = swarm.position[i]
    if swarm.counts.sweeps < 2:  # each on its own
        copy(swarm.kept[i, 0], child)
        mutate(swarm, i, swarm.mean[i], False, settings, tau, rng)
    elif rank >= good:
        breed_bad(swarm, child, good, tau, rng)
        mutate(swarm, i, child, False, settings, tau, rng)
    else:
        own, leader = (
            swarm.kept[i, int(uniform(rng) < 0.2 * (1.0 - tau))],
            swarm.kept[swarm.ranking[0], 0],
        )
        for j in range(len(child)):
            child[j] = 0.999 * own[j] + 0.001 * leader[j]
        may_search = tau > settings.tau_ls and swarm.counts.searches < settings.max_ls
        if may_search and uniform(rng) < settings.p_ls:
            search_locally(swarm, i, evaluator, rng)
        else:
            mutate(swarm, i, swarm.mean[integer(rng, good)], True, settings, tau, rng)


@kernel
def evolve(swarm: Particles, settings: MvmoSettings, evaluator: Evaluator, rng: Rng) -> None:
    for i in range(settings.N):
        for j in range(len(swarm.loci)):
            swarm.position[i, j] = uniform(rng)
    while running(evaluator):
        for i in range(settings.N):
            _place_in_box(swarm, i, evaluator)
        if place_start(evaluator, swarm.points):
            _place_in_cube(swarm, 0, evaluator)
        evaluate(evaluator, swarm.points, swarm.values, rng)
        for i in range(settings.N):
            store(swarm, i)
        sort_indices(swarm.ranking, swarm.best_values)
        for rank in range(settings.N):
            build_next(swarm, rank, settings, evaluator, rng)
        swarm.counts.sweeps += 1


def solve(evaluator: Evaluator, settings: MvmoSettings, rng: Rng) -> Measures:
    N, dim = settings.N, len(evaluator.best_x)
    swarm = Particles(
        position=np.zeros((N, dim)),
        points=np.zeros((N, dim)),
        values=np.zeros(N),
        kept=np.zeros((N, settings.A, dim)),
        kept_values=np.full((N, settings.A), np.inf),
        best_values=np.full(N, np.inf),
        mean=np.full((N, dim), settings.m0),
        shape=np.full((N, dim), settings.s0),
        other_shape=np.full((N, dim), settings.d0),
        ranking=np.arange(N),
        cycle=np.arange(N) % dim,
        loci=np.arange(dim),
        counts=record(sweeps=0, searches=0),
        bfgs=new_bfgs(evaluator.objective.lower, evaluator.objective.upper),
    )
    evolve(swarm, settings, evaluator, rng)
    return {}


MVMO_SH = Method(MvmoSettings, solve)
