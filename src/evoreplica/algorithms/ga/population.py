"""Members and children, as indices into a pool of genotypes, so that selection copies no genes."""

import math
from typing import NamedTuple

import numpy as np

from evoreplica.algorithms.ga.selection import Indices, Standing
from evoreplica.core import lanes
from evoreplica.core.arrays import Floats, Record, copy, record
from evoreplica.core.jit import inlined, kernel
from evoreplica.core.lanes import WIDTH, load, store


class Pool(NamedTuple):
    genes: Floats  # each row is padded with zeros to whole lanes
    cost: Floats
    distance: Floats  # to the known optimum, where a termination condition names one
    rows: Record  # how many are `used` and `evaluated`, and the `nearest` distance ever


class Population(NamedTuple):
    """The first `size` candidates are the members; the children follow."""

    size: int
    pool: Pool
    row: Indices
    cost: Floats
    standing: Standing
    scratch: Indices


def new_population(first_generation: Floats, children: int) -> Population:
    size, length = first_generation.shape
    capacity, candidates = 4 * (size + 2 * children), size + children
    genes = np.zeros((capacity, lanes.padded(length)))
    genes[:size, :length] = first_generation
    rows = record(used=size, evaluated=0, nearest=np.inf)
    pool = Pool(genes, np.zeros(capacity), np.zeros(capacity), rows)
    row, level = np.zeros((2, candidates), dtype=np.uint64)
    scratch = np.zeros((2, candidates), dtype=np.uint64)
    standing = Standing(level, np.zeros(size, dtype=np.uint64))
    row[:size] = np.arange(size)
    return Population(size, pool, row, np.zeros(candidates), standing, scratch)


@inlined
def copy_genes(genes: Floats, source: int | np.int64, target: int) -> None:
    width = genes.shape[1]
    for locus in range(0, width, WIDTH):
        store(genes, target * width + locus, load(genes, source * width + locus))


@inlined
def _copy_row(pool: Pool, source: int | np.int64, target: int) -> None:
    copy_genes(pool.genes, source, target)
    pool.cost[target], pool.distance[target] = pool.cost[source], pool.distance[source]


@kernel
def make_room(population: Population, rows: int) -> None:
    """When the pool is full, keep only the members' rows. Its last rows serve as a way station."""
    pool, size = population.pool, population.size
    station = len(pool.genes) - size
    if pool.rows.used + rows <= station:
        return
    for i in range(size):
        _copy_row(pool, np.int64(population.row[i]), station + i)
    for i in range(size):
        _copy_row(pool, station + i, i)
        population.row[i] = i
    pool.rows.used = pool.rows.evaluated = size


@inlined
def _differ(genes: Floats, a: int, b: int | np.int64) -> bool:
    width, found = genes.shape[1], lanes.spread(0.0)
    for locus in range(0, width, WIDTH):
        pair = load(genes, a * width + locus), load(genes, b * width + locus)
        found = lanes.if_equal(pair[0], pair[1], found, 1.0)
    return lanes.total(found) > 0.0


@inlined
def settle_children(population: Population, parents: Indices) -> None:
    """They follow the used rows. One that equals its parent shares that row, and its cost."""
    pool, children = population.pool, population.row[population.size :]
    first = used = pool.rows.used
    for k in range(len(children)):
        parent = np.int64(population.row[parents[k]])
        is_new = _differ(pool.genes, first + k, parent)
        copy_genes(pool.genes, first + k, used)
        children[k] = parent + is_new * (used - parent)  # a branch would be mispredicted
        used += is_new
    pool.rows.used = used


@inlined
def euclidean(genes: Floats, point: Floats) -> float:
    """Both are padded to whole lanes."""
    squares = lanes.spread(0.0)
    for locus in range(0, len(point), WIDTH):
        gap = load(genes, locus) - load(point, locus)
        squares = squares + gap * gap
    return math.sqrt(lanes.total(squares))


@kernel
def keep(population: Population, picks: Indices) -> None:
    """Make the picked candidates the members."""
    rows, levels = population.scratch[0], population.scratch[1]
    copy(population.row, rows)
    copy(population.standing.level, levels)
    for i in range(len(picks)):
        pick = picks[i]
        row = rows[pick]
        population.row[i], population.standing.level[i] = row, levels[pick]
        population.cost[i] = population.pool.cost[row]
