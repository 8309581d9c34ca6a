"""SDE (Omran, Salman and Engelbrecht, 2005): F itself evolves by differential mutation.

Built from a recollected description; we could not consult the original (docs/tlde.md).
"""

from typing import NamedTuple

import numpy as np

from evoreplica.algorithms.de import operators
from evoreplica.algorithms.de.operators import Population, PopulationSize, Trials
from evoreplica.core.arrays import Floats, copy
from evoreplica.core.evaluator import Evaluator, running
from evoreplica.core.jit import inlined, kernel
from evoreplica.core.method import Measures, Method
from evoreplica.core.random import Rng, integer, integer_except, normal


class SdeSettings(NamedTuple):
    population_size: PopulationSize = 100


@inlined
def wrap_factor(F: float) -> float:
    return F if 0.0 <= F <= 1.0 else abs(F) - np.floor(abs(F))


@kernel
def propose_controls(trials: Trials, F: Floats, rng: Rng) -> None:
    size = len(F)
    for i in range(size):
        p = integer(rng, size)
        q = integer_except(rng, size, p)
        r = integer_except(rng, size, p, q)
        trials.F[i] = wrap_factor(F[p] + normal(rng, 0.0, 0.5) * (F[q] - F[r]))
        trials.CR[i] = operators.clip_rate(normal(rng, 0.5, 0.15))


@kernel
def evolve(
    population: Population, F: Floats, trials: Trials, evaluator: Evaluator, rng: Rng
) -> None:
    for i in range(len(F)):
        F[i] = wrap_factor(normal(rng, 0.5, 0.15))
    while running(evaluator):
        propose_controls(trials, F, rng)
        operators.mutate_rand_1(trials, population, rng)
        operators.cross_and_evaluate(trials, population, evaluator, rng)
        operators.select_better(population, trials)
        copy(trials.F, F)  # whether or not the trial won


def solve(evaluator: Evaluator, settings: SdeSettings, rng: Rng) -> Measures:
    size = settings.population_size
    population = operators.new_population(evaluator, size, rng)
    evolve(population, np.empty(size), operators.new_trials(evaluator, size), evaluator, rng)
    return {}


SDE = Method(SdeSettings, solve)
