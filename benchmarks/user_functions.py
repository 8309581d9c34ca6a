"""A user's 30-D sphere as a numba, a Python and a vectorised function, with 100 members.

Ours is JADE through `minimize`. The function is cheap, so the rates show what each library adds.
The peers are minionpy's JADE, pygmo's jDE, which takes no batches, and fcmaes's DE in C++.
"""

from collections.abc import Callable
from functools import partial
from typing import Any

import minionpy
import numba
import numpy as np
import pygmo
from fcmaes import decpp
from scipy.optimize import Bounds

import evoreplica as er
from benchmarks.timing import Comparison

Function = Callable[..., Any]

BUILT_IN = er.problem("tlde/f1")
SIZE, BUDGET = 100, 100_000


@numba.njit
def compiled(x: np.ndarray) -> float:
    total = 0.0
    for coordinate in x:
        total += coordinate**2
    return total


def plain(x: np.ndarray) -> float:
    return x @ x


def vectorised(batch: np.ndarray) -> np.ndarray:
    return np.einsum("ij,ij->i", batch, batch)


def ours(function: Function) -> int:
    settings = {"method": "jade", "max_evals": BUDGET, "seed": 1}
    return er.minimize(
        function, BUILT_IN.bounds, vectorized=function is vectorised, **settings
    ).nfev


def with_pygmo(function: Function) -> int:
    class Sphere:
        def fitness(self, x: np.ndarray) -> tuple[float]:
            return (function(x),)

        def get_bounds(self) -> tuple[np.ndarray, ...]:
            return tuple(BUILT_IN.bounds.T)

    jde = pygmo.sade(BUDGET // SIZE - 1, variant=7, variant_adptv=1, ftol=0, xtol=0, seed=1)
    population = pygmo.population(Sphere(), SIZE, seed=1)
    return pygmo.algorithm(jde).evolve(population).problem.get_fevals()


def with_fcmaes(function: Function) -> int:
    settings = {"bounds": Bounds(*BUILT_IN.bounds.T), "rg": np.random.default_rng(1)}
    if function is not vectorised:
        return decpp.minimize(function, popsize=SIZE, max_evaluations=BUDGET, **settings).nfev
    search = decpp.DE_C(BUILT_IN.dim, popsize=SIZE, **settings)
    for _ in range(BUDGET // SIZE):
        search.tell(function(search.ask()))
    return BUDGET


def with_minionpy(function: Function) -> int:
    def on_lists(rows: list[list[float]]) -> list[float]:
        batch = np.array(rows)
        return function(batch).tolist() if function is vectorised else list(map(function, batch))

    options = {"population_size": SIZE, "minimum_population_size": SIZE, "x_tol": 0.0}
    bounds = [tuple(pair) for pair in BUILT_IN.bounds.tolist()]
    return minionpy.JADE(on_lists, bounds, maxevals=BUDGET, seed=1, options=options).optimize().nfev


def beside(title: str, function: Function, peer: Function, target: float) -> Comparison:
    return Comparison(
        title, "evaluations", partial(ours, function), partial(peer, function), target
    )


COMPARISONS = [
    beside("A numba function, our built-in one", compiled, lambda _: ours(BUILT_IN), 0.5),
    beside("A numba function, pygmo", compiled, with_pygmo, 1),
    beside("A numba function, fcmaes", compiled, with_fcmaes, 1),
    beside("A numba function, minionpy", compiled, with_minionpy, 1),
    beside("A Python function, pygmo", plain, with_pygmo, 1),
    beside("A Python function, fcmaes", plain, with_fcmaes, 1),
    beside("A Python function, minionpy", plain, with_minionpy, 1),
    beside("A vectorised function, fcmaes", vectorised, with_fcmaes, 1),
    beside("A vectorised function, minionpy", vectorised, with_minionpy, 1),
]
