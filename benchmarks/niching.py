"""Compositions of the CEC 2013 niching suite, beside ioh's C++ on the same batches."""

from functools import partial

import ioh
import numpy as np

import evoreplica as er
from benchmarks.timing import Comparison

OURS = {number: er.problem(f"niching/f{number}") for number in range(11, 21)}
THEIRS = {
    number: ioh.iohcpp.problem.CEC2013.create(1100 + number, 1, problem.dim)
    for number, problem in OURS.items()
}


def evaluate(functions: dict, batch: int) -> int:
    generator, count = np.random.default_rng(1), 0
    for number, function in functions.items():
        for points in generator.uniform(-5, 5, (1000 // batch, batch, OURS[number].dim)):
            count += len(function(points))
    return count


COMPARISONS = [
    Comparison(
        "CEC 2013 compositions in batches of 100, ioh",
        "evaluations",
        partial(evaluate, OURS, 100),
        partial(evaluate, THEIRS, 100),
        8,
    )
]
