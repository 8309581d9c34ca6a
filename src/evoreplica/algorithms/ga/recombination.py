"""Recombinations (Section 1.7). Each turns copies of two parents into children, in place."""

from typing import NamedTuple

import numpy as np

from evoreplica.algorithms.ga.lottery import Lottery, draw_winners, new_lottery
from evoreplica.core.arrays import Flags, Floats, copy
from evoreplica.core.jit import inlined
from evoreplica.core.lanes import WIDTH, load, store
from evoreplica.core.random import Rng, integer
from evoreplica.core.settings import Choice


class Recombination(Choice):
    ARITHMETIC = 0  # the only one with a single child
    SINGLE_ARITHMETIC = 1
    ONE_POINT = 2
    N_POINT = 3
    CUT_AND_CROSSFILL = 4


class Recombiner(NamedTuple):
    kind: Recombination
    pairs: Lottery
    points: int
    # Scratch, one per gene.
    used: Flags
    mother: Floats


def new_recombiner(
    kind: Recombination, p_r: float, points: int, pairs: int, length: int
) -> Recombiner:
    cuts = points if kind == Recombination.N_POINT else 1
    return Recombiner(kind, new_lottery(p_r, pairs), cuts, np.zeros(length, bool), np.zeros(length))


@inlined
def arithmetic(first: Floats, second: Floats) -> None:
    for locus in range(0, len(first), WIDTH):
        store(first, locus, 0.5 * load(first, locus) + 0.5 * load(second, locus))


@inlined
def single_arithmetic(first: Floats, second: Floats, rng: Rng) -> None:
    locus = np.uint64(integer(rng, len(first)))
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
def cut_and_crossfill(first: Floats, second: Floats, recombiner: Recombiner, rng: Rng) -> None:
    cut = 1 + integer(rng, len(first) - 1)
    copy(first, recombiner.mother)
    crossfill(first, cut, second, recombiner.used)
    crossfill(second, cut, recombiner.mother, recombiner.used)


@inlined
def recombine(brood: Floats, recombiner: Recombiner, rng: Rng) -> None:
    """Each row of the first half mates with its counterpart in the second. Rows are whole lanes.

    Arithmetic recombination's children are the first half. The parents come in random order, so
    where a pair is passed over, its first is the random choice of Eq. 13.
    """
    kind, length, half = recombiner.kind, len(recombiner.used), np.uint64(len(brood) // 2)
    for pair in recombiner.pairs.winners[: draw_winners(recombiner.pairs, rng)]:
        first, second = brood[pair, :length], brood[half + pair, :length]
        if kind == Recombination.ARITHMETIC:
            arithmetic(first, second)
        elif kind == Recombination.SINGLE_ARITHMETIC:
            single_arithmetic(first, second, rng)
        elif kind == Recombination.CUT_AND_CROSSFILL:
            cut_and_crossfill(first, second, recombiner, rng)
        else:
            n_point(first, second, recombiner.points, rng)
