"""Fuzzy self-tuning PSO on an objective function, for as long as the budget lasts."""

from typing import Annotated, NamedTuple

import numpy as np
from pydantic import Field

from evoreplica.algorithms.swarm import swarm as steps
from evoreplica.algorithms.swarm.swarm import Swarm
from evoreplica.core.arrays import Floats
from evoreplica.core.evaluator import Evaluator, evaluate, running
from evoreplica.core.jit import inlined, kernel
from evoreplica.core.method import Measures, Method
from evoreplica.core.random import Rng

SwarmSize = Annotated[int, Field(ge=1, le=1_000_000)]


class FstPsoSettings(NamedTuple):
    swarm_size: SwarmSize | None = None  # floor(10 + 2 sqrt(D)) unless given


@inlined
def _evaluate(swarm: Swarm, points: Floats, evaluator: Evaluator, rng: Rng) -> None:
    for k in range(swarm.size):
        for d in range(len(swarm.x)):
            points[k, d] = swarm.x[d, k]
    evaluate(evaluator, points, swarm.value, rng)


@kernel
def search(swarm: Swarm, points: Floats, evaluator: Evaluator, rng: Rng) -> None:
    steps.scatter(swarm, rng)
    for d, coordinate in enumerate(evaluator.start):
        swarm.x[d, 0] = swarm.own_best_x[d, 0] = swarm.best_x[d] = coordinate
    _evaluate(swarm, points, evaluator, rng)
    steps.take_bearings(swarm)
    while running(evaluator):
        steps.fly(swarm)
        _evaluate(swarm, points, evaluator, rng)
        steps.learn(swarm)


def solve(evaluator: Evaluator, settings: FstPsoSettings, rng: Rng) -> Measures:
    box, dim = evaluator.objective, len(evaluator.best_x)
    size = settings.swarm_size or steps.default_size(dim)
    search(steps.new_swarm(box.lower, box.upper, size), np.empty((size, dim)), evaluator, rng)
    return {"swarm_size": size}


FST_PSO = Method(FstPsoSettings, solve)
