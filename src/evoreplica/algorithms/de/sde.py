"""SDE (Salman, Engelbrecht and Omran, 2007): F itself evolves by differential mutation.

Built from a recollected description; we could not consult the original (docs/tlde.md).
"""

from typing import NamedTuple

import numpy as np

from evoreplica.algorithms.de import operators
from evoreplica.algorithms.de.operators import Population, PopulationSize, Trials
from evoreplica.core.arrays import Floats, copy
from evoreplica.core.evaluator import Evaluator
from evoreplica.core.jit import inlined, kernel
from evoreplica.core.method import Measures, Method
from evoreplica.core.random import Rng, fill_normal, integer, integer_except, normal


class SdeSettings(NamedTuple):
    population_size: PopulationSize = 100
    fixed_pool: bool = False  # each trial's F derives from the first values, which never change


@inlined
def wrap_factor(F: float) -> float:
    return F if 0.0 <= F <= 1.0 else abs(F) - np.floor(abs(F))


@kernel
def propose_controls(trials: Trials, F: Floats, rng: Rng) -> None:
    size = len(F)
    fill_normal(trials.F, trials.values, rng)  # the last trials' values are spent
    fill_normal(trials.CR, trials.values, rng)
    for i in range(size):
        p = integer(rng, size)
        q = integer_except(rng, size, p)
        r = integer_except(rng, size, p, q)
        trials.F[i] = wrap_factor(F[p] + 0.5 * trials.F[i] * (F[q] - F[r]))
        trials.CR[i] = operators.clip_rate(0.5 + 0.15 * trials.CR[i])


@kernel
def evolve(
    population: Population,
    F: Floats,
    trials: Trials,
    settings: SdeSettings,
    evaluator: Evaluator,
    rng: Rng,
) -> None:
    for i in range(len(F)):
        F[i] = wrap_factor(normal(rng, 0.5, 0.15))
    while operators.evolving(population, evaluator):
        propose_controls(trials, F, rng)
        operators.mutate_rand_1(trials, population, rng)
        operators.cross_and_evaluate(trials, population, evaluator, rng)
        operators.select_better(population, trials)
        if not settings.fixed_pool:
            copy(trials.F, F)  # whether or not the trial won


def solve(evaluator: Evaluator, settings: SdeSettings, rng: Rng) -> Measures:
    size = settings.population_size
    population = operators.new_population(evaluator, size, rng)
    evolve(
        population, np.empty(size), operators.new_trials(evaluator, size), settings, evaluator, rng
    )
    return {}


SDE = Method(SdeSettings, solve)
