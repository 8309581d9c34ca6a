import numpy as np
import pytest
from scipy.spatial.distance import cdist

import evoreplica as er
from evoreplica.algorithms.local.optima import new_optima, note_optimum
from evoreplica.problems.niching import global_optima


def test_a_full_archive_drops_its_worst_and_never_a_better_one():
    optima = new_optima(np.zeros(2), np.ones(2))
    points = np.dstack(np.meshgrid(*[np.linspace(0, 1, 40)] * 2)).reshape(-1, 2)
    values = np.random.default_rng(0).permutation(len(points)).astype(float)
    for point, value in zip(points, values, strict=True):
        note_optimum(optima, point, value)
    assert sorted(optima.values) == list(range(1000))
    assert (optima.x == points[np.argsort(values)[optima.values.astype(int)]]).all()


def test_of_two_points_at_one_optimum_the_better_stays():
    optima = new_optima(np.zeros(1), np.ones(1))
    for x, value in [(0.5, 2.0), (0.5005, 1.0), (0.5001, 3.0)]:
        note_optimum(optima, np.array([x]), value)
    assert (optima.found.rows, optima.x[0, 0], optima.values[0]) == (1, 0.5005, 1.0)


@pytest.mark.parametrize("method", ["bfgs-restarts", "niching-mg-pma"])
def test_both_methods_return_all_twelve_optima_of_the_modified_rastrigin(method):
    result = er.minimize(er.problem("niching/f10"), method=method, max_evals=20_000, seed=1)
    best = result.optima[result.optima_values < 2 + 1e-9]
    assert len(best) == 12
    assert cdist(global_optima("f10"), best).min(axis=1).max() < 1e-6


both_methods = pytest.mark.parametrize("method", ["bfgs-restarts", "niching-mg-pma"])
SQUARE = [(-2, 2)] * 2
CONVEX = {
    "inequality": lambda x: -x.sum() + 100 * max(0.0, x @ x - 1),
    "in small units": lambda x: 1e-9 * (-x.sum() + 1e4 * max(0.0, x @ x - 1)),
    "equality": lambda x: x @ x + 1e4 * abs(x[0] + 2 * x[1] - 1),
    "wall": lambda x: -x.sum() if x @ x < 1 else np.nan,
}
FOUR_MINIMA = {  # at (±1, ±1), or in the corners
    "smooth, with cancellation": lambda x: np.sum(1 - np.cos(x * x - 1)),
    "flat": lambda x: np.sum((x * x - 1) ** 4),
    "single precision": lambda x: np.float32(1 + np.sum((x * x - 1) ** 2)),
    "kinks": lambda x: np.abs(x * x - 1).sum(),
    "uneven kinks": lambda x: np.maximum(3 * (abs(x) - 1), 1 - abs(x)).sum(),
    "corners": lambda x: -x @ x,
}


@both_methods
@pytest.mark.parametrize("name", CONVEX)
def test_a_convex_problem_has_one_optimum_however_many_searches_stall(method, name):
    result = er.minimize(CONVEX[name], SQUARE, method=method, seed=1)
    assert result.optima.tolist() == [result.x.tolist()]
    assert result.optima_values.tolist() == [result.fun]
    assert "stalled" not in result
    options = {"converged_only": False}
    every = er.minimize(CONVEX[name], SQUARE, method=method, seed=1, options=options)
    assert len(every.optima) > 1  # how many stall depends on the processor's rounding of `x @ x`
    assert every.trace.tolist() == result.trace.tolist()


@pytest.mark.parametrize("seed", range(1, 11))
def test_searches_that_creep_along_a_crease_list_its_optimum_once(seed):
    result = er.minimize(CONVEX["equality"], SQUARE, method="niching-mg-pma", seed=seed)
    assert result.optima.tolist() == [result.x.tolist()]


@both_methods
@pytest.mark.parametrize("name", FOUR_MINIMA)
def test_minima_of_every_shape_are_still_listed(method, name):
    optima = er.minimize(FOUR_MINIMA[name], SQUARE, method=method, seed=1).optima
    assert sorted(np.sign(optima).tolist()) == [[-1, -1], [-1, 1], [1, -1], [1, 1]]
    assert np.abs(optima) == pytest.approx(2 if name == "corners" else 1, abs=0.01)
