"""GENESIS 5.0 (Grefenstette, 1990) with elitism: a generational GA with scaled proportions."""

from typing import Annotated, NamedTuple

import numpy as np
from pydantic import Field

from evoreplica.algorithms.forking import strings
from evoreplica.algorithms.forking.deme import (
    PENDING,
    Blocks,
    Deme,
    Workspace,
    admit_start,
    evaluate_pending,
    move_row,
    new_workspace,
    refill,
)
from evoreplica.algorithms.forking.forking import PATIENCE
from evoreplica.algorithms.forking.strings import Bits
from evoreplica.algorithms.forking.variants import Size
from evoreplica.algorithms.ga.selection import (
    Sampling,
    Weighting,
    Wheel,
    new_wheel,
    sample_universally,
)
from evoreplica.core.arrays import Floats
from evoreplica.core.evaluator import Evaluator, running
from evoreplica.core.jit import kernel
from evoreplica.core.method import Measures, Method
from evoreplica.core.random import Rng, gap_scale
from evoreplica.core.settings import Probability
from evoreplica.core.start import evaluate_start


class GenesisSettings(NamedTuple):
    population_size: Size = 50
    crossover_rate: Probability = 0.6
    flip_rate: Probability = 0.02  # the original's mutation rate redraws a bit, so flips half
    scaling_window: Annotated[int, Field(ge=1, le=100_000)] = 5
    bits: Bits = 20


class GenesisState(NamedTuple):
    deme: Deme  # the new generation's rows, then the old one's
    wheel: Wheel
    recent_worst: Floats
    work: Workspace


@kernel
def weigh(wheel: Wheel, values: Floats, recent_worst: Floats, generation: int) -> None:
    """In proportion to the margin over the worst value of the last few generations."""
    worst, total = -np.inf, 0.0
    for value in values:
        worst = max(worst, value) if value < np.inf else worst
    recent_worst[generation % len(recent_worst)] = worst
    for value in recent_worst:
        worst = max(worst, value)
    baseline = worst + 1e-4 * abs(worst)
    for i in range(len(values)):
        total += baseline - values[i] if values[i] < np.inf else 0.0
        wheel.edges[i] = total
    if not 0.0 < total < np.inf:
        for i in range(len(values)):
            wheel.edges[i] = i + 1.0


@kernel
def vary(state: GenesisState, settings: GenesisSettings, rng: Rng) -> None:
    """Mutation comes before crossover. A string that neither changed keeps its value."""
    deme, size, scale = state.deme, settings.population_size, gap_scale(settings.flip_rate)
    for i in range(size):
        move_row(deme, int(size + np.int64(state.wheel.picks[i])), i)
        strings.flip_bits(deme.strings[i], settings.bits, scale, rng)
    for pair in range(int(settings.crossover_rate * size / 2)):
        strings.cross_two_point(
            deme.strings[2 * pair], deme.strings[2 * pair + 1], settings.bits, rng
        )
    for i in range(size):
        if not strings.same(deme.strings[i], deme.strings[size + np.int64(state.wheel.picks[i])]):
            strings.decode(deme.strings[i], deme.grid, deme.x[i])
            deme.values[i] = PENDING


@kernel
def preserve_elite(deme: Deme, size: int) -> None:
    elite = size + int(deme.values[size:].argmin())
    for i in range(size):
        if strings.same(deme.strings[i], deme.strings[elite]):
            return
    move_row(deme, elite, size - 1)


@kernel
def evolve(state: GenesisState, settings: GenesisSettings, evaluator: Evaluator, rng: Rng) -> None:
    deme, size, generation, idle = state.deme, settings.population_size, 0, 0
    admit_start(deme, evaluator)
    refill(deme, size, state.work, evaluator, rng)
    while running(evaluator) and idle < PATIENCE:
        trials = evaluator.tally.evaluations
        for i in range(size):
            move_row(deme, i, size + i)
        weigh(state.wheel, deme.values[size:], state.recent_worst, generation)
        sample_universally(state.wheel, rng)
        vary(state, settings, rng)
        preserve_elite(deme, size)
        evaluate_pending(deme, state.work, evaluator, rng)
        generation += 1
        idle = idle + 1 if evaluator.tally.evaluations == trials else 0


def solve(evaluator: Evaluator, settings: GenesisSettings, rng: Rng) -> Measures:
    size, box, dim = settings.population_size, evaluator.objective, len(evaluator.best_x)
    rows = new_workspace(2 * size, dim)
    grid = strings.grid_over(box.lower, box.upper, settings.bits)
    no_blocks = Blocks(np.zeros((0, dim)), np.zeros((0, dim)))
    state = GenesisState(
        Deme(grid, no_blocks, np.zeros(1, dtype=np.int64), rows.strings, rows.x, rows.values),
        new_wheel(Weighting.FPS, 2.0, Sampling.SUS, size, size),
        np.full(settings.scaling_window, -np.inf),
        new_workspace(size, dim),
    )
    evaluate_start(evaluator, rng)
    evolve(state, settings, evaluator, rng)
    return {}


GENESIS = Method(GenesisSettings, solve)
