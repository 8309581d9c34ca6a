import numba
import numpy as np
import pytest
from scipy.optimize import minimize
from support import evaluator_for

import evoreplica as er
from evoreplica.algorithms.local.bfgs import Limits, descend, new_bfgs
from evoreplica.core.random import stream

ROSENBROCK = er.problem("tlde/f7", dim=4)


def descended(limits, upper=10.0):
    evaluator, x = evaluator_for(ROSENBROCK), np.array([-1.2, 0.4, 0.2, 0.3])
    evaluator.objective.upper[0] = upper
    state = new_bfgs(evaluator.objective.lower, evaluator.objective.upper)
    value = descend(x, ROSENBROCK(x), limits, state, evaluator, stream())
    assert value == ROSENBROCK(x)
    return x, evaluator.tally.evaluations, state.outcome.converged


@pytest.mark.parametrize("central", [False, True])
@pytest.mark.parametrize("upper", [10.0, 0.5])
def test_it_ends_where_scipy_does_at_a_like_cost(central, upper):
    bounds = [(-10, upper)] + [(-10, 10)] * 3
    peer = minimize(ROSENBROCK, [0.4] * 4, bounds=bounds, tol=1e-14)
    x, evaluations, converged = descended(Limits(200, central=central), upper)
    assert x == pytest.approx(peer.x, abs=1e-3)
    assert converged
    assert evaluations < 1000


@pytest.mark.parametrize("name", ["c1", "c2"])
def test_central_differences_finish_on_ill_conditioned_functions(name):
    problem = er.problem(f"mgpma/{name}")
    result = er.minimize(problem, method="bfgs-restarts", max_evals=10_000, seed=1)
    assert result.fun - problem.f_opt < 1e-8


def test_a_limit_on_evaluations_is_kept():
    _, evaluations, converged = descended(Limits(100, 37))
    assert 30 < evaluations <= 37
    assert not converged


@pytest.mark.parametrize(("width", "height"), [(1e12, 1e-24), (1.0, 1e-12), (1e-6, 1e12)])
def test_scale_does_not_stop_it(width, height):
    result = er.minimize(
        lambda x: height * (x @ x),
        [(-width, width)] * 5,
        method="bfgs-restarts",
        max_evals=300,
        seed=1,
    )
    assert result.fun < 1e-9 * height * width**2


def single(x):
    return np.float32(np.sum((x - 0.5) ** 2) + 1.0)


@pytest.mark.parametrize(
    ("function", "settings", "tolerance"),
    [
        (single, {}, 2e-3),  # a float32 tells 1 + d^2 from 1 only for d above 3e-4
        (single, {"workers": map}, 2e-3),
        (numba.njit(single), {}, 2e-3),
        (numba.njit(single), {"workers": map}, 2e-3),
        (lambda x: np.array([single(x)]), {}, 2e-3),
        (lambda x: single(x) if x[0] < 4 else np.inf, {}, 2e-3),
        (lambda batch: np.array([*map(single, batch)]), {"vectorized": True}, 2e-3),
        (lambda x: 1e-6 * single(x), {}, 2e-3),
        (lambda x: np.float16(single(x)), {}, 0.1),
    ],
)
def test_the_step_fits_a_short_float(function, settings, tolerance):
    settings = settings | {"method": "bfgs-restarts", "max_evals": 500, "seed": 1}
    result = er.minimize(function, [(-5, 5)] * 5, **settings)
    assert result.x == pytest.approx([0.5] * 5, abs=tolerance)
