import itertools

import numpy as np
import pytest

import evoreplica as er
from evoreplica.problems.forking_ga import FM_TARGET, SUITE

HALF_STEP = 100 / (2**22 - 1)


@pytest.mark.parametrize(
    ("name", "x", "value"),
    [
        ("f6", [1, 1], 0.9737845308),
        ("f6", [HALF_STEP] * 2, 1.138006e-9),
        ("f6", [HALF_STEP, 3 * HALF_STEP], 5.690029e-9),
        ("f7", [1, 1], 1.2279953847),
        ("f7", [HALF_STEP] * 2, 0.00585644),
        ("f_fms", [0] * 6, 31.0140469181),
        ("f_fms", [1] * 6, 93.1153136881),
        ("f_griewank", [1] * 5, 0.7289064143),
        ("f_griewank", [0, 0, 0, 0, 0.1], 0.00100233),
        ("f_ripple", [0.3] * 5, -5.0435222376),
        ("f_non_ripple", [0.3] * 5, -4.5850202160),
    ],
)
def test_check_values(name, x, value):
    problem = er.problem(f"forking_ga/{name}")
    assert problem(x) == pytest.approx(value, rel=5e-6 if abs(value) < 0.1 else 1e-9)
    assert problem([x] * 7).tolist() == [problem(x)] * 7


@pytest.mark.parametrize("name", SUITE)
def test_optimum(name):
    problem = er.problem(f"forking_ga/{name}")
    assert problem(problem.x_opt) == pytest.approx(problem.f_opt, abs=1e-12)


def test_the_fm_sound_has_eight_optima():
    signs = np.array(list(itertools.product([1, -1], repeat=6)))
    assert (er.problem("forking_ga/f_fms")(signs * FM_TARGET) < 1e-9).sum() == 8
