"""Representations (Section 1.1). Kernels hold the genes of all four as floating-point numbers."""

from typing import NamedTuple

import numpy as np

from evoreplica.core.arrays import Floats
from evoreplica.core.jit import inlined, kernel
from evoreplica.core.random import Rng, between, shuffle, uniform
from evoreplica.core.settings import Choice


class Representation(Choice):
    REAL = 0
    INTEGER = 1
    BINARY = 2
    PERMUTATION = 3


class Genome(NamedTuple):
    representation: Representation
    lower: Floats
    upper: Floats


@inlined
def draw_gene(genome: Genome, locus: int, rng: Rng) -> float:
    """Eq. 7"""
    lower, upper = genome.lower[locus], genome.upper[locus]
    if genome.representation == Representation.REAL:
        return between(rng, lower, upper)
    return lower + np.floor(uniform(rng) * (upper - lower + 1.0))


@kernel
def draw_genotypes(genotypes: Floats, genome: Genome, rng: Rng) -> None:
    for genes in genotypes:
        if genome.representation == Representation.PERMUTATION:
            for locus in range(len(genes)):
                genes[locus] = locus
            shuffle(genes, rng)
        else:
            for locus in range(len(genes)):
                genes[locus] = draw_gene(genome, locus, rng)
