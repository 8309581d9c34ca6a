"""GP-FST-PSO as a method: evolve a cheap function whose minimum is a good point of the true one."""

from typing import Annotated, Any, NamedTuple

import numpy as np
from pydantic import Field

from evoreplica.algorithms.stack_gp import generational, steady_state
from evoreplica.algorithms.stack_gp.breeding import TOURNAMENT, Breeding
from evoreplica.algorithms.stack_gp.loss import Judge, new_judge
from evoreplica.algorithms.stack_gp.programs import LONGEST, GenePool, Program
from evoreplica.algorithms.stack_gp.surrogate import Surrogate
from evoreplica.core.evaluator import Evaluator, evaluate, running
from evoreplica.core.method import Measures, Method
from evoreplica.core.random import Rng
from evoreplica.core.settings import Choice, Count, Probability

_PATIENCE = 20  # generations without a usable program


class Scheme(Choice):
    STEADY_STATE = 0  # the paper's text
    GENERATIONAL = 1  # the authors' program


class GpSettings(NamedTuple):
    scheme: Scheme = Scheme.STEADY_STATE
    population_size: Annotated[int, Field(ge=TOURNAMENT, le=100_000)] = 50
    generations: Count | None = None  # until the budget is spent, unless given
    rmse_samples: Annotated[int, Field(ge=0, le=1_000_000)] = 256  # 0 leaves Eq. 2's term out
    initial_length: Annotated[int, Field(ge=1, le=LONGEST)] = 10
    mutation_rate: Probability = 0.2
    constant_limit: Annotated[int, Field(ge=1, le=999_999)] = 10
    fine_constants: bool = False
    loss_cap: Annotated[float, Field(gt=-np.inf)] = np.inf
    swarm_size: Annotated[int, Field(ge=2, le=100_000)] | None = None


def evolve(judge: Judge, settings: GpSettings, rng: Rng) -> tuple[Program, list[float]]:
    """The last incumbent, and the value on record after each generation."""
    scheme: Any = generational if settings.scheme == Scheme.GENERATIONAL else steady_state
    genes = GenePool(settings.constant_limit, settings.fine_constants)
    size, evaluator = settings.population_size, judge.evaluator
    breeding = Breeding(
        size, settings.initial_length, settings.mutation_rate, genes, settings.loss_cap
    )
    state = scheme.new_state(size)
    scheme.start(state, breeding, judge, rng)
    records: list[float] = []
    idle = 0 if judge.counts.solves else _PATIENCE
    while running(evaluator) and len(records) != settings.generations and idle < _PATIENCE:
        solves = judge.counts.solves
        scheme.run_generation(state, breeding, judge, rng)
        records.append(float(state.status.value))
        idle = idle + 1 if judge.counts.solves == solves else 0
    return state.incumbent, records


def solve(evaluator: Evaluator, settings: GpSettings, rng: Rng) -> Measures:
    """`surrogate` and `formula` are None if the budget ended within the first population."""
    samples = min(settings.rmse_samples, evaluator.max_evaluations // 2)
    judge = new_judge(evaluator, settings.swarm_size, samples, rng)
    program, records = evolve(judge, settings, rng)
    if evaluator.tally.evaluations == 0:  # every variable is fixed, so every program was flat
        evaluate(evaluator, evaluator.objective.lower[np.newaxis], np.empty(1), rng)
    surrogate = Surrogate.of(program, len(evaluator.best_x))
    if min(records, default=np.inf) == np.inf:
        return {"surrogate": None, "formula": None, "generations": len(records)}
    return {"surrogate": surrogate, "formula": surrogate.formula, "generations": len(records)}


GP_FST_PSO = Method(GpSettings, solve)
