"""jDE (Brest, Greiner, Boskovic, Mernik and Zumer, 2006): each member carries its F and CR."""

from typing import NamedTuple

import numpy as np

from evoreplica.algorithms.de import operators
from evoreplica.algorithms.de.operators import Population, PopulationSize, Trials
from evoreplica.core.arrays import Floats
from evoreplica.core.evaluator import Evaluator
from evoreplica.core.jit import kernel
from evoreplica.core.method import Measures, Method
from evoreplica.core.random import Rng, between, uniform
from evoreplica.core.settings import Probability


class JdeSettings(NamedTuple):
    population_size: PopulationSize = 100
    tau_F: Probability = 0.1  # chance of trying a new F
    tau_CR: Probability = 0.1
    keeps_proposals: bool = False  # even when their trial loses, unlike the original


class JdeControls(NamedTuple):
    F: Floats
    CR: Floats


@kernel
def propose_controls(trials: Trials, own: JdeControls, settings: JdeSettings, rng: Rng) -> None:
    for i in range(settings.population_size):
        trials.F[i] = between(rng, 0.1, 1.0) if uniform(rng) < settings.tau_F else own.F[i]
        trials.CR[i] = uniform(rng) if uniform(rng) < settings.tau_CR else own.CR[i]


@kernel
def select(population: Population, own: JdeControls, trials: Trials, keeps_proposals: bool) -> None:
    """Ties go to the trial: without that, jDE stalls on the plateaus of Schwefel 2.21."""
    for i in range(len(population.values)):
        wins = trials.values[i] <= population.values[i]
        if wins:
            operators.replace_member(population, i, trials, i)
        if wins or keeps_proposals:
            own.F[i], own.CR[i] = trials.F[i], trials.CR[i]


@kernel
def evolve(
    population: Population,
    own: JdeControls,
    trials: Trials,
    settings: JdeSettings,
    evaluator: Evaluator,
    rng: Rng,
) -> None:
    while operators.evolving(population, evaluator):
        propose_controls(trials, own, settings, rng)
        operators.mutate_rand_1(trials, population, rng)
        operators.cross_and_evaluate(trials, population, evaluator, rng)
        select(population, own, trials, settings.keeps_proposals)


def solve(evaluator: Evaluator, settings: JdeSettings, rng: Rng) -> Measures:
    size = settings.population_size
    population = operators.new_population(evaluator, size, rng)
    own = JdeControls(F=np.full(size, 0.5), CR=np.full(size, 0.9))
    evolve(population, own, operators.new_trials(evaluator, size), settings, evaluator, rng)
    return {}


JDE = Method(JdeSettings, solve)
