"""The core of success-history DE (Tanabe and Fukunaga), which three CEC 2015 entries build on."""

from typing import Annotated, NamedTuple

import numpy as np
from pydantic import Field

from evoreplica.algorithms.de import operators
from evoreplica.algorithms.de.operators import Population, Trials
from evoreplica.core.arrays import Floats, Ints, Record, copy, record, sort_indices
from evoreplica.core.evaluator import Evaluator
from evoreplica.core.interruptible import give_way
from evoreplica.core.jit import inlined, kernel
from evoreplica.core.random import Rng, integer, integer_except, normal
from evoreplica.core.start import sample

MemorySize = Annotated[int, Field(ge=1, le=100_000)]
ArchiveRate = Annotated[float, Field(ge=0.0, le=100.0)]


class Shade(NamedTuple):
    """Arrays have room for the largest population; `sizes` says how much is in use."""

    population: Population
    trials: Trials
    ranking: Ints
    gains: Floats  # of each trial over its parent; 0 where it failed
    archive: Floats
    memory_F: Floats
    memory_CR: Floats
    sizes: Record  # members, archived, memory, and the memory's next slot


def new_shade(evaluator: Evaluator, capacity: int, archive_rate: float, memory: int) -> Shade:
    dim = len(evaluator.best_x)
    return Shade(
        Population(np.zeros((capacity, dim)), np.zeros(capacity)),
        operators.new_trials(evaluator, capacity),
        np.arange(capacity),
        np.zeros(capacity),
        np.zeros((round(archive_rate * capacity) + 1, dim)),
        np.full(memory, 0.5),
        np.full(memory, 0.5),
        record(members=0, archived=0, memory=memory, slot=0),
    )


@inlined
def progress(evaluator: Evaluator) -> float:
    """tau, the share of the budget that is spent."""
    return evaluator.tally.evaluations / evaluator.max_evaluations


@inlined
def interpolate(first: float, last: float, tau: float) -> int:
    return int(first + (last - first) * tau + 0.5)


@kernel
def add_members(shade: Shade, count: int, evaluator: Evaluator, rng: Rng) -> None:
    first, (x, values) = shade.sizes.members, shade.population
    end = shade.sizes.members = first + count
    sample(evaluator, x[first:end], values[first:end], rng)
    for i in range(first, end):
        shade.ranking[i] = i
    sort_indices(shade.ranking[:end], values)


@inlined
def draw_F(shade: Shade, slot: int, spread: float, rng: Rng) -> float:
    return operators.draw_factor(rng, shade.memory_F[slot], spread, True)


@inlined
def draw_CR(shade: Shade, slot: int, rng: Rng) -> float:
    return operators.clip_rate(normal(rng, shade.memory_CR[slot], 0.1))


@kernel
def mutate(shade: Shade, i: int, x: Floats, elite: Ints, rng: Rng) -> None:
    """current-to-pbest/1 for member i, with its vectors from `x` and the archive."""
    size, mutant, F = shade.sizes.members, shade.trials.x[i], shade.trials.F[i]
    best = x[elite[integer(rng, len(elite))]]
    r1 = integer_except(rng, size, i)
    r2 = integer_except(rng, size + shade.sizes.archived, i, r1)
    minus = x[r2] if r2 < size else shade.archive[r2 - size]
    for j in range(len(mutant)):
        mutant[j] = x[i, j] + F * (best[j] - x[i, j] + x[r1, j] - minus[j])


@inlined
def elite_size(shade: Shade, p: float, at_least: int) -> int:
    return max(at_least, int(p * shade.sizes.members + 0.5))


@kernel
def cross_and_evaluate(shade: Shade, parents: Floats, evaluator: Evaluator, rng: Rng) -> None:
    size, all_trials = shade.sizes.members, shade.trials
    trials = Trials(
        all_trials.x[:size],
        all_trials.values[:size],
        all_trials.F[:size],
        all_trials.CR[:size],
        all_trials.dice[:size],
        all_trials.dice_words[: size * parents.shape[1] // 4 + 1],
    )
    values = shade.population.values[:size]
    operators.cross_and_evaluate(trials, Population(parents, values), evaluator, rng)
    for i in range(size):
        improved = trials.values[i] < values[i]
        shade.gains[i] = min(values[i] - trials.values[i], 1e300) if improved else 0.0


@kernel
def archive(shade: Shade, point: Floats, rate: float, rng: Rng) -> None:
    capacity, row = int(rate * shade.sizes.members + 0.5), shade.sizes.archived
    if row < capacity:
        shade.sizes.archived += 1
    else:
        row = integer(rng, capacity)
    copy(point, shade.archive[row])


@kernel
def weighted_mean(values: Floats, shade: Shade, lehmer: bool) -> float:
    """Over the successful trials, by their gains. NaN without any, or for Lehmer's of zeros."""
    numerator, denominator = 0.0, 0.0
    for i in range(shade.sizes.members):
        weight = shade.gains[i] * (values[i] if lehmer else 1.0)
        numerator, denominator = numerator + weight * values[i], denominator + weight
    return numerator / denominator


@kernel
def remember(shade: Shade, CR: float) -> int:
    """After a generation with successes, fill the next slot and return it; otherwise -1."""
    F = weighted_mean(shade.trials.F, shade, True)
    if np.isnan(F):
        return -1
    slot = shade.sizes.slot % shade.sizes.memory
    shade.memory_F[slot], shade.memory_CR[slot], shade.sizes.slot = F, CR, slot + 1
    return int(slot)


@kernel
def shrink(shade: Shade, size: int, archive_rate: float, companion: Floats, rng: Rng) -> None:
    """Rank the members and drop the worst. `companion` holds a number per member, and follows."""
    (x, values), sizes, ranking = shade.population, shade.sizes, shade.ranking
    sort_indices(ranking[: sizes.members], values)
    while sizes.members > size:
        sizes.members -= 1
        last = sizes.members
        hole = ranking[last]
        copy(x[last], x[hole])
        values[hole], companion[hole] = values[last], companion[last]
        give_way(last)
        for place in range(last):
            ranking[place] = hole if ranking[place] == last else ranking[place]
    while sizes.archived > int(archive_rate * sizes.members + 0.5):
        dropped = integer(rng, sizes.archived)
        sizes.archived -= 1
        copy(shade.archive[sizes.archived], shade.archive[dropped])
