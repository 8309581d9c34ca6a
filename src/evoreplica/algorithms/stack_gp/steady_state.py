"""GP-FST-PSO as the paper's Section 4.2 describes it: steady state, with stored losses."""

from typing import NamedTuple

import numpy as np

from evoreplica.algorithms.stack_gp import programs
from evoreplica.algorithms.stack_gp.breeding import TOURNAMENT, Breeding, draw_acceptable
from evoreplica.algorithms.stack_gp.loss import Judge, loss
from evoreplica.algorithms.stack_gp.programs import Program, Programs, copy_program, new_programs
from evoreplica.core.arrays import Floats, Ints, Record, record, sort_indices
from evoreplica.core.jit import inlined, kernel
from evoreplica.core.random import Rng, integer


class SteadyState(NamedTuple):
    population: Programs
    losses: Floats
    true_values: Floats  # the part of each loss that is f at the program's minimum
    order: Ints  # a permutation of the members, whose head is the tournament
    nursery: Programs  # two children and a mutant
    incumbent: Program
    status: Record  # `value` is the incumbent's true value


def new_state(size: int) -> SteadyState:
    losses, true_values = np.full((2, size), np.inf)
    spare = new_programs(3), new_programs(1)[0], record(value=np.inf)
    return SteadyState(new_programs(size), losses, true_values, np.arange(size), *spare)


@inlined
def _name_incumbent(state: SteadyState) -> None:
    best = state.losses.argmin()
    copy_program(state.population[best], state.incumbent)
    state.status.value = state.true_values[best]


@kernel
def start(state: SteadyState, breeding: Breeding, judge: Judge, rng: Rng) -> None:
    for i in range(breeding.size):
        state.losses[i] = draw_acceptable(state.population[i], breeding, judge, rng)
        state.true_values[i] = judge.true_value[0]
    _name_incumbent(state)


@inlined
def _best_two_of_four(state: SteadyState, rng: Rng) -> tuple[int, int]:
    order = state.order
    for place in range(TOURNAMENT):
        other = place + integer(rng, len(order) - place)
        order[place], order[other] = order[other], order[place]
    sort_indices(order[:TOURNAMENT], state.losses)
    return order[0], order[1]


@kernel
def run_generation(state: SteadyState, breeding: Breeding, judge: Judge, rng: Rng) -> None:
    """As many children as members. Each replaces the worst if it is no worse, so the best lasts."""
    nursery, mutant = state.nursery, state.nursery[2]
    for child in range(breeding.size):
        if child % 2 == 0:
            a, b = _best_two_of_four(state, rng)
            programs.cross(state.population[a], state.population[b], nursery[0], nursery[1], rng)
        programs.mutate(nursery[child % 2], mutant, breeding.mutation_rate, breeding.genes, rng)
        value, worst = loss(mutant, judge, rng), state.losses.argmax()
        if value <= state.losses[worst]:
            copy_program(mutant, state.population[worst])
            state.losses[worst], state.true_values[worst] = value, judge.true_value[0]
    _name_incumbent(state)
