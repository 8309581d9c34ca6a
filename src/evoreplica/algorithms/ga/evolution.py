"""The genetic algorithm's loop (Section 1.13)."""

from typing import NamedTuple

import numpy as np

from evoreplica.algorithms.ga import selection, termination
from evoreplica.algorithms.ga.database import Database, has_room, look_up_or_evaluate
from evoreplica.algorithms.ga.genome import Genome
from evoreplica.algorithms.ga.mutation import Mutator, mutate
from evoreplica.algorithms.ga.population import (
    Population,
    copy_genes,
    euclidean,
    keep,
    make_room,
    settle_children,
)
from evoreplica.algorithms.ga.recombination import Recombiner, recombine
from evoreplica.algorithms.ga.selection import Indices, Weighting, Wheel
from evoreplica.algorithms.ga.termination import Termination
from evoreplica.core.arrays import Floats, Record
from evoreplica.core.evaluator import Evaluator, running
from evoreplica.core.jit import inlined, kernel
from evoreplica.core.random import Rng


class Variation(NamedTuple):
    genome: Genome
    recombiner: Recombiner
    mutator: Mutator


class Evolution(NamedTuple):
    population: Population
    parent_wheel: Wheel
    variation: Variation
    survivor_wheel: Wheel
    termination: Termination
    database: Database
    progress: Record  # `generations` so far, and whether the run has `terminated`


@inlined
def breed(population: Population, parents: Indices, variation: Variation, rng: Rng) -> None:
    """Recombination, then mutation of each child (Section 1.4)."""
    make_room(population, len(parents))
    genes, free = population.pool.genes, population.pool.rows.used
    for k in range(len(parents)):
        copy_genes(genes, np.int64(population.row[parents[k]]), free + k)
    brood = genes[free : free + len(parents)]
    recombine(brood, variation.recombiner, rng)
    mutate(brood, variation.genome, variation.mutator, rng)
    settle_children(population, parents)


@inlined
def _ranks_matter(run: Evolution) -> bool:
    return run.parent_wheel.weighting != Weighting.FPS


@inlined
def assess(run: Evolution, first: int, end: int, evaluator: Evaluator, rng: Rng) -> None:
    """Evaluate the pool's new rows, and give candidates first .. end - 1 their cost and level."""
    population, pool = run.population, run.population.pool
    old, used = pool.rows.evaluated, pool.rows.used
    look_up_or_evaluate(run.database, pool.genes[old:used], pool.cost[old:used], evaluator, rng)
    nearest = pool.rows.nearest
    for row in range(np.uint64(old), np.uint64(used)):
        pool.distance[row] = distance = euclidean(pool.genes[row], run.termination.x_opt)
        nearest = min(nearest, distance)
    pool.rows.evaluated, pool.rows.nearest = used, nearest
    for i in range(np.uint64(first), np.uint64(end)):
        population.cost[i] = pool.cost[population.row[i]]
    if _ranks_matter(run):
        selection.admit_to_levels(population.cost[:end], population.standing.level, first)


@kernel
def advance(run: Evolution, history: Floats, evaluator: Evaluator, rng: Rng) -> int:
    """Evolve until termination, or until `history` or the database is full.

    Returns the number of generations made; `history` gets the least cost so far after each.
    """
    population, progress, made = run.population, run.progress, 0
    while made < len(history) and has_room(run.database) and not progress.terminated:
        if progress.generations == 0:
            first, end = 0, population.size
        else:
            selection.select(run.parent_wheel, population.cost, population.standing, rng)
            breed(population, run.parent_wheel.picks, run.variation, rng)
            first, end = population.size, len(population.row)
        assess(run, first, end, evaluator, rng)
        if progress.generations > 0:
            selection.select(run.survivor_wheel, population.cost, population.standing, rng)
            keep(population, run.survivor_wheel.picks)
        if _ranks_matter(run):
            selection.rank_members(population.standing, population.scratch[0])
        progress.generations += 1
        stop = termination.holds(run.termination, progress.generations, population, evaluator.tally)
        progress.terminated = stop or not running(evaluator)
        history[made] = evaluator.tally.best
        made += 1
    return made
