"""The state and the operators that all DE variants share.

Equation numbers are those of Luo, Huang and Hu's two-layered DE paper.
"""

from typing import Annotated, NamedTuple

import numpy as np
from numpy.typing import NDArray
from pydantic import Field

from evoreplica.core.arrays import Floats, Words, copy
from evoreplica.core.evaluator import Evaluator, evaluate, running
from evoreplica.core.jit import inlined, kernel
from evoreplica.core.random import Rng, cauchy, fill_words, integer, integer_except, normal
from evoreplica.core.start import sample

PopulationSize = Annotated[int, Field(ge=4, le=1_000_000)]


class Population(NamedTuple):
    x: Floats  # the members' rows, then the archive's, so that one index can draw from both
    values: Floats  # one per member


class Trials(NamedTuple):
    """Trial t competes with member t modulo the population size."""

    x: Floats
    values: Floats
    F: Floats
    CR: Floats
    dice: NDArray[np.uint16]  # one crossover draw per coordinate
    dice_words: Words  # the same memory, for filling four draws at a time


def new_population(evaluator: Evaluator, size: int, rng: Rng, archive_rows: int = 0) -> Population:
    """Uniform in the box, and evaluated."""
    population = Population(np.zeros((size + archive_rows, len(evaluator.best_x))), np.empty(size))
    sample(evaluator, population.x[:size], population.values, rng)
    return population


def new_trials(evaluator: Evaluator, count: int) -> Trials:
    dim = len(evaluator.best_x)
    words = np.zeros(count * dim // 4 + 1, dtype=np.uint64)
    dice = words.view(np.uint16)[: count * dim].reshape(count, dim)
    values, F, CR = np.zeros((3, count))
    return Trials(np.zeros((count, dim)), values, F, CR, dice, words)


@inlined
def evolving(population: Population, evaluator: Evaluator) -> bool:
    """For a DE without an archive, whose trials are all the same point once its members are."""
    if np.isnan(evaluator.goal.floor) or not running(evaluator):
        return running(evaluator)
    for member in population.x:
        for j in range(len(member)):
            if member[j] != population.x[0, j]:
                return True
    return False


@inlined
def add_difference(mutant: Floats, base: Floats, F: float, plus: Floats, minus: Floats) -> None:
    for j in range(len(mutant)):
        mutant[j] = base[j] + F * (plus[j] - minus[j])


@kernel
def mutate_rand_1(trials: Trials, population: Population, rng: Rng) -> None:
    """Eq. 2"""
    size, x = len(population.values), population.x
    for i in range(size):
        r1 = integer_except(rng, size, i)
        r2 = integer_except(rng, size, i, r1)
        r3 = integer_except(rng, size, i, r1, r2)
        add_difference(trials.x[i], x[r1], trials.F[i], x[r2], x[r3])


@inlined
def throw_dice(trials: Trials, rng: Rng) -> None:
    fill_words(trials.dice_words, rng)
    for t in range(len(trials.x)):
        trials.dice[t, integer(rng, trials.dice.shape[1])] = 0  # j_rand


@inlined
def cross_binomial(
    trials: Trials, population: Population, lower: Floats, upper: Floats, rng: Rng
) -> None:
    throw_dice(trials, rng)
    cross_as_thrown(trials, population, lower, upper)


@kernel
def cross_as_thrown(trials: Trials, population: Population, lower: Floats, upper: Floats) -> None:
    """Eq. 3, in place on the mutants, with CR resolved to 16 bits.

    A coordinate that left the box goes midway between that bound and the parent's coordinate.
    """
    size, dim = len(population.values), len(lower)
    for t in range(len(trials.x)):
        trial, parent, dice = trials.x[t], population.x[t % size], trials.dice[t]
        threshold = np.uint16(trials.CR[t] * 65535.0)
        for j in range(dim):
            mutant, own = trial[j], parent[j]
            clipped = min(max(mutant, lower[j]), upper[j])
            repaired = mutant if clipped == mutant else own + 0.5 * (clipped - own)
            trial[j] = repaired if dice[j] <= threshold else own


@inlined
def cross_and_evaluate(
    trials: Trials, population: Population, evaluator: Evaluator, rng: Rng
) -> None:
    cross_binomial(trials, population, evaluator.objective.lower, evaluator.objective.upper, rng)
    evaluate(evaluator, trials.x, trials.values, rng)


@inlined
def replace_member(population: Population, i: int, trials: Trials, t: int) -> None:
    copy(trials.x[t], population.x[i])
    population.values[i] = trials.values[t]


@kernel
def select_better(population: Population, trials: Trials) -> None:
    """Eq. 4"""
    for i in range(len(population.values)):
        if trials.values[i] < population.values[i]:
            replace_member(population, i, trials, i)


@inlined
def clip_rate(CR: float) -> float:
    return min(max(CR, 0.0), 1.0)


@inlined
def draw_factor(rng: Rng, location: float, scale: float, heavy_tails: bool) -> float:
    """F from a Cauchy or a normal distribution, redrawn until positive and capped at 1."""
    while True:
        F = cauchy(rng, location, scale) if heavy_tails else normal(rng, location, scale)
        if F > 0.0:
            return min(F, 1.0)


@inlined
def successful_means(F: Floats, CR: Floats, chosen: NDArray[np.bool_]) -> tuple[float, float]:
    """The Lehmer mean of F (Eq. 10) and the arithmetic mean of CR, over the chosen pairs."""
    count, sum_F, sum_F_squared, sum_CR = 0, 0.0, 0.0, 0.0
    for i in range(len(chosen)):
        count += chosen[i]
        sum_F += chosen[i] * F[i]
        sum_F_squared += chosen[i] * F[i] ** 2
        sum_CR += chosen[i] * CR[i]
    return sum_F_squared / sum_F, sum_CR / count
