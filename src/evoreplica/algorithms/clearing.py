"""Clearing (Petrowski, 1996): keep the best member of each niche."""

from typing import NamedTuple

import numpy as np

from evoreplica.core import lanes
from evoreplica.core.arrays import Floats, Ints
from evoreplica.core.interruptible import give_way
from evoreplica.core.jit import inlined, kernel
from evoreplica.core.lanes import BLOCK, Lanes, load_block
from evoreplica.core.settings import Choice


class Distance(Choice):
    MANHATTAN = 0
    HAMMING = 1  # the number of unequal coordinates
    EUCLIDEAN = 2


class Centres(NamedTuple):
    """Scratch: the winners so far, one per column, so that a member meets a block at a time."""

    x: Floats
    vacancy: Floats  # where a distance starts: at 0, or at infinity for a column without a winner


def new_centres(size: int, dim: int) -> Centres:
    return Centres(lanes.zero_blocks(dim, size), lanes.zero_blocks(1, size)[0])


@inlined
def _term(a: Lanes, b: float, distance: Distance) -> Lanes:
    if distance == Distance.HAMMING:
        return lanes.if_equal(a, b, 0.0, 1.0)
    return (a - b) * (a - b) if distance == Distance.EUCLIDEAN else lanes.absolute(a - b)


@inlined
def _block_has_one_within(
    point: Floats, centres: Centres, first: int, radius: float, distance: Distance
) -> bool:
    reach = radius**2 if distance == Distance.EUCLIDEAN else radius
    totals = load_block(centres.vacancy, first)
    for j in range(len(point)):
        totals = totals + _term(load_block(centres.x[j], first), point[j], distance)
        if lanes.all_less(reach, totals):
            return False
    return True


@kernel
def clear(
    x: Floats, ranking: Ints, radius: float, distance: Distance, winners: Ints, centres: Centres
) -> int:
    """Scan `ranking`, best first; a member wins unless it is within `radius` of an earlier winner.

    Writes the winners' indices and returns their number. `winners` may be `ranking` itself.
    """
    count = 0
    centres.vacancy.fill(np.inf)
    for member in ranking:
        give_way(count * x.shape[1] // 32)  # in blocks, and most comparisons end early
        for first in range(0, count, BLOCK):
            if _block_has_one_within(x[member], centres, first, radius, distance):
                break
        else:
            for j in range(x.shape[1]):
                centres.x[j, count] = x[member, j]
            winners[count], centres.vacancy[count] = member, 0.0
            count += 1
    return count
