"""PMA (Pujol and Poli), MG-PMA, its feedback, and Niching MG-PMA: Algorithm 4 and its parts."""

from functools import partial
from typing import Annotated, NamedTuple

import numpy as np
from pydantic import Field

from evoreplica.algorithms.local.bfgs import UNLIMITED, Bfgs, Limits, descend, new_bfgs
from evoreplica.algorithms.local.optima import Optima, new_optima, note_search, report
from evoreplica.algorithms.pma import individuals, niches, trees
from evoreplica.algorithms.pma.individuals import Individuals, Mapper, Mapping, Rates
from evoreplica.algorithms.pma.niches import Niches
from evoreplica.algorithms.pma.trees import Trees
from evoreplica.core.arrays import Floats, Ints, Record, copy, flattened, record, sort_indices
from evoreplica.core.evaluator import Evaluator, round_whole, running
from evoreplica.core.jit import inlined, kernel
from evoreplica.core.method import Measures, Method
from evoreplica.core.random import Rng, scatter
from evoreplica.core.settings import Count, InputError, Probability
from evoreplica.core.start import evaluate_start

Period = Annotated[int, Field(ge=0, lt=2**62)]  # in generations; 0 is never


class PmaSettings(NamedTuple):
    """Table 2's. What is left at None depends on the variant."""

    population_size: Annotated[int, Field(ge=2, le=5000)] = 100
    k: Count | None = None  # trees per individual
    m: Annotated[int, Field(ge=1, le=10_000)] = 10  # columns of initial parameter values
    mapping: Mapping = Mapping.PERIODIC
    mutation_rate: Probability = 0.3
    reproduction_rate: Annotated[float, Field(ge=0.0, le=0.99)] = 0.05
    high_level_rate: Probability = 0.5
    tournament_size: Annotated[int, Field(ge=1, le=5000)] = 2
    feedback_period: Period | None = None
    niching: bool | None = None
    local_search_period: Period | None = None
    local_iterations: Count = 100
    local_evaluations: Annotated[int, Field(ge=1, le=UNLIMITED)] = UNLIMITED
    feedback_patience: Period = 0  # feed back after so many generations without improvement
    step_budget: Annotated[int, Field(ge=1, le=UNLIMITED)] = UNLIMITED  # Section 4's count
    converged_only: bool = True  # `optima` leaves out winners whose search was cut short
    writes_back: bool = True  # a refined point replaces its individual's trees


class Variant(NamedTuple):
    feedback_period: int = 0
    niching: bool = False
    local_search_period: int = 0
    feedback_patience: int = 0
    step_budget: int = UNLIMITED
    converged_only: bool = True
    writes_back: bool = True


VARIANTS = {
    "pma": Variant(),
    "mg-pma": Variant(),
    "mg-pma-feedback": Variant(feedback_period=1),
    "niching-mg-pma": Variant(feedback_period=1, niching=True, local_search_period=1),
}


class Champion(NamedTuple):
    """The best individual that the genetic operators made, with the inputs that it then had."""

    genes: Trees
    inputs: Floats
    x: Floats
    status: Record


class PmaState(NamedTuple):
    generations: tuple[Individuals, Individuals]  # each is the old and the new one in turn
    mapper: Mapper
    ranking: Ints
    niches: Niches
    bfgs: Bfgs
    optima: Optima
    champion: Champion
    counts: Record  # the paper's count of `steps`, `feedbacks`, and `stagnant` generations


@kernel
def _rank(group: Individuals, ranking: Ints) -> None:
    for i in range(len(ranking)):
        ranking[i] = i
    sort_indices(ranking, group.values)


@kernel
def assess(group: Individuals, first: int, state: PmaState, evaluator: Evaluator, rng: Rng) -> None:
    individuals.express(group, first, state.mapper, evaluator, rng)
    state.counts.steps += len(group.values) - first
    champion, inputs = state.champion, state.mapper.inputs
    for i in range(first, len(group.values)):
        if group.values[i] < champion.status.value:
            champion.status.value = group.values[i]
            individuals.copy_genes(group.genes[i], champion.genes)
            copy(flattened(inputs), flattened(champion.inputs))
            copy(group.x[i], champion.x)


@inlined
def _within_budget(state: PmaState, variant: Variant, evaluator: Evaluator) -> bool:
    """Section 4 counts new individuals and the local searches' steps, not all that those call."""
    return running(evaluator) and state.counts.steps < variant.step_budget


@inlined
def optimise_locally(
    group: Individuals,
    winners: Ints,
    state: PmaState,
    variant: Variant,
    limits: Limits,
    evaluator: Evaluator,
    rng: Rng,
) -> None:
    box = evaluator.objective
    for i in winners:
        if not _within_budget(state, variant, evaluator):
            break
        group.values[i] = descend(group.x[i], group.values[i], limits, state.bfgs, evaluator, rng)
        state.counts.steps += state.bfgs.outcome.steps
        round_whole(box, group.x[i])
        if variant.writes_back:
            individuals.write_back(group, i, state.mapper.mapping, box.lower, box.upper)
        x, value = group.x[i], group.values[i]
        note_search(state.optima, x, value, variant.converged_only, state.bfgs, evaluator)
    sort_indices(winners, group.values)


@inlined
def feed_back(group: Individuals, inputs: Floats, turn: int) -> None:
    """Section 2.3: the best point replaces one column of the inputs, each in turn."""
    best = group.x[group.values.argmin()]
    for j in range(len(best)):
        inputs[j, turn % inputs.shape[1]] = best[j]


@inlined
def _is_due(t: int, period: int) -> bool:
    return period > 0 and t % period == 0


@kernel
def evolve(
    state: PmaState, variant: Variant, rates: Rates, limits: Limits, evaluator: Evaluator, rng: Rng
) -> int:
    """Algorithm 4. Returns the number of generations."""
    t, mapper, counts, first = 0, state.mapper, state.counts, state.generations[0]
    individuals.ramp_half_and_half(first, mapper.inputs.shape[1], rng)
    assess(first, 0, state, evaluator, rng)
    while _within_budget(state, variant, evaluator):
        best_before = evaluator.tally.best
        old, new = state.generations[t % 2], state.generations[1 - t % 2]
        t += 1
        _rank(old, state.ranking)
        count = len(state.ranking)
        if variant.niching:
            count = niches.keep_winners(old.x, state.ranking, state.niches)
        winners = state.ranking[:count]
        if _is_due(t, variant.local_search_period):
            optimise_locally(old, winners, state, variant, limits, evaluator, rng)
        if not _within_budget(state, variant, evaluator):
            break
        reused = individuals.apply_operators(old, winners, new, rates, mapper, rng)
        assess(new, reused, state, evaluator, rng)
        counts.stagnant = 0 if evaluator.tally.best < best_before else counts.stagnant + 1
        if _is_due(t, variant.feedback_period) or 0 < variant.feedback_patience <= counts.stagnant:
            feed_back(new, mapper.inputs, counts.feedbacks)
            counts.feedbacks, counts.stagnant = counts.feedbacks + 1, 0
    return t


def _new_state(evaluator: Evaluator, settings: PmaSettings, k: int, rng: Rng) -> PmaState:
    box, size, dim = evaluator.objective, settings.population_size, len(evaluator.best_x)
    scatter(columns := np.empty((settings.m, dim)), box.lower, box.upper, rng)
    if len(evaluator.start):
        columns[0] = evaluator.start  # where feedback would put a good point
    inputs, tree_of = columns.T.copy(), individuals.split_parameters(dim, k)
    return PmaState(
        (individuals.new_individuals(size, k, dim), individuals.new_individuals(size, k, dim)),
        Mapper(inputs, tree_of, settings.mapping, np.zeros(trees.NODES), trees.new_trees()),
        np.arange(size),
        niches.new_niches(size, dim),
        new_bfgs(box.lower, box.upper),
        new_optima(box.lower, box.upper),
        Champion(trees.new_trees(k), inputs.copy(), np.zeros(dim), record(value=np.inf)),
        record(steps=0, feedbacks=0, stagnant=0),
    )


def solve(name: str, evaluator: Evaluator, settings: PmaSettings, rng: Rng) -> Measures:
    """`expressions`, one per parameter, map the rows of `inputs` to `evolved_x`."""
    given = {k: v for k, v in settings._asdict().items() if k in Variant._fields and v is not None}
    variant, dim = VARIANTS[name]._replace(**given), len(evaluator.best_x)
    k = settings.k or (1 if name == "pma" else dim)
    if k > dim or (k < dim and variant.local_search_period and variant.writes_back):
        need = "a local search needs one tree for each" if k < dim else "there are only"
        raise InputError(f"k={k} trees, but {need} of the {dim} variables")
    if settings.mutation_rate + settings.reproduction_rate > 1:
        raise InputError("mutation_rate and reproduction_rate add up to more than 1")
    state = _new_state(evaluator, settings, k, rng)
    rates = Rates(
        settings.mutation_rate,
        settings.reproduction_rate,
        settings.high_level_rate,
        settings.tournament_size,
    )
    limits = Limits(settings.local_iterations, settings.local_evaluations)
    evaluate_start(evaluator, rng)
    generations = evolve(state, variant, rates, limits, evaluator, rng)

    champion = state.champion
    tree_of = state.mapper.tree_of.tolist() if champion.status.value < np.inf else []
    return {
        "generations": generations,
        "steps": int(state.counts.steps),
        **report(state.optima, evaluator),
        "expressions": [trees.expression(champion.genes[tree]) for tree in tree_of],
        "inputs": champion.inputs,
        "evolved_x": champion.x,
    }


PMA_FAMILY = {name: Method(PmaSettings, partial(solve, name)) for name in VARIANTS}
