"""TLDE and NTLDE: Luo, Huang and Hu, "A niching two-layered differential evolution with
self-adaptive control parameters".

This is the bottom layer, where each member builds two trials a generation, one for each of its
(F, CR) pairs. NTLDE draws base vectors from the winners of a clearing; TLDE from everyone.
"""

from typing import NamedTuple

import numpy as np

from evoreplica.algorithms.clearing import Centres, Distance, clear, new_centres
from evoreplica.algorithms.de import operators, top_layer
from evoreplica.algorithms.de.operators import Population, PopulationSize, Trials
from evoreplica.algorithms.de.top_layer import Repair, Rule, TopLayer
from evoreplica.core.arrays import Floats, Ints, Record, copy, flattened, record, sort_indices
from evoreplica.core.evaluator import Evaluator, evaluate, running
from evoreplica.core.jit import inlined, kernel
from evoreplica.core.method import Measures, Method
from evoreplica.core.random import Rng, integer, integer_except
from evoreplica.core.settings import Count, NonNegative, Probability, options_before


class NtldeSettings(NamedTuple):
    population_size: PopulationSize = 100
    learning_period: Count = 15
    tau: Probability = 0.3  # success rate that a pair needs to be kept
    c: Probability = 0.5  # weight of the kept pairs in Eq. 9
    rule: Rule = Rule.ALGORITHM_2
    repair: Repair = Repair.CLIP
    shared_crossover: bool = False
    backup_alone: bool = False
    radius: NonNegative = 0.01  # the paper gives none; calibrated (docs/tlde.md)
    distance: Distance = Distance.MANHATTAN


TldeSettings = options_before("radius", NtldeSettings)


class TldeState(NamedTuple):
    population: Population  # its archive rows hold the backup set
    trials: Trials
    top: TopLayer
    niching: bool
    ranking: Ints
    winners: Ints
    centres: Centres
    counts: Record  # rows in the backup set, current winners, and winners summed over generations


@kernel
def find_winners(state: TldeState, settings: NtldeSettings) -> None:
    """Algorithm 1"""
    sort_indices(state.ranking, state.population.values)
    x, radius, distance = state.population.x, settings.radius, settings.distance
    state.counts.winners = clear(x, state.ranking, radius, distance, state.winners, state.centres)
    state.counts.all_winners += state.counts.winners


@inlined
def _last_vector(state: TldeState, alone: bool, i: int, base: int, r1: int, rng: Rng) -> int:
    """From the backup set, alone once it has a member, or else together with the population."""
    size = len(state.ranking)
    if alone and state.counts.backup > 0:
        return size + integer(rng, state.counts.backup)
    return integer_except(rng, size + state.counts.backup, i, base, r1)


@kernel
def mutate(state: TldeState, backup_alone: bool, rng: Rng) -> None:
    """Eq. 11"""
    size, x, trials = len(state.ranking), state.population.x, state.trials
    for i in range(size):
        if state.niching:
            base = state.winners[integer(rng, state.counts.winners)]
        else:
            base = integer_except(rng, size, i)
        r1 = integer_except(rng, size, i, base)
        r2 = _last_vector(state, backup_alone, i, base, r1, rng)
        for t in (i, size + i):
            operators.add_difference(trials.x[t], x[base], trials.F[t], x[r1], x[r2])


@kernel
def cross(state: TldeState, shared: bool, lower: Floats, upper: Floats, rng: Rng) -> None:
    """Eqs. 12-13. If `shared`, a member's two trials have the same draws and j_rand."""
    size, dice = len(state.ranking), state.trials.dice
    operators.throw_dice(state.trials, rng)
    if shared:
        copy(flattened(dice[:size]), flattened(dice[size:]))
    operators.cross_as_thrown(state.trials, state.population, lower, upper)


@inlined
def _back_up(state: TldeState, t: int, rng: Rng) -> None:
    size = len(state.ranking)
    if state.counts.backup < size:
        slot = state.counts.backup
        state.counts.backup += 1
    else:
        slot = integer(rng, size)
    copy(state.trials.x[t], state.population.x[size + slot])


@kernel
def select(state: TldeState, rng: Rng) -> None:
    """Eq. 14. A losing trial that still beats the parent joins the backup set."""
    size, values = len(state.ranking), state.trials.values
    for i in range(size):
        winner, loser = (i, size + i) if values[i] <= values[size + i] else (size + i, i)
        parent_value = state.population.values[i]
        if values[winner] <= parent_value:
            state.top.successes[winner] += 1  # Eq. 6
            state.top.successes[loser] += values[loser] == values[winner]
            if values[loser] < parent_value:
                _back_up(state, loser, rng)
            operators.replace_member(state.population, i, state.trials, winner)


@kernel
def evolve(state: TldeState, settings: NtldeSettings, evaluator: Evaluator, rng: Rng) -> int:
    top, period, box = state.top, settings.learning_period, evaluator.objective
    top_layer.draw_first_pairs(top, rng)
    generation = 0
    while running(evaluator):
        if generation % period == 0:
            top_layer.propose_rival_pairs(top, settings.repair, rng)  # Eq. 5
        if state.niching:
            find_winners(state, settings)  # Algorithm 1
        mutate(state, settings.backup_alone, rng)  # Eq. 11
        cross(state, settings.shared_crossover, box.lower, box.upper, rng)  # Eqs. 12-13
        evaluate(evaluator, state.trials.x, state.trials.values, rng)
        select(state, rng)  # Eq. 14
        generation += 1
        if generation % period == 0:
            top_layer.keep_successful_pairs(top, period, settings.tau, settings.rule)  # Eqs. 6-7
            top_layer.learn_means(top, settings.c)  # Eqs. 9-10
            top_layer.redraw_other_pairs(top, settings.rule, settings.repair, rng)  # Eq. 8
    return generation


def new_state(evaluator: Evaluator, size: int, niching: bool, rng: Rng) -> TldeState:
    population = operators.new_population(evaluator, size, rng, archive_rows=size)
    trials = operators.new_trials(evaluator, 2 * size)
    top, counts = top_layer.new_top_layer(trials), record(backup=0, winners=0, all_winners=0)
    niches = np.arange(size), np.arange(size), new_centres(size, len(evaluator.best_x))
    return TldeState(population, trials, top, niching, *niches, counts)


def solve(evaluator: Evaluator, settings: NtldeSettings, rng: Rng) -> Measures:
    niching = isinstance(settings, NtldeSettings)
    state = new_state(evaluator, settings.population_size, niching, rng)
    generations = evolve(state, NtldeSettings(*settings), evaluator, rng)
    learned = state.top.learned
    measures = {"share_of_pairs_kept": float(learned.kept / max(learned.judged, 1))}
    if niching:
        measures["mean_winners"] = float(state.counts.all_winners / max(generations, 1))
    return measures


TLDE = Method(TldeSettings, solve)
NTLDE = Method(NtldeSettings, solve)
