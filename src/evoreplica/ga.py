"""The genetic algorithm of Tarkowski (2022) as a library. docs/ga.md has examples.

>>> from evoreplica import ga
>>> stop = ga.fitness_reached(20) | ga.max_generations(500)
>>> ga.maximize(sum, ga.binary(20), stop=stop, seed=1).fitness
20.0
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from evoreplica.algorithms.ga import assembly, termination
from evoreplica.algorithms.ga.genome import Genome, Representation
from evoreplica.algorithms.ga.settings import GaSettings
from evoreplica.algorithms.ga.termination import Stop
from evoreplica.core.arrays import Floats
from evoreplica.core.callback import python_objective, serving
from evoreplica.core.evaluator import new_evaluator
from evoreplica.core.random import stream
from evoreplica.core.settings import InputError, parse_settings, whole_number
from evoreplica.library import arguments

__all__ = [
    "Result",
    "binary",
    "fitness_reached",
    "integer",
    "max_generations",
    "maximize",
    "permutation",
    "plateau",
    "real",
]

_DEFAULT_OPERATORS: dict[Representation, dict[str, str]] = {
    Representation.REAL: {},
    Representation.INTEGER: {"recombination": "one_point"},
    Representation.BINARY: {"recombination": "one_point"},
    Representation.PERMUTATION: {"recombination": "cut_and_crossfill", "mutation": "swap"},
}


def real(bounds: ArrayLike) -> Genome:
    """Floating-point genes, with a (lower, upper) pair for each."""
    return Genome(Representation.REAL, *arguments.read_bounds(bounds))


def integer(bounds: ArrayLike) -> Genome:
    """Integer genes, with an inclusive (lower, upper) pair for each."""
    lower, upper = arguments.read_bounds(bounds)
    for index, pair in enumerate(zip(lower.tolist(), upper.tolist(), strict=True)):
        if not all(bound.is_integer() and abs(bound) < 2**52 for bound in pair):
            raise InputError(f"bounds[{index}] must be whole numbers within ±2^52, not {pair}")
    return Genome(Representation.INTEGER, lower, upper)


def binary(length: int) -> Genome:
    """Genes of 0 and 1."""
    length = whole_number("length", length, minimum=1)
    return Genome(Representation.BINARY, np.zeros(length), np.ones(length))


def permutation(length: int) -> Genome:
    """An ordering of 0 .. length - 1."""
    length = whole_number("length", length, minimum=2)
    return Genome(Representation.PERMUTATION, np.zeros(length), np.full(length, length - 1.0))


def max_generations(count: int) -> Stop:
    """This many generations exist, the first included."""
    return termination.after(whole_number("count", count, minimum=1))


def plateau(generations: int, tolerance: float = 0.0) -> Stop:
    """The best fitness has risen by no more than `tolerance` for this many generations."""
    if arguments.finite("tolerance", tolerance) < 0:
        raise InputError(f"tolerance must not be negative, not {tolerance!r}")
    return termination.on_plateau(whole_number("generations", generations, minimum=1), tolerance)


def fitness_reached(fitness: float) -> Stop:
    """Some genotype has had at least this fitness."""
    return termination.at_cost(-arguments.finite("fitness", fitness))


@dataclass(frozen=True)
class Result:
    genotype: NDArray[Any]  # the fittest ever evaluated
    fitness: float
    generations: int
    evaluations: int  # calls of the fitness function: one per distinct feasible genotype
    history: Floats  # the best fitness so far, after each generation
    population: NDArray[Any]  # the last generation, one genotype per row
    seed: int


def _read_start(
    start: ArrayLike, genome: Genome, size: int, allowed: Callable[[Floats], bool]
) -> Floats:
    rows, length = np.atleast_2d(arguments.as_floats(start)), len(genome.lower)
    if rows.shape[1:] != (length,) or not len(rows):
        raise InputError(f"start must be a genotype of {length} genes, or one per row: {start!r}")
    if len(rows) > size:
        raise InputError(f"start has {len(rows)} genotypes, but population_size is {size}")
    kind = genome.representation
    for index, genes in enumerate(rows):
        name = f"start[{index}]" if np.ndim(start) == 2 else "start"
        arguments.check_within(name, genes, genome.lower, genome.upper)
        if kind != Representation.REAL and (genes % 1).any():
            raise InputError(f"{name} must hold whole numbers, not {genes.tolist()}")
        if kind == Representation.PERMUTATION and len(set(genes)) < length:
            raise InputError(f"{name} must hold each of 0 .. {length - 1} once")
        if not allowed(genes):
            raise InputError(f"{name} is not feasible")
    return rows


def maximize(
    fitness: Callable[[NDArray[Any]], float],
    genome: Genome,
    *,
    stop: Stop,
    feasible: Callable[[NDArray[Any]], bool] | None = None,
    start: ArrayLike | None = None,
    seed: int | np.random.Generator | None = None,
    **options: Any,
) -> Result:
    """Evolve genotypes of `genome` towards a high `fitness`, until `stop` holds.

    A genotype that fails `feasible`, or whose fitness is NaN, has no chance under SUS or the
    roulette wheel (Section 1.9). `options` name the operators and their parameters. The run has
    no limit but `stop`, so join a fitness that may be out of reach with `max_generations`.

    `start` is a feasible genotype, or one per row, for the first generation. Random genotypes fill
    the rest, or copies of `start` where hardly any random one is feasible.
    """
    if not isinstance(genome, Genome):
        raise InputError("genome must come from ga.real, ga.integer, ga.binary or ga.permutation")
    if not isinstance(stop, Stop):
        raise InputError("stop must come from ga.max_generations, ga.plateau or ga.fitness_reached")
    settings = parse_settings(GaSettings, _DEFAULT_OPERATORS[genome.representation] | options)
    variation, seed = assembly.new_variation(genome, settings), arguments.read_seed(seed)
    gene_type = np.float64 if genome.representation == Representation.REAL else np.int64
    length, rng, calls = len(genome.lower), stream("ga", seed), 0

    def allowed(genes: Floats) -> bool:
        return feasible is None or bool(feasible(genes[:length].astype(gene_type)))

    def cost(genes: Floats) -> float:
        nonlocal calls
        if not allowed(genes):
            return np.inf  # Eq. 9
        calls += 1
        return -arguments.one_value(fitness(genes.astype(gene_type)))

    size = settings.population_size
    given = None if start is None else _read_start(start, genome, size, allowed)
    first = assembly.first_generation(variation.genome, size, rng, allowed, given)
    run = assembly.new_evolution(first, variation, settings, termination.new_termination(stop))
    evaluator = new_evaluator(python_objective(genome.lower, genome.upper), 2**62)
    with serving(lambda batch: np.array([cost(genes) for genes in batch]), evaluator) as connected:
        history = -assembly.evolve(run, connected, rng)

    members = run.population.pool.genes[run.population.row[:size], :length]
    best = evaluator.best_x.astype(gene_type)
    return Result(
        best, float(history[-1]), len(history), calls, history, members.astype(gene_type), seed
    )
