"""How a run begins: with the point that the user gave, if any, and otherwise at random."""

import numpy as np

from evoreplica.core.arrays import Floats, copy
from evoreplica.core.evaluator import Evaluator, evaluate
from evoreplica.core.jit import inlined, kernel
from evoreplica.core.random import Rng, scatter


@inlined
def place_start(evaluator: Evaluator, points: Floats) -> bool:
    """Make the start the first row, if these are the run's first points."""
    is_due = len(evaluator.start) > 0 and evaluator.tally.evaluations == 0 and len(points) > 0
    if is_due:
        copy(evaluator.start, points[0])
    return is_due


@kernel
def sample(evaluator: Evaluator, points: Floats, values: Floats, rng: Rng) -> None:
    """Fill the rows with uniform points of the box, led by the start, and evaluate them."""
    scatter(points, evaluator.objective.lower, evaluator.objective.upper, rng)
    place_start(evaluator, points)
    evaluate(evaluator, points, values, rng)


def evaluate_start(evaluator: Evaluator, rng: Rng) -> None:
    """For a method whose members cannot stand for just any point."""
    if len(evaluator.start) and not evaluator.tally.evaluations:
        sample(evaluator, np.empty((1, len(evaluator.start))), np.empty(1), rng)
