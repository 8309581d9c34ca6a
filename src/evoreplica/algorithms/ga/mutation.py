"""Mutations (Sections 1.6 and 1.8), in place."""

import math
from typing import NamedTuple

import numpy as np

from evoreplica.algorithms.ga.genome import Genome, draw_gene
from evoreplica.algorithms.ga.lottery import Lottery, draw_winners, new_lottery
from evoreplica.core.arrays import Floats, Words
from evoreplica.core.jit import inlined
from evoreplica.core.random import Rng, fill_normal, gap_scale, gap_to_next, integer, normal
from evoreplica.core.settings import Choice
from evoreplica.core.vector_math import exp


class Mutation(Choice):
    GAUSSIAN = 0
    RANDOM_RESET = 1
    SWAP = 2
    SELF_ADAPTIVE = 3


class Hits(NamedTuple):
    """Scratch for the genes that mutate."""

    child: Words
    locus: Words
    value: Floats
    spare: Floats


class Mutator(NamedTuple):
    kind: Mutation
    children: Lottery
    gap_scale: float  # between the genes that mutate
    sigma: float
    hits: Hits
    # The author's program sets each gene that Gaussian mutation passes over to its lower bound.
    erases_other_genes: bool = False


def new_mutator(
    kind: Mutation, p_m: float, p_gene: float, sigma: float, children: int, length: int
) -> Mutator:
    genes = children * length
    hits = Hits(*np.zeros((2, genes), dtype=np.uint64), *np.zeros((2, genes)))
    return Mutator(kind, new_lottery(p_m, children), gap_scale(p_gene), sigma, hits)


@inlined
def _clamp(value: float, genome: Genome, locus: int) -> float:
    return min(max(value, genome.lower[locus]), genome.upper[locus])


@inlined
def _find_hits(children: Words, length: int, mutator: Mutator, rng: Rng) -> int:
    """Leaps from one gene that mutates to the next, across all the children's genes."""
    genes, position, count = len(children) * length, 0, 0
    while position < genes:
        gap = gap_to_next(rng, mutator.gap_scale)
        if not gap < genes - position:
            break
        position += int(gap)
        child, locus = divmod(np.uint64(position), np.uint64(length))
        mutator.hits.child[count], mutator.hits.locus[count] = children[child], locus
        position, count = position + 1, count + 1
    return count


@inlined
def gaussian(brood: Floats, children: Words, genome: Genome, mutator: Mutator, rng: Rng) -> None:
    hits, count = mutator.hits, _find_hits(children, len(genome.lower), mutator, rng)
    fill_normal(hits.value[:count], hits.spare, rng)
    for k in range(count):
        gene = brood[hits.child[k], hits.locus[k]]
        hits.value[k] = _clamp(gene + mutator.sigma * hits.value[k], genome, hits.locus[k])
    if mutator.erases_other_genes:
        for locus in range(len(genome.lower)):
            bound = genome.lower[locus]
            for child in children:
                brood[child, locus] = bound
    for k in range(count):
        brood[hits.child[k], hits.locus[k]] = hits.value[k]


@inlined
def random_reset(
    brood: Floats, children: Words, genome: Genome, mutator: Mutator, rng: Rng
) -> None:
    hits = mutator.hits
    for k in range(_find_hits(children, len(genome.lower), mutator, rng)):
        brood[hits.child[k], hits.locus[k]] = draw_gene(genome, hits.locus[k], rng)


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
        genes[c + i] = _clamp(genes[c + i] * exp(normal(rng, common, tau_1)), genome, c + i)
        genes[i] = _clamp(normal(rng, genes[i], genes[c + i]), genome, i)


@inlined
def mutate(brood: Floats, genome: Genome, mutator: Mutator, rng: Rng) -> None:
    """The children are the first rows."""
    children = mutator.children.winners[: draw_winners(mutator.children, rng)]
    length = len(genome.lower)
    if mutator.kind == Mutation.GAUSSIAN:
        gaussian(brood, children, genome, mutator, rng)
    elif mutator.kind == Mutation.RANDOM_RESET:
        random_reset(brood, children, genome, mutator, rng)
    else:
        for child in children:
            if mutator.kind == Mutation.SWAP:
                swap(brood[child, :length], rng)
            else:
                self_adaptive(brood[child, :length], genome, rng)
