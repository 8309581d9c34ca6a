"""The fitness database (Section 2.2), through which each distinct genotype is evaluated once.

It keeps a 64-bit hash in place of the genes. Among ten million genotypes, the chance that any two
share a hash is three in a million.
"""

from typing import NamedTuple

import numpy as np

from evoreplica.core.arrays import Floats, Ints, Record, Words, copy, record
from evoreplica.core.evaluator import Evaluator, evaluate
from evoreplica.core.jit import inlined, kernel
from evoreplica.core.random import Rng


class Database(NamedTuple):
    keys: Words  # open addressing; 0 marks an empty place, and no places at all means "off"
    costs: Floats
    counts: Record
    # Scratch for one batch.
    points: Floats
    point_costs: Floats
    places: Ints
    new_places: Ints


def new_database(batch: int, dim: int, enabled: bool) -> Database:
    size = 1 << (8 * batch).bit_length() if enabled else 0
    return Database(
        np.zeros(size, dtype=np.uint64),
        np.zeros(size),
        record(stored=0),
        np.zeros((batch, dim)),
        np.zeros(batch),
        np.zeros(batch, dtype=np.int64),
        np.zeros(batch, dtype=np.int64),
    )


@inlined
def has_room(database: Database) -> bool:
    size = len(database.keys)
    return size == 0 or database.counts.stored + len(database.places) <= 0.7 * size


@inlined
def _hash(genes: Floats) -> np.uint64:
    """A sum, so that the genes are mixed side by side."""
    key = np.uint64(0)
    for locus in range(len(genes)):
        word = np.float64(genes[locus] + 0.0).view(np.uint64)  # adding 0 turns -0 into +0
        word += np.uint64(locus + 1) * np.uint64(0x9E3779B97F4A7C15)
        word = (word ^ (word >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)  # SplitMix64
        word = (word ^ (word >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
        key += word ^ (word >> np.uint64(31))
    return max(key, np.uint64(1))


@inlined
def _place_of(key: np.uint64, keys: Words) -> int:
    last = len(keys) - 1
    place = np.int64(key >> np.uint64(1)) & last
    while keys[place] != key and keys[place] != 0:
        place = (place + 1) & last
    return int(place)


@kernel
def _move_entries(old: Database, keys: Words, costs: Floats) -> None:
    for index in range(len(old.keys)):
        if old.keys[index] != 0:
            place = _place_of(old.keys[index], keys)
            keys[place], costs[place] = old.keys[index], old.costs[index]


def grown(database: Database) -> Database:
    size = len(database.keys) * (8 if len(database.keys) < 2**19 else 2)
    keys, costs = np.zeros(size, dtype=np.uint64), np.zeros(size)
    _move_entries(database, keys, costs)
    return database._replace(keys=keys, costs=costs)


@inlined
def look_up_or_evaluate(
    database: Database, genotypes: Floats, costs: Floats, evaluator: Evaluator, rng: Rng
) -> None:
    """Step sizes, which follow the genes under self-adaptive mutation, play no part."""
    if len(database.keys) == 0:
        evaluate(evaluator, genotypes, costs, rng)
        return
    dim, new = database.points.shape[1], 0
    for row in range(len(genotypes)):
        genes = genotypes[row, :dim]
        key = _hash(genes)
        place = database.places[row] = _place_of(key, database.keys)
        if database.keys[place] != key:
            database.keys[place], database.new_places[new] = key, place
            copy(genes, database.points[new])
            new += 1
    evaluate(evaluator, database.points[:new], database.point_costs, rng)
    database.counts.stored += new
    for k in range(new):
        database.costs[database.new_places[k]] = database.point_costs[k]
    for row in range(len(genotypes)):
        costs[row] = database.costs[database.places[row]]
