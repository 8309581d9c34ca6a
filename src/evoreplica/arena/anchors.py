"""Optimisers from other packages, in the form that a user's own method takes too."""

import warnings
from collections.abc import Callable
from typing import Any

import numpy as np

from evoreplica.core.arrays import Floats

Function = Callable[[Floats], Any]


def scipy_de(fun: Function, bounds: Floats, max_evals: int, seed: int) -> None:
    """SciPy's defaults, vectorised, without polishing, restarted if the population collapses."""
    from scipy.optimize import differential_evolution

    generator = np.random.default_rng(seed)
    while True:
        differential_evolution(
            lambda columns: fun(np.clip(columns.T, bounds[:, 0], bounds[:, 1])),
            bounds,
            maxiter=max_evals,
            tol=0,
            polish=False,
            vectorized=True,
            updating="deferred",
            rng=generator,
        )


def cma_es(fun: Function, bounds: Floats, max_evals: int, seed: int) -> None:
    """The `cmaes` package in the unit cube: sigma 0.3, uniform starts, the population doubling."""
    from cmaes import CMA

    generator, (lower, upper), size = np.random.default_rng(seed), bounds.T, None
    cube = np.tile([0.0, 1.0], (len(bounds), 1))
    while True:
        start, own_seed = generator.random(len(bounds)), int(generator.integers(2**32))
        optimiser = CMA(start, 0.3, cube, seed=own_seed, population_size=size)
        with warnings.catch_warnings(action="ignore", category=RuntimeWarning):  # from inf - inf
            while not optimiser.should_stop():
                points = np.array([optimiser.ask() for _ in range(optimiser.population_size)])
                values = fun(np.minimum(lower + points * (upper - lower), upper))
                optimiser.tell(list(zip(points, values, strict=True)))
        size = 2 * optimiser.population_size


ANCHORS = {"scipy-de": scipy_de, "cma-es": cma_es}
