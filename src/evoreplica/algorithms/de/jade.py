"""JADE (Zhang and Sanderson, 2009): current-to-pbest/1 with an archive and learned F and CR."""

from typing import NamedTuple

import numpy as np

from evoreplica.algorithms.de import operators
from evoreplica.algorithms.de.operators import Population, PopulationSize, Trials
from evoreplica.core.arrays import Flags, Ints, Record, copy, record, sort_indices
from evoreplica.core.evaluator import Evaluator, running
from evoreplica.core.jit import kernel
from evoreplica.core.method import Measures, Method
from evoreplica.core.random import Rng, fill_normal, integer, integer_except
from evoreplica.core.settings import Probability


class JadeSettings(NamedTuple):
    population_size: PopulationSize = 100
    p: Probability = 0.05  # share of the population that counts as best
    c: Probability = 0.1  # learning rate
    archive: bool = True


class JadeState(NamedTuple):
    population: Population
    trials: Trials
    ranking: Ints
    improved: Flags
    learned: Record  # mu_F, mu_CR and the number of rows archived


@kernel
def draw_controls(state: JadeState, rng: Rng) -> None:
    trials, learned = state.trials, state.learned
    fill_normal(trials.CR, trials.F, rng)
    for i in range(len(trials.F)):
        trials.CR[i] = operators.clip_rate(learned.mu_CR + 0.1 * trials.CR[i])
        trials.F[i] = operators.draw_factor(rng, learned.mu_F, 0.1, heavy_tails=True)


@kernel
def mutate_current_to_pbest(state: JadeState, settings: JadeSettings, rng: Rng) -> None:
    size, x = settings.population_size, state.population.x
    elite = max(1, round(settings.p * size))
    sort_indices(state.ranking, state.population.values)
    for i in range(size):
        pbest = state.ranking[integer(rng, elite)]
        r1 = integer_except(rng, size, i)
        r2 = integer_except(rng, size + state.learned.archived, i, r1)
        mutant, F = state.trials.x[i], state.trials.F[i]
        for j in range(len(mutant)):
            mutant[j] = x[i, j] + F * (x[pbest, j] - x[i, j]) + F * (x[r1, j] - x[r2, j])


@kernel
def select_and_archive(state: JadeState, settings: JadeSettings, rng: Rng) -> None:
    size, population, learned = settings.population_size, state.population, state.learned
    archive = population.x[size:]
    for i in range(size):
        state.improved[i] = state.trials.values[i] < population.values[i]
        if state.improved[i]:
            if settings.archive:
                copy(population.x[i], archive[learned.archived])
                learned.archived += 1
            operators.replace_member(population, i, state.trials, i)
    while learned.archived > size:
        dropped = integer(rng, learned.archived)
        learned.archived -= 1
        copy(archive[learned.archived], archive[dropped])


@kernel
def learn_means(state: JadeState, c: float) -> None:
    if state.improved.any():
        F, CR = operators.successful_means(state.trials.F, state.trials.CR, state.improved)
        state.learned.mu_F += c * (F - state.learned.mu_F)
        state.learned.mu_CR += c * (CR - state.learned.mu_CR)


@kernel
def evolve(state: JadeState, settings: JadeSettings, evaluator: Evaluator, rng: Rng) -> None:
    while running(evaluator):
        draw_controls(state, rng)
        mutate_current_to_pbest(state, settings, rng)
        operators.cross_and_evaluate(state.trials, state.population, evaluator, rng)
        select_and_archive(state, settings, rng)
        learn_means(state, settings.c)


def solve(evaluator: Evaluator, settings: JadeSettings, rng: Rng) -> Measures:
    size = settings.population_size
    state = JadeState(
        operators.new_population(evaluator, size, rng, archive_rows=2 * size),
        operators.new_trials(evaluator, size),
        ranking=np.arange(size),
        improved=np.zeros(size, dtype=bool),
        learned=record(mu_F=0.5, mu_CR=0.5, archived=0),
    )
    evolve(state, settings, evaluator, rng)
    return {}


JADE = Method(JadeSettings, solve)
