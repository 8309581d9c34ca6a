"""Quasi-Newton searches from uniform starting points."""

from typing import NamedTuple

import numpy as np

from evoreplica.algorithms.local.bfgs import UNLIMITED, Bfgs, Limits, descend, new_bfgs
from evoreplica.algorithms.local.optima import Optima, new_optima, note_search, report
from evoreplica.core.arrays import Floats
from evoreplica.core.evaluator import Evaluator, round_whole, running
from evoreplica.core.jit import kernel
from evoreplica.core.method import Measures, Method
from evoreplica.core.random import Rng
from evoreplica.core.settings import Count
from evoreplica.core.start import sample


class RestartSettings(NamedTuple):
    iterations: Count = 100  # of each search
    converged_only: bool = True  # `optima` leaves out searches that were cut short


@kernel
def restart(
    point: Floats,
    settings: RestartSettings,
    state: Bfgs,
    optima: Optima,
    evaluator: Evaluator,
    rng: Rng,
) -> None:
    limits = Limits(settings.iterations, UNLIMITED, False)
    while running(evaluator):
        sample(evaluator, point, state.probe_values, rng)
        value = descend(point[0], state.probe_values[0], limits, state, evaluator, rng)
        round_whole(evaluator.objective, point[0])
        note_search(optima, point[0], value, settings.converged_only, state, evaluator)


def solve(evaluator: Evaluator, settings: RestartSettings, rng: Rng) -> Measures:
    box = evaluator.objective
    state, optima = new_bfgs(box.lower, box.upper), new_optima(box.lower, box.upper)
    restart(np.zeros_like(state.trial), settings, state, optima, evaluator, rng)
    return report(optima, evaluator)


BFGS_RESTARTS = Method(RestartSettings, solve)
