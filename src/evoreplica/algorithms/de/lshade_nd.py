"""LSHADE-ND (Sallam, Sarker, Essam and Elsayed, 2015): L-SHADE with a neurodynamic search."""

import math
from typing import NamedTuple

import numpy as np

from evoreplica.algorithms.de import operators
from evoreplica.algorithms.de import shade as core
from evoreplica.algorithms.de.operators import PopulationSize
from evoreplica.algorithms.de.shade import ArchiveRate, MemorySize, Shade
from evoreplica.core.arrays import Floats, Ints, copy, sort_indices
from evoreplica.core.evaluator import Evaluator, evaluate, running
from evoreplica.core.jit import kernel
from evoreplica.core.method import Measures, Method
from evoreplica.core.random import Rng, integer, uniform
from evoreplica.core.settings import Probability

_SMALLEST, _LEAST_MEMORY = 4, 5
_STEPS, _PROBE, _STEEPEST = 20, 0.01, 100.0
_LEAST_CHANCE = 0.01
_TERMINAL = -1.0  # a memory slot that gives CR = 0 for good


class LshadeNdSettings(NamedTuple):
    population_size: PopulationSize = 180  # at the start; it ends at 4
    H: MemorySize = 100  # at the start; it ends at 5
    p: Probability = 0.11
    archive_rate: ArchiveRate = 1.4


class Trajectory(NamedTuple):
    x: Floats  # the start, then each iterate
    values: Floats
    order: Ints
    probes: Floats
    slopes: Floats


@kernel
def follow_slope(path: Trajectory, start_value: float, evaluator: Evaluator, rng: Rng) -> None:
    """As in the authors' program, every difference is taken against the starting value."""
    box, g, dim = evaluator.objective, path.slopes, len(path.slopes)
    for step in range(_STEPS):
        z = path.x[step]
        for j in range(dim):
            copy(z, path.probes[j])
            path.probes[j, j] = min(z[j] + _PROBE, box.upper[j])
        evaluate(evaluator, path.probes, g, rng)
        for j in range(dim):
            g[j] = (g[j] - start_value) / _PROBE if math.isfinite(g[j] - start_value) else 0.0
        for j in range(dim):
            if abs(g[j]) > _STEEPEST:
                total = 0.0
                for slope in g:
                    total += abs(slope)
                g[j] = _STEEPEST * (g[j] / total) if total < np.inf else 0.0
            projected = min(max(z[j] - g[j], box.lower[j]), box.upper[j])
            path.x[step + 1, j] = z[j] + (1.0 - 1.0 / math.e) * (projected - z[j])
    evaluate(evaluator, path.x, path.values, rng)


@kernel
def neurodynamic_step(shade: Shade, path: Trajectory, evaluator: Evaluator, rng: Rng) -> bool:
    """From the best member. Its five best points challenge the five best. True if the start won."""
    x, values = shade.population
    copy(x[shade.ranking[0]], path.x[0])
    follow_slope(path, values[shade.ranking[0]], evaluator, rng)
    for step in range(len(path.order)):
        path.order[step] = step
    sort_indices(path.order, path.values)
    for place in range(min(5, shade.sizes.members)):
        step, member = path.order[place], shade.ranking[place]
        if path.values[step] < values[member]:
            copy(path.x[step], x[member])
            values[member] = path.values[step]
    return bool(path.order[0] == 0)


@kernel
def run_generation(
    shade: Shade, settings: LshadeNdSettings, evaluator: Evaluator, rng: Rng
) -> None:
    population, trials, size = shade.population, shade.trials, shade.sizes.members
    elite, cauchy_rates = shade.ranking[: core.elite_size(shade, settings.p, 2)], uniform(rng) < 0.2
    for i in range(size):
        slot = integer(rng, shade.sizes.memory)
        trials.F[i] = core.draw_F(shade, slot, 0.1, rng)
        if shade.memory_CR[slot] == _TERMINAL:
            trials.CR[i] = 0.0
        elif cauchy_rates:
            trials.CR[i] = operators.draw_factor(rng, shade.memory_CR[slot], 0.1, True)
        else:
            trials.CR[i] = core.draw_CR(shade, slot, rng)
        core.mutate(shade, i, population.x, elite, rng)
    core.cross_and_evaluate(shade, population.x, evaluator, rng)
    for i in range(size):
        if shade.gains[i] > 0.0:
            core.archive(shade, population.x[i], settings.archive_rate, rng)
            operators.replace_member(population, i, trials, i)
    CR = core.weighted_mean(trials.CR, shade, True)
    is_terminal = (
        np.isnan(CR) or shade.memory_CR[shade.sizes.slot % shade.sizes.memory] == _TERMINAL
    )
    core.remember(shade, _TERMINAL if is_terminal else CR)


@kernel
def evolve(
    shade: Shade, path: Trajectory, settings: LshadeNdSettings, evaluator: Evaluator, rng: Rng
) -> None:
    core.add_members(shade, settings.population_size, evaluator, rng)
    iteration, chance, last_drop = 0, 1.0, 0.0
    while running(evaluator):
        iteration += 1
        before = evaluator.tally.best
        if core.progress(evaluator) < 2 / 3 and uniform(rng) < chance:
            start_won = neurodynamic_step(shade, path, evaluator, rng)
            if iteration >= 3:
                chance = _LEAST_CHANCE if start_won else max(_LEAST_CHANCE, last_drop)
        else:
            run_generation(shade, settings, evaluator, rng)
        last_drop = (
            (before - evaluator.tally.best) / abs(before) if 0 < abs(before) < np.inf else 0.0
        )
        tau = core.progress(evaluator)
        size = core.interpolate(settings.population_size, _SMALLEST, tau)
        core.shrink(shade, size, settings.archive_rate, shade.gains, rng)
        shade.sizes.memory = core.interpolate(settings.H, min(settings.H, _LEAST_MEMORY), tau)


def solve(evaluator: Evaluator, settings: LshadeNdSettings, rng: Rng) -> Measures:
    dim, points = len(evaluator.best_x), _STEPS + 1
    shade = core.new_shade(evaluator, settings.population_size, settings.archive_rate, settings.H)
    path = Trajectory(
        np.zeros((points, dim)),
        np.zeros(points),
        np.arange(points),
        np.zeros((dim, dim)),
        np.zeros(dim),
    )
    evolve(shade, path, settings, evaluator, rng)
    return {}


LSHADE_ND = Method(LshadeNdSettings, solve)
