"""Uniform random search, the control that any optimiser should beat."""

from typing import NamedTuple

import numpy as np

from evoreplica.core.evaluator import BATCH, Evaluator, running
from evoreplica.core.method import Measures, Method
from evoreplica.core.random import Rng
from evoreplica.core.start import sample


class NoSettings(NamedTuple):
    pass


def solve(evaluator: Evaluator, settings: NoSettings, rng: Rng) -> Measures:
    points, values = np.empty((8 * BATCH, len(evaluator.best_x))), np.empty(8 * BATCH)
    while running(evaluator):
        sample(evaluator, points, values, rng)
    return {}


RANDOM_SEARCH = Method(NoSettings, solve)
