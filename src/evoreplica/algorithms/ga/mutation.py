"""Mutations (Sections 1.6 and 1.8), in place."""

import math
from typing import NamedTuple

import numpy as np

from evoreplica.algorithms.ga.genome import Genome, draw_gene
from evoreplica.core.arrays import Floats
from evoreplica.core.jit import inlined
from evoreplica.core.random import Rng, integer, normal, uniform
from evoreplica.core.settings import Choice


class Mutation(Choice):
    GAUSSIAN = 0
    RANDOM_RESET = 1
    SWAP = 2
    SELF_ADAPTIVE = 3


class Mutator(NamedTuple):
    kind: Mutation
    p_m: float  # chance that a child is mutated at all
    p_gene: float
    sigma: float
    # The author's program sets each gene that Gaussian mutation passes over to its lower bound.
    erases_other_genes: bool = False


@inlined
def _clamp(value: float, genome: Genome, locus: int) -> float:
    return min(max(value, genome.lower[locus]), genome.upper[locus])


@inlined
def _next_locus(start: int, length: int, p_gene: float, rng: Rng) -> int:
    """The first locus from `start` on that mutates, or `length`; one draw serves all of them."""
    draw, chance_of_none = uniform(rng), 1.0
    for locus in range(start, length):
        chance_of_none *= 1.0 - p_gene
        if draw >= chance_of_none:
            return locus
    return length


@inlined
def gaussian(genes: Floats, genome: Genome, mutator: Mutator, rng: Rng) -> None:
    start = 0
    while start < len(genes):
        locus = _next_locus(start, len(genes), mutator.p_gene, rng)
        if mutator.erases_other_genes:
            for passed_over in range(start, locus):
                genes[np.uint32(passed_over)] = genome.lower[np.uint32(passed_over)]
        if locus < len(genes):
            genes[locus] = _clamp(normal(rng, genes[locus], mutator.sigma), genome, locus)
        start = locus + 1


@inlined
def random_reset(genes: Floats, genome: Genome, p_gene: float, rng: Rng) -> None:
    locus = _next_locus(0, len(genes), p_gene, rng)
    while locus < len(genes):
        genes[locus] = draw_gene(genome, locus, rng)
        locus = _next_locus(locus + 1, len(genes), p_gene, rng)


@inlined
def swap(genes: Floats, rng: Rng) -> None:
    i, j = integer(rng, len(genes)), integer(rng, len(genes))
    genes[i], genes[j] = genes[j], genes[i]


@inlined
def self_adaptive(genes: Floats, genome: Genome, rng: Rng) -> None:
    """The second half of the genes are the first half's step sizes."""
    c = len(genes) // 2
    tau_0, tau_1 = 1.0 / math.sqrt(2.0 * c), 1.0 / math.sqrt(2.0 * math.sqrt(c))  # Eq. 8
    common = normal(rng, 0.0, tau_0)
    for i in range(c):
        genes[c + i] = _clamp(genes[c + i] * math.exp(normal(rng, common, tau_1)), genome, c + i)
        genes[i] = _clamp(normal(rng, genes[i], genes[c + i]), genome, i)


@inlined
def mutate(genes: Floats, genome: Genome, mutator: Mutator, rng: Rng) -> None:
    if uniform(rng) >= mutator.p_m:  # Eq. 10
        return
    if mutator.kind == Mutation.GAUSSIAN:
        gaussian(genes, genome, mutator, rng)
    elif mutator.kind == Mutation.RANDOM_RESET:
        random_reset(genes, genome, mutator.p_gene, rng)
    elif mutator.kind == Mutation.SWAP:
        swap(genes, rng)
    else:
        self_adaptive(genes, genome, rng)
