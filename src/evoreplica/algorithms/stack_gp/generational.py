"""GP-FST-PSO as the authors' program runs it: generational, and solving anew at every use."""

from typing import NamedTuple

import numpy as np

from evoreplica.algorithms.stack_gp import programs
from evoreplica.algorithms.stack_gp.breeding import (
    MOST_TRIES,
    TOURNAMENT,
    Breeding,
    acceptable,
    draw_acceptable,
)
from evoreplica.algorithms.stack_gp.loss import Judge, loss
from evoreplica.algorithms.stack_gp.programs import Program, Programs, copy_program, new_programs
from evoreplica.core.arrays import Record, record
from evoreplica.core.evaluator import running
from evoreplica.core.jit import kernel
from evoreplica.core.random import Rng, integer

_CROSSOVER_TRIES = 9  # the program makes a tenth, and always discards it


class Generational(NamedTuple):
    population: Programs
    winners: Programs
    children: Programs
    incumbent: Program
    status: Record  # the population's `size`, and the incumbent's recorded `value`


def new_state(size: int) -> Generational:
    return Generational(
        population=new_programs(2 * size + 1),
        winners=new_programs(size),
        children=new_programs(2 * size),
        incumbent=new_programs(1)[0],
        status=record(size=0, value=np.inf),
    )


@kernel
def start(state: Generational, breeding: Breeding, judge: Judge, rng: Rng) -> None:
    for i in range(breeding.size):
        draw_acceptable(state.population[i], breeding, judge, rng)
    draw_acceptable(state.incumbent, breeding, judge, rng)
    state.status.size, state.status.value = breeding.size, loss(state.incumbent, judge, rng)


@kernel
def remove_duplicates(population: Programs) -> int:
    """Moves the distinct programs to the front, and returns their number."""
    kept = 0
    for i in range(len(population)):
        for earlier in range(kept):
            if programs.equal(population[i], population[earlier]):
                break
        else:
            if i > kept:
                copy_program(population[i], population[kept])
            kept += 1
    return kept


@kernel
def hold_tournaments(entrants: Programs, winners: Programs, judge: Judge, rng: Rng) -> None:
    for place in range(len(winners)):
        lowest = np.inf
        for draw in range(TOURNAMENT):
            entrant = entrants[integer(rng, len(entrants))]
            value = loss(entrant, judge, rng)
            if draw == 0 or value < lowest:
                lowest = value
                copy_program(entrant, winners[place])


@kernel
def cross_neighbours(state: Generational, breeding: Breeding, judge: Judge, rng: Rng) -> None:
    for i in range(breeding.size):
        a, b = state.winners[i], state.winners[(i + 1) % breeding.size]
        first, second = state.children[2 * i], state.children[2 * i + 1]
        for _ in range(_CROSSOVER_TRIES):
            programs.cross(a, b, first, second, rng)
            first_will_do = acceptable(loss(first, judge, rng), breeding)
            if first_will_do and acceptable(loss(second, judge, rng), breeding):
                break
        else:
            copy_program(a, first)
            copy_program(b, second)


@kernel
def mutate_children(state: Generational, breeding: Breeding, judge: Judge, rng: Rng) -> None:
    for i in range(len(state.children)):
        child, mutant = state.children[i], state.population[i]
        for _ in range(MOST_TRIES):
            programs.mutate(child, mutant, breeding.mutation_rate, breeding.genes, rng)
            if acceptable(loss(mutant, judge, rng), breeding) or not running(judge.evaluator):
                break
        else:
            copy_program(child, mutant)
    copy_program(state.incumbent, state.population[-1])  # elitism
    state.status.size = len(state.population)


@kernel
def challenge_incumbent(state: Generational, judge: Judge, rng: Rng) -> None:
    """The best is solved a second time to earn its place, and a third time for the record."""
    best, lowest = 0, np.inf
    for i in range(len(state.population)):
        value = loss(state.population[i], judge, rng)
        if value < lowest:
            best, lowest = i, value
    if loss(state.population[best], judge, rng) < state.status.value:
        copy_program(state.population[best], state.incumbent)
        state.status.value = loss(state.incumbent, judge, rng)  # even when it is worse


@kernel
def run_generation(state: Generational, breeding: Breeding, judge: Judge, rng: Rng) -> None:
    distinct = remove_duplicates(state.population[: state.status.size])
    hold_tournaments(state.population[:distinct], state.winners, judge, rng)
    cross_neighbours(state, breeding, judge, rng)
    mutate_children(state, breeding, judge, rng)
    challenge_incumbent(state, judge, rng)
