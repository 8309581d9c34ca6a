"""Uniform random search, the control that any optimiser should beat."""

from typing import NamedTuple

import numpy as np

from evoreplica.core.evaluator import BATCH, Evaluator, evaluate, running
from evoreplica.core.method import Measures, Method
from evoreplica.core.random import Rng, scatter


class NoSettings(NamedTuple):
    pass


def solve(evaluator: Evaluator, settings: NoSettings, rng: Rng) -> Measures:
    box = evaluator.objective
    points, values = np.empty((8 * BATCH, len(box.lower))), np.empty(8 * BATCH)
    while running(evaluator):
        scatter(points, box.lower, box.upper, rng)
        evaluate(evaluator, points, values, rng)
    return {}


RANDOM_SEARCH = Method(NoSettings, solve)
