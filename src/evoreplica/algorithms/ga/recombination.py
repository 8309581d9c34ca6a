"""Recombinations (Section 1.7). Each turns copies of two parents into children, in place."""

from typing import NamedTuple

from evoreplica.core.arrays import Flags, Floats, copy
from evoreplica.core.jit import inlined
from evoreplica.core.random import Rng, integer, uniform
from evoreplica.core.settings import Choice


class Recombination(Choice):
    ARITHMETIC = 0  # the only one with a single child
    SINGLE_ARITHMETIC = 1
    ONE_POINT = 2
    N_POINT = 3
    CUT_AND_CROSSFILL = 4


class Recombiner(NamedTuple):
    kind: Recombination
    p_r: float
    points: int
    used: Flags  # scratch, one per gene


@inlined
def arithmetic(first: Floats, second: Floats) -> None:
    for locus in range(len(first)):
        first[locus] = 0.5 * first[locus] + 0.5 * second[locus]


@inlined
def single_arithmetic(first: Floats, second: Floats, rng: Rng) -> None:
    locus = integer(rng, len(first))
    first[locus] = second[locus] = 0.5 * first[locus] + 0.5 * second[locus]


@inlined
def n_point(first: Floats, second: Floats, points: int, rng: Rng) -> None:
    """The cuts are distinct loci, 0 among them, drawn by selection sampling."""
    cuts_left, exchanging = points, False
    for locus in range(len(first)):
        if integer(rng, len(first) - locus) < cuts_left:
            cuts_left -= 1
            exchanging = not exchanging
        if exchanging:
            first[locus], second[locus] = second[locus], first[locus]


@inlined
def crossfill(child: Floats, cut: int, other_parent: Floats, used: Flags) -> None:
    used.fill(False)
    for locus in range(cut):
        used[int(child[locus])] = True
    for gene in other_parent:
        if not used[int(gene)]:
            child[cut] = gene
            cut += 1


@inlined
def recombine(
    mother: Floats, father: Floats, first: Floats, second: Floats, recombiner: Recombiner, rng: Rng
) -> None:
    """Write the children into `first` and `second`; arithmetic recombination's is `first`."""
    kind = recombiner.kind
    for locus in range(len(first)):
        first[locus], second[locus] = mother[locus], father[locus]
    if uniform(rng) >= recombiner.p_r:  # Eq. 10
        if kind == Recombination.ARITHMETIC and uniform(rng) < 0.5:  # Eq. 13
            copy(father, first)
    elif kind == Recombination.ARITHMETIC:
        arithmetic(first, second)
    elif kind == Recombination.SINGLE_ARITHMETIC:
        single_arithmetic(first, second, rng)
    elif kind == Recombination.CUT_AND_CROSSFILL:
        cut = 1 + integer(rng, len(first) - 1)
        crossfill(first, cut, father, recombiner.used)
        crossfill(second, cut, mother, recombiner.used)
    else:
        n_point(first, second, recombiner.points, rng)
