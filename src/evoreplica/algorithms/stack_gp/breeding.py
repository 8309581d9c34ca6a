"""What both of GP-FST-PSO's schemes share: their parameters, and the first population."""

from typing import NamedTuple

import numpy as np

from evoreplica.algorithms.stack_gp.loss import Judge, loss
from evoreplica.algorithms.stack_gp.programs import GenePool, Program, randomise
from evoreplica.core.evaluator import running
from evoreplica.core.jit import inlined, kernel
from evoreplica.core.random import Rng

TOURNAMENT = 4
# The authors' program retries without a limit. The protocol's runs never come near this one.
MOST_TRIES = 10_000


class Breeding(NamedTuple):
    size: int
    initial_length: int
    mutation_rate: float
    genes: GenePool
    loss_cap: float  # a program is acceptable below it; if it is finite, not at exactly 0 either


@inlined
def acceptable(value: float, breeding: Breeding) -> bool:
    return value < breeding.loss_cap and (value != 0.0 or breeding.loss_cap == np.inf)


@kernel
def draw_acceptable(program: Program, breeding: Breeding, judge: Judge, rng: Rng) -> float:
    """Returns its loss."""
    for _ in range(MOST_TRIES):
        randomise(program, breeding.initial_length, breeding.genes, rng)
        value = loss(program, judge, rng)
        if acceptable(value, breeding) or not running(judge.evaluator):
            break
    return value
