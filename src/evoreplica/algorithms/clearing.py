"""Clearing (Petrowski, 1996): keep the best member of each niche."""

from evoreplica.core.arrays import Floats, Ints
from evoreplica.core.interruptible import give_way
from evoreplica.core.jit import inlined, kernel
from evoreplica.core.settings import Choice


class Distance(Choice):
    MANHATTAN = 0
    HAMMING = 1  # the number of unequal coordinates
    EUCLIDEAN = 2


@inlined
def _within(a: Floats, b: Floats, radius: float, distance: Distance) -> bool:
    if distance == Distance.HAMMING:
        unequal = 0
        for j in range(len(a)):
            unequal += a[j] != b[j]
        return unequal <= radius
    total = 0.0
    if distance == Distance.EUCLIDEAN:
        for j in range(len(a)):
            total += (a[j] - b[j]) ** 2
        return total <= radius**2
    for j in range(len(a)):
        total += abs(a[j] - b[j])
        if total > radius:
            return False
    return True


@kernel
def clear(x: Floats, ranking: Ints, radius: float, distance: Distance, winners: Ints) -> int:
    """Scan `ranking`, best first; a member wins unless it is within `radius` of an earlier winner.

    Writes the winners' indices and returns their number. `winners` may be `ranking` itself.
    """
    count = 0
    for member in ranking:
        give_way(count * x.shape[1] // 8)  # most comparisons end early
        for w in range(count):
            if _within(x[member], x[winners[w]], radius, distance):
                break
        else:
            winners[count] = member
            count += 1
    return count
