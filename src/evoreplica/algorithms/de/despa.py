"""DEsPA (Awad, Ali and Reynolds, 2015): a population that first grows, and shrinks at the end."""

from typing import NamedTuple

import numpy as np

from evoreplica.algorithms.de import operators
from evoreplica.algorithms.de import shade as core
from evoreplica.algorithms.de.operators import PopulationSize
from evoreplica.algorithms.de.shade import MemorySize, Shade
from evoreplica.core.evaluator import Evaluator, running
from evoreplica.core.jit import kernel
from evoreplica.core.method import Measures, Method
from evoreplica.core.random import Rng, integer
from evoreplica.core.settings import Probability

_SMALLEST, _TURNING_POINT = 4, 0.75


class DespaSettings(NamedTuple):
    growth_limit: PopulationSize = 150  # the population grows while it is no larger
    H: MemorySize = 10
    p: Probability = 0.11


@kernel
def evolve(shade: Shade, settings: DespaSettings, evaluator: Evaluator, rng: Rng) -> None:
    population, trials, limit = shade.population, shade.trials, settings.growth_limit
    core.add_members(shade, _SMALLEST, evaluator, rng)
    while running(evaluator):
        size = shade.sizes.members
        elite = shade.ranking[: core.elite_size(shade, settings.p, 1)]
        for i in range(size):
            slot = integer(rng, settings.H)
            trials.F[i], trials.CR[i] = (
                core.draw_F(shade, slot, 0.1, rng),
                core.draw_CR(shade, slot, rng),
            )
            core.mutate(shade, i, population.x, elite, rng)
        core.cross_and_evaluate(shade, population.x, evaluator, rng)
        for i in range(size):
            if trials.values[i] <= population.values[i]:
                operators.replace_member(population, i, trials, i)
        CR = core.weighted_mean(trials.CR, shade, True)
        core.remember(shade, 0.0 if np.isnan(CR) else CR)
        tau = core.progress(evaluator)
        if tau >= _TURNING_POINT:
            core.shrink(shade, core.interpolate(limit, _SMALLEST, tau), 0.0, shade.gains, rng)
        else:
            newcomers = int(_SMALLEST + (size + limit) * tau + 0.5) if size <= limit else 0
            core.add_members(shade, newcomers, evaluator, rng)


def solve(evaluator: Evaluator, settings: DespaSettings, rng: Rng) -> Measures:
    capacity = 3 * settings.growth_limit + _SMALLEST
    evolve(core.new_shade(evaluator, capacity, 0.0, settings.H), settings, evaluator, rng)
    return {}


DESPA = Method(DespaSettings, solve)
