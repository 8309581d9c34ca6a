"""SPS-L-SHADE-EIG (Guo, Tsai, Yang and Hsu, 2015): L-SHADE with an eigenvector crossover, in
which a stagnant member breeds from recent successes instead of the population.
"""

from typing import NamedTuple

import numpy as np

from evoreplica.algorithms.de import eigenbasis, operators
from evoreplica.algorithms.de import shade as core
from evoreplica.algorithms.de.eigenbasis import Eigenbasis
from evoreplica.algorithms.de.operators import Population, PopulationSize
from evoreplica.algorithms.de.shade import ArchiveRate, MemorySize, Shade
from evoreplica.core.arrays import Floats, Ints, Record, copy, record, sort_indices
from evoreplica.core.evaluator import Evaluator, running
from evoreplica.core.jit import kernel
from evoreplica.core.method import Measures, Method
from evoreplica.core.random import Rng, integer, normal, uniform
from evoreplica.core.settings import Count, InputError, NonNegative, Positive, Probability


class SpsSettings(NamedTuple):
    """The defaults are the authors' general ones; for CEC 2015 they tuned a set per function."""

    N0: PopulationSize = 190
    Nmin: PopulationSize = 4
    H: MemorySize = 6
    Q: Count = 64  # failures after which a member counts as stagnant
    archive_rate: ArchiveRate = 3.0
    p: Probability = 0.11
    F0: Probability = 0.5
    CR0: Probability = 0.5
    ER0: Probability = 1.0  # the chance of crossing in the eigenbasis
    wF: Positive = 0.1
    wCR: NonNegative = 0.1
    wER: NonNegative = 0.2
    CRmin: NonNegative = 0.05
    CRmax: NonNegative = 0.3
    alpha0: Probability = 0.3


class SpsState(NamedTuple):
    shade: Shade
    basis: Eigenbasis
    recent: Population  # a ring of the latest successful trials
    recent_ranking: Ints
    ring: Record
    parents: Floats  # what each trial is crossed with
    failures: Floats  # in a row, per member
    CR: Floats  # as drawn, which may exceed 1
    ER: Floats
    memory_ER: Floats


@kernel
def build_mutants(state: SpsState, settings: SpsSettings, rng: Rng) -> None:
    shade, size, trials = state.shade, state.shade.sizes.members, state.shade.trials
    elite = core.elite_size(shade, settings.p, 2)
    sort_indices(state.recent_ranking[:size], state.recent.values)
    for i in range(size):
        slot = integer(rng, settings.H)
        trials.F[i] = core.draw_F(shade, slot, settings.wF, rng)
        CR = normal(rng, shade.memory_CR[slot], settings.wCR)
        state.CR[i] = min(max(CR, settings.CRmin), settings.CRmax)
        state.ER[i] = operators.clip_rate(normal(rng, state.memory_ER[slot], settings.wER))
        x, ranking = shade.population.x, shade.ranking
        if state.failures[i] > settings.Q:
            x, ranking = state.recent.x, state.recent_ranking
        core.mutate(shade, i, x, ranking[:elite], rng)
        copy(x[i], state.parents[i])
        trials.CR[i] = min(state.CR[i], 1.0)
        if uniform(rng) < state.ER[i]:
            eigenbasis.cross_along_axes(trials.x[i], x[i], trials.CR[i], state.basis, rng)
            trials.CR[i] = 1.0  # the ordinary crossover then only repairs the bounds


@kernel
def select(state: SpsState, settings: SpsSettings, rng: Rng) -> None:
    shade, size = state.shade, state.shade.sizes.members
    for i in range(size):
        state.failures[i] = 0.0 if shade.gains[i] > 0.0 else state.failures[i] + 1.0
        if shade.gains[i] > 0.0:
            operators.replace_member(shade.population, i, shade.trials, i)
            core.archive(shade, shade.trials.x[i], settings.archive_rate, rng)
            row = state.ring.next % size
            operators.replace_member(state.recent, row, shade.trials, i)
            state.ring.next = row + 1
    slot = core.remember(shade, core.weighted_mean(state.CR, shade, False))
    if slot >= 0:
        state.memory_ER[slot] = core.weighted_mean(state.ER, shade, False)


@kernel
def evolve(state: SpsState, settings: SpsSettings, evaluator: Evaluator, rng: Rng) -> None:
    shade, alpha = state.shade, 1.0
    while running(evaluator):
        size = shade.sizes.members
        eigenbasis.blend_covariance(state.basis, shade.population.x[:size], alpha)
        eigenbasis.update_axes(state.basis)
        build_mutants(state, settings, rng)
        core.cross_and_evaluate(shade, state.parents, evaluator, rng)
        select(state, settings, rng)
        tau = core.progress(evaluator)
        alpha, smaller = (
            settings.alpha0 * (1.0 - tau),
            core.interpolate(settings.N0, settings.Nmin, tau),
        )
        core.shrink(shade, smaller, settings.archive_rate, state.failures, rng)
        if smaller < size:  # the ring keeps its first entries
            for row in range(smaller):
                state.recent_ranking[row] = row


def solve(evaluator: Evaluator, settings: SpsSettings, rng: Rng) -> Measures:
    if settings.Nmin > settings.N0 or settings.CRmin > settings.CRmax:
        raise InputError("Nmin must not exceed N0, nor CRmin CRmax")
    shade = core.new_shade(evaluator, settings.N0, settings.archive_rate, settings.H)
    shade.memory_F[:], shade.memory_CR[:] = settings.F0, settings.CR0
    core.add_members(shade, settings.N0, evaluator, rng)
    x, values = shade.population
    failures, CR, ER = np.zeros((3, settings.N0))
    state = SpsState(
        shade,
        eigenbasis.new_eigenbasis(x.shape[1]),
        Population(x.copy(), values.copy()),
        shade.ranking.copy(),
        record(next=0),
        np.zeros_like(x),
        failures,
        CR,
        ER,
        np.full(settings.H, settings.ER0),
    )
    evolve(state, settings, evaluator, rng)
    return {}


SPS_L_SHADE_EIG = Method(SpsSettings, solve)
