import numpy as np
import pytest
from numpy import cos, e, exp, pi, sin, sqrt, tan

import evoreplica as er
from evoreplica.problems.ga_tuning import SUITE

# Worked by hand from Table 1: a point, the value there, and the value at the printed optimum.
BY_HAND = {
    "Ackley": ([3, 3, 3], 20 - 20 * exp(-0.06), 0),
    "Alpine": ([pi / 2, -pi], 1.1 * pi / 2 + 0.1 * pi, 0),
    "Aluffi-Pentini": ([2, 4], 4 - 2 + 0.2 + 8, -0.3523860738),
    "Booth": ([2, -1], 49 + 4, 0),
    "Colville": ([2, 3, -1, 4], 4900 + 1 + 810 + 4 + 40.4 + 9 + 118.8, 0),
    "Easom": ([pi + 1, pi - 2], -cos(1) * cos(2) * exp(-5), -1),
    "exponential": ([1, -1, 0.5], -exp(-1.125), -1),
    "Goldstein-Price": ([1.8, 0.2], 84, 3),
    "Hosaki": ([1, 3], (1 - 8 + 7 - 7 / 3 + 1 / 4) * 9 / e**3, -2.3458115761),
    "Leon": ([0.5, 1], 56.25 + 0.25, 0),
    "Matyas": ([1, 2], 1.3 - 0.96, 0),
    "Mexican-hat": ([7, 0], -20 * sin(5.1) / 5.1, -200 * sin(0.1)),
    "Miele-Cantrell": ([0.5, 0, 0.5, -1], 1 / e**2 + 100 / 64 + tan(1.5) ** 4 + 1 / 256, 0),
    "Rosenbrock": ([2, 3, 1], 100 + 1 + 6400 + 4, 0),
    "Schwefel": ([1, 2, -4], 1 + 9 + 1, 0),
    "sphere": ([1, sqrt(2), 3], 12, 0),
}


@pytest.mark.parametrize("name", SUITE)
def test_values_by_hand(name):
    point, value, minimum = BY_HAND[name]
    problem = er.problem(f"ga_tuning/{name}", dim=len(point))
    assert problem(point) == pytest.approx(value, rel=1e-12)
    assert problem.f_opt == pytest.approx(minimum, abs=1e-9)


@pytest.mark.parametrize("name", SUITE)
def test_only_colville_and_hosaki_go_below_their_printed_minimum(name):
    problem = er.problem(f"ga_tuning/{name}")
    lowest = er.minimize(problem, max_evals=20_000, seed=0).fun
    assert (lowest < problem.f_opt - 1e-9) == (name in ("Colville", "Hosaki"))
    assert np.all(np.clip(problem.x_opt, *problem.bounds.T) == problem.x_opt)
