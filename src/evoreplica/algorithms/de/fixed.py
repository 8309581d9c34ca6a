"""DE/rand/1/bin with fixed F and CR (Storn and Price, 1997)."""

from typing import NamedTuple

from evoreplica.algorithms.de import operators
from evoreplica.algorithms.de.operators import Population, PopulationSize, Trials
from evoreplica.core.evaluator import Evaluator
from evoreplica.core.jit import kernel
from evoreplica.core.method import Measures, Method
from evoreplica.core.random import Rng
from evoreplica.core.settings import Positive, Probability


class FixedSettings(NamedTuple):
    population_size: PopulationSize = 100
    F: Positive = 0.5
    CR: Probability = 0.9


@kernel
def evolve(population: Population, trials: Trials, evaluator: Evaluator, rng: Rng) -> None:
    while operators.evolving(population, evaluator):
        operators.mutate_rand_1(trials, population, rng)
        operators.cross_and_evaluate(trials, population, evaluator, rng)
        operators.select_better(population, trials)


def solve(evaluator: Evaluator, settings: FixedSettings, rng: Rng) -> Measures:
    population = operators.new_population(evaluator, settings.population_size, rng)
    trials = operators.new_trials(evaluator, settings.population_size)
    trials.F[:], trials.CR[:] = settings.F, settings.CR
    evolve(population, trials, evaluator, rng)
    return {}


DE = Method(FixedSettings, solve)
