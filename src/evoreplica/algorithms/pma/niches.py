"""Clearing with the radius of Eq. 3."""

import math
from typing import NamedTuple

import numpy as np

from evoreplica.algorithms.clearing import Centres, Distance, clear, new_centres
from evoreplica.core.arrays import Floats, Ints
from evoreplica.core.interruptible import give_way
from evoreplica.core.jit import kernel


class Niches(NamedTuple):
    pairs: Floats  # scratch: the squared distance of each pair
    columns: Floats  # scratch: the members, one per column
    centres: Centres


def new_niches(size: int, dim: int) -> Niches:
    return Niches(np.zeros(size * (size - 1) // 2), np.zeros((dim, size)), new_centres(size, dim))


@kernel
def select_nth(values: Floats, n: int) -> float:
    """Quickselect: the value that sorting would put at n. None before it is greater afterwards."""
    low, high = 0, len(values)
    while True:
        pivot, smaller = values[(low + high) // 2], low
        for i in range(low, high):  # without a branch, which would be a coin toss
            value = values[i]
            values[i], values[smaller] = values[smaller], value
            smaller += value < pivot
        if n < smaller:
            high = smaller
            continue
        low = smaller
        for i in range(smaller, high):
            value = values[i]
            values[i], values[low] = values[low], value
            low += value == pivot
        if n < low:
            return pivot


@kernel
def clearing_radius(x: Floats, niches: Niches) -> float:
    """Eq. 3"""
    size, dim = x.shape
    for i in range(size):
        for j in range(dim):
            niches.columns[j, i] = x[i, j]
    niches.pairs.fill(0.0)
    for i in range(1, size):
        give_way(i * dim // 8)  # several at a time
        row = niches.pairs[i * (i - 1) // 2 :]
        for j in range(dim):
            own, others = x[i, j], niches.columns[j]
            for other in range(i):
                row[other] += (others[other] - own) ** 2
    middle = len(niches.pairs) // 2
    upper = lower = select_nth(niches.pairs, middle)
    if len(niches.pairs) % 2 == 0:
        lower = niches.pairs[niches.pairs[:middle].argmax()]
    return (math.sqrt(lower) + math.sqrt(upper)) / 2 / 10


@kernel
def keep_winners(x: Floats, ranking: Ints, niches: Niches) -> int:
    """Move each niche's best to the front of `ranking`, in order, and return their number."""
    radius = clearing_radius(x, niches)
    return clear(x, ranking, radius, Distance.EUCLIDEAN, ranking, niches.centres)
