"""One default FST-PSO solve of the surrogate (3 - x2)^2 + x1^2 on [-30, 30]^2."""

import contextlib
import io

import numpy as np
from fstpso import FuzzyPSO

from benchmarks.timing import Comparison
from evoreplica.algorithms.stack_gp import generational, loss, programs
from evoreplica.algorithms.stack_gp.programs import ADD, DUP, MULTIPLY, PUSH, SUBTRACT, SWAP
from evoreplica.core.evaluator import new_evaluator
from evoreplica.core.problem import compiled_objective
from evoreplica.core.random import stream
from evoreplica.problems.gp_fst_pso import problem

GENES = [PUSH, SUBTRACT, DUP, MULTIPLY, SWAP, DUP, MULTIPLY, ADD]


def ours() -> int:
    """As the GP calls it, from a tournament; each solve also costs one true evaluation."""
    entrants, rng = programs.new_programs(1), stream(1)
    entrants["length"], entrants["constants"][0, 0] = len(GENES), 3
    entrants["operations"][0, : len(GENES)] = GENES
    judge = loss.new_judge(
        new_evaluator(compiled_objective(problem("ackley")), 2**62), None, 0, rng
    )
    generational.hold_tournaments(entrants, programs.new_programs(2500), judge, rng)
    assert np.allclose(judge.solver.swarm.best_x, [0, 3], atol=0.1)
    return judge.counts.solves


def package() -> int:
    with contextlib.redirect_stdout(io.StringIO()):
        optimiser = FuzzyPSO()
        optimiser.set_search_space([[-30, 30]] * 2)
        optimiser.set_fitness(lambda x: (3 - x[1]) ** 2 + x[0] ** 2, skip_test=True)
        optimiser.solve_with_fstpso()
    return 1


COMPARISONS = [Comparison("FST-PSO, the `fst-pso` package", "solves", ours, package, 3000)]
