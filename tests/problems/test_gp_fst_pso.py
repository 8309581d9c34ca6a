import numpy as np
import pytest
from numpy import cos, exp, pi, sin, sqrt

import evoreplica as er
from evoreplica.problems.gp_fst_pso import SUITE, with_optimum_at

PLAIN = {
    "ackley": lambda x: 20 + np.e - 20 * exp(-0.2 * sqrt(x @ x / 2)) - exp(cos(2 * pi * x).mean()),
    "alpine": lambda x: np.abs(x * sin(x) + 0.1 * x).sum(),
    "griewank": lambda x: 1 + x @ x / 4000 - cos(x / sqrt([1, 2])).prod(),
    "michalewicz": lambda x: -sin(x) @ sin([1, 2] * x**2 / pi) ** 20,
    "rastrigin": lambda x: 20 + np.sum(x**2 - 10 * cos(2 * pi * x)),
    "rosenbrock": lambda x: 10 * (x[0] ** 2 - x[1]) ** 2 + (x[0] - 1) ** 2,
    "schwefel": lambda x: 418.9829 * 2 - x @ sin(sqrt(np.abs(x))),
    "vincent": lambda x: sin(10 * np.log(x)).sum(),
    "xin_she_yang_2": lambda x: np.abs(x).sum() * exp(-sin(x**2).sum()),
}
AS_CODED = {
    "griewank": lambda x: 1 + x @ x / 4000 - cos(x / sqrt(2)).prod(),
    "rosenbrock": lambda x: PLAIN["rosenbrock"](x + 1),
    "schwefel": lambda x: PLAIN["schwefel"](x + 420.9687),
}
MINIMA = {"michalewicz": -1.801303, "schwefel": 2.5455e-5, "vincent": -2}


@pytest.mark.parametrize("name", SUITE)
@pytest.mark.parametrize(("variant", "plain"), [("intended", PLAIN), ("code", PLAIN | AS_CODED)])
def test_against_numpy(name, variant, plain):
    problem = er.problem(f"gp_fst_pso/{name}", variant=variant)
    points = np.random.default_rng(0).uniform(*problem.bounds.T, (50, 2))
    assert problem(points) == pytest.approx([plain[name](x) for x in points], abs=1e-10)
    assert problem.f_opt == pytest.approx(MINIMA.get(name, 0), rel=1e-4, abs=1e-12)
    if SUITE[name].movable:
        moved = with_optimum_at(problem, problem.x_opt + 0.25)
        assert moved(points + 0.25) == pytest.approx(problem(points))


def test_the_code_steepens_rosenbrock_and_moves_schwefels_box():
    assert er.problem("gp_fst_pso/rosenbrock", dim=3, variant="code")([0, 0, 1]) == 100
    box = er.problem("gp_fst_pso/schwefel", variant="code").bounds[0]
    assert box == pytest.approx([-920.9687, 79.0313])
