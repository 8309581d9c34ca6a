"""Puts a GA together from its settings, and runs it to the end."""

from collections.abc import Callable

import numpy as np

from evoreplica.algorithms.ga import database, termination
from evoreplica.algorithms.ga.evolution import Evolution, Variation, advance
from evoreplica.algorithms.ga.genome import Genome, Representation, draw_genotypes
from evoreplica.algorithms.ga.mutation import Mutation, new_mutator
from evoreplica.algorithms.ga.population import new_population
from evoreplica.algorithms.ga.recombination import new_recombiner
from evoreplica.algorithms.ga.selection import new_wheel
from evoreplica.algorithms.ga.settings import GaSettings, check, count_children
from evoreplica.algorithms.ga.termination import Termination
from evoreplica.core.arrays import Floats, record
from evoreplica.core.evaluator import Evaluator
from evoreplica.core.method import Measures, Method
from evoreplica.core.random import Rng
from evoreplica.core.settings import InputError

_SMALLEST_STEP = 1e-12  # of self-adaptive mutation, as a share of the gene's range
_DRAWS_PER_MEMBER = 10_000
_DRAWS_BESIDE_A_START = 100  # per member; copies of the start can make up for what they miss
_GENERATIONS_PER_CALL = 100_000  # the history grows by this much at a time
_PATIENCE = 1000  # generations without a new genotype before `minimize` gives up


def new_variation(genome: Genome, settings: GaSettings) -> Variation:
    check(settings, genome)
    ranges = genome.upper - genome.lower
    p_gene = 1.0 / len(ranges) if settings.p_gene is None else settings.p_gene
    narrowest = float(min(ranges[ranges > 0], default=0.0))  # a fixed gene must not freeze the rest
    sigma, children = settings.r * narrowest, count_children(settings)
    mutator = new_mutator(settings.mutation, settings.p_m, p_gene, sigma, children, len(ranges))
    if settings.mutation == Mutation.SELF_ADAPTIVE:
        genome = genome._replace(
            lower=np.concatenate([genome.lower, _SMALLEST_STEP * ranges]),
            upper=np.concatenate([genome.upper, ranges]),
        )
    pairs, length = settings.parents // 2, len(genome.lower)
    recombiner = new_recombiner(
        settings.recombination, settings.p_r, settings.points, pairs, length
    )
    return Variation(genome, recombiner, mutator)


def first_generation(
    genome: Genome,
    size: int,
    rng: Rng,
    feasible: Callable[[Floats], bool] | None = None,
    start: Floats | None = None,
) -> Floats:
    """The rows of `start`, then genotypes uniform among the feasible, by rejection (Section 1.13).

    Where too few of those turn up, the rows of `start` repeat.
    """
    genotypes = np.empty((size, len(genome.lower)))
    draw_genotypes(genotypes, genome, rng)
    if start is not None:
        genotypes[: len(start), : start.shape[1]] = start  # step sizes stay as drawn
    if feasible is None:
        return genotypes
    found: list[Floats] = []
    for _ in range(_DRAWS_PER_MEMBER if start is None else _DRAWS_BESIDE_A_START):
        found += [genes.copy() for genes in genotypes if feasible(genes)]
        if len(found) >= size:
            return np.array(found[:size])
        draw_genotypes(genotypes, genome, rng)
    if start is not None:
        genotypes[:, : start.shape[1]] = np.resize(start, (size, start.shape[1]))
        return np.array([*found, *genotypes[len(found) :]])
    raise InputError(
        f"only {len(found)} of {size * _DRAWS_PER_MEMBER:,} random genotypes were feasible, and "
        f"the first generation needs {size}; give feasible ones as `start`, loosen the "
        "constraint or narrow the bounds"
    )


def new_evolution(
    genotypes: Floats,
    variation: Variation,
    settings: GaSettings,
    stop: Termination,
    with_database: bool = True,
) -> Evolution:
    size, children = settings.population_size, count_children(settings)
    dim = genotypes.shape[1] // (2 if settings.mutation == Mutation.SELF_ADAPTIVE else 1)
    weighting = settings.weighting, settings.s
    return Evolution(
        new_population(genotypes, children),
        new_wheel(*weighting, settings.parent_selection, size, settings.parents),
        variation,
        new_wheel(*weighting, settings.survivor_selection, size + children, size),
        stop,
        database.new_database(max(size, children), dim, with_database),
        record(generations=0, terminated=False),
    )


def evolve(run: Evolution, evaluator: Evaluator, rng: Rng) -> Floats:
    """Run to termination. Returns the least cost so far after each generation."""
    parts = []
    while not run.progress.terminated:
        if not database.has_room(run.database):
            run = run._replace(database=database.grown(run.database))
        history = np.empty(_GENERATIONS_PER_CALL)
        parts.append(history[: advance(run, history, evaluator, rng)])
    return np.concatenate(parts)


def solve(evaluator: Evaluator, settings: GaSettings, rng: Rng) -> Measures:
    box = evaluator.objective
    variation = new_variation(Genome(Representation.REAL, box.lower, box.upper), settings)
    start = evaluator.start[np.newaxis] if len(evaluator.start) else None
    genotypes = first_generation(variation.genome, settings.population_size, rng, start=start)
    stop = termination.new_termination(termination.when_exhausted(_PATIENCE))
    history = evolve(new_evolution(genotypes, variation, settings, stop), evaluator, rng)
    return {"generations": len(history)}


GA = Method(GaSettings, solve)
