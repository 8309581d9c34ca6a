"""30-D Rastrigin with NP = 100. Ours goes through the public `minimize`."""

from functools import partial

import numpy as np
import pygmo
from scipy.optimize import differential_evolution

import evoreplica as er
from benchmarks.timing import Comparison

RASTRIGIN = er.problem("tlde/f9")
GENERATIONS = 1000


def ours(method: str) -> int:
    return er.minimize(RASTRIGIN, method=method, max_evals=100 * (GENERATIONS + 1), seed=1).nfev


def pygmo_jde() -> int:
    population = pygmo.population(pygmo.rastrigin(30), 100, seed=1)
    jde = pygmo.sade(GENERATIONS, variant=7, variant_adptv=1, ftol=0, xtol=0, seed=1)
    return pygmo.algorithm(jde).evolve(population).problem.get_fevals()


def scipy_de() -> int:
    result = differential_evolution(
        lambda x: np.sum(x**2 - 10 * np.cos(2 * np.pi * x) + 10, axis=0),
        RASTRIGIN.bounds,
        strategy="rand1bin",
        maxiter=GENERATIONS,
        init=np.random.default_rng(1).uniform(-5.12, 5.12, (100, 30)),
        mutation=0.5,
        recombination=0.9,
        tol=0,
        polish=False,
        vectorized=True,
        updating="deferred",
        rng=1,
    )
    return 100 * (result.nit + 1)


COMPARISONS = [
    Comparison("jDE, pygmo's `sade`", "evaluations", partial(ours, "jde"), pygmo_jde, 6),
    Comparison("DE, SciPy's vectorised DE", "evaluations", partial(ours, "de"), scipy_de, 40),
]
