"""All 15 functions of CEC 2015, in batches of a population (100) and of a gradient (10)."""

from functools import partial

import numpy as np

import evoreplica as er
from benchmarks.plain_cec2015 import plain_function
from benchmarks.timing import Comparison
from evoreplica.problems.cec2015_instances import generated
from evoreplica.problems.mgpma import GENERATED_SEED

OURS = [er.problem(f"mgpma/c{number}", variant="c") for number in range(1, 16)]
PLAIN = [plain_function(number, generated(number, GENERATED_SEED)) for number in range(1, 16)]


def evaluate(functions: list, batch: int) -> int:
    batches = np.random.default_rng(1).uniform(-100, 100, (30, batch, 10))
    return sum(len(function(points)) for function in functions for points in batches)


COMPARISONS = [
    Comparison(
        f"CEC 2015 in batches of {batch}, plain NumPy",
        "evaluations",
        partial(evaluate, OURS, batch),
        partial(evaluate, PLAIN, batch),
    )
    for batch in (100, 10)
]
