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
