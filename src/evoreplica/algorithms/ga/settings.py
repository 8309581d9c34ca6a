"""The GA's settings, and which operators suit which representation."""

from typing import Annotated, NamedTuple

import numpy as np
from pydantic import Field

from evoreplica.algorithms.ga.genome import Genome, Representation
from evoreplica.algorithms.ga.mutation import Mutation
from evoreplica.algorithms.ga.recombination import Recombination
from evoreplica.algorithms.ga.selection import Sampling, Weighting
from evoreplica.core.settings import Choice, Count, InputError, Positive, Probability

REAL, INTEGER, BINARY, PERMUTATION = Representation
SUITS: dict[Choice, set[Representation]] = {
    Mutation.GAUSSIAN: {REAL},
    Mutation.SELF_ADAPTIVE: {REAL},
    Mutation.RANDOM_RESET: {REAL, INTEGER, BINARY},
    Mutation.SWAP: {REAL, INTEGER, BINARY, PERMUTATION},
    Recombination.ARITHMETIC: {REAL},
    Recombination.SINGLE_ARITHMETIC: {REAL},
    Recombination.ONE_POINT: {REAL, INTEGER, BINARY},
    Recombination.N_POINT: {REAL, INTEGER, BINARY},
    Recombination.CUT_AND_CROSSFILL: {PERMUTATION},
}


class GaSettings(NamedTuple):
    """The defaults are the paper's best parameterisation (Section 2.4)."""

    population_size: Annotated[int, Field(ge=2, le=100_000)] = 100
    parents: Annotated[int, Field(ge=2, le=100_000, multiple_of=2)] = 64  # 2k
    recombination: Recombination = Recombination.SINGLE_ARITHMETIC
    p_r: Probability = 1.0
    points: Count = 2  # of n-point crossover
    mutation: Mutation = Mutation.RANDOM_RESET
    p_m: Probability = 0.5
    p_gene: Probability | None = None  # 1/c unless given
    r: Positive = 0.05  # Gaussian mutation's sigma, as a share of the narrowest gene's range
    weighting: Weighting = Weighting.LINEAR_RANKING
    s: Annotated[float, Field(gt=1.0, le=2.0)] = 2.0
    parent_selection: Sampling = Sampling.SUS
    survivor_selection: Sampling = Sampling.SUS


def count_children(settings: GaSettings) -> int:
    return settings.parents // (2 if settings.recombination == Recombination.ARITHMETIC else 1)


def check(settings: GaSettings, genome: Genome) -> None:
    for key, operator in (
        ("mutation", settings.mutation),
        ("recombination", settings.recombination),
    ):
        if genome.representation not in SUITS[operator]:
            representation = genome.representation.name.lower()
            suitable = [o.name.lower() for o in type(operator) if genome.representation in SUITS[o]]
            raise InputError(
                f"{key} {operator.name.lower()!r} does not suit {representation}"
                f" genotypes; choose from: {', '.join(suitable)}"
            )
    if settings.mutation == Mutation.SWAP and (np.ptp(genome.lower) or np.ptp(genome.upper)):
        raise InputError("mutation 'swap' needs the same bounds for every gene")
    if settings.recombination == Recombination.N_POINT and settings.points > len(genome.lower):
        raise InputError(f"points: {settings.points} cuts do not fit in {len(genome.lower)} genes")
    if settings.parent_selection == Sampling.GENERATIONAL:
        raise InputError("parent_selection cannot be 'generational'; choose from: sus, roulette")
    children = count_children(settings)
    if (
        settings.survivor_selection == Sampling.GENERATIONAL
        and children != settings.population_size
    ):
        raise InputError(
            f"survivor_selection 'generational' needs {settings.population_size} children, one per "
            f"member, but parents={settings.parents} give {children}"
        )
