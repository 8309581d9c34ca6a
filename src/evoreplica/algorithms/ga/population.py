"""Members and children, as indices into a pool of genotypes, so that selection copies no genes."""

import math
from typing import NamedTuple

import numpy as np

from evoreplica.algorithms.ga.selection import Indices
from evoreplica.core.arrays import Floats, Record, copy, record
from evoreplica.core.jit import inlined, kernel


class Pool(NamedTuple):
    genes: Floats
    cost: Floats
    distance: Floats  # to the known optimum, where a termination condition names one
    rows: Record  # how many are `used` and `evaluated`, and the `nearest` distance ever


class Population(NamedTuple):
    """The first `size` candidates are the members; the children follow."""

    size: int
    pool: Pool
    row: Indices
    cost: Floats
    level: Indices  # see `selection`
    scratch: Indices


def new_population(first_generation: Floats, children: int) -> Population:
    size, length = first_generation.shape
    capacity, candidates = 4 * (size + children), size + children
    genes = np.empty((capacity, length))
    genes[:size] = first_generation
    rows = record(used=size, evaluated=0, nearest=np.inf)
    pool = Pool(genes, np.zeros(capacity), np.zeros(capacity), rows)
    row, level = np.zeros((2, candidates), dtype=np.uint64)
    scratch = np.zeros((2, candidates), dtype=np.uint64)
    row[:size] = np.arange(size)
    return Population(size, pool, row, np.zeros(candidates), level, scratch)


@inlined
def _copy_row(pool: Pool, source: int, target: int) -> None:
    copy(pool.genes[source], pool.genes[target])
    pool.cost[target], pool.distance[target] = pool.cost[source], pool.distance[source]


@kernel
def make_room_for_children(population: Population) -> None:
    """When the pool is full, keep only the members' rows. Its last rows serve as a way station."""
    pool, size = population.pool, population.size
    station = len(pool.genes) - size
    if pool.rows.used + len(population.row) - size <= station:
        return
    for i in range(size):
        _copy_row(pool, population.row[i], station + i)
    for i in range(size):
        _copy_row(pool, station + i, i)
        population.row[i] = i
    pool.rows.used = pool.rows.evaluated = size


@inlined
def _equal(a: Floats, b: Floats) -> bool:
    for locus in range(len(a)):  # noqa: SIM110 (numba has no generator expressions)
        if a[locus] != b[locus]:
            return False
    return True


@inlined
def settle(child_row: int, parent_row: np.int64, pool: Pool) -> int:
    """The child's lasting row. If unchanged it shares its parent's, and needs no evaluation."""
    if _equal(pool.genes[child_row], pool.genes[parent_row]):
        return int(parent_row)
    if child_row > pool.rows.used:
        copy(pool.genes[child_row], pool.genes[pool.rows.used])
    pool.rows.used += 1
    return pool.rows.used - 1


@inlined
def euclidean(genes: Floats, point: Floats) -> float:
    total = 0.0
    for locus in range(len(point)):
        total += (genes[locus] - point[locus]) ** 2
    return math.sqrt(total)


@kernel
def keep(population: Population, picks: Indices) -> None:
    """Make the picked candidates the members."""
    rows, levels = population.scratch[0], population.scratch[1]
    copy(population.row, rows)
    copy(population.level, levels)
    for i in range(len(picks)):
        pick = picks[i]
        row = rows[pick]
        population.row[i], population.level[i] = row, levels[pick]
        population.cost[i] = population.pool.cost[row]
