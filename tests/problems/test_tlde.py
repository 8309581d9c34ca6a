import numpy as np
import pandas as pd
import pytest
from numpy import cos, pi, sin
from optproblems import cec2005
from support import reference

import evoreplica as er
from evoreplica.papers.tlde.tables import CEC_BIAS

INDEX = np.arange(1, 31)


def penalty(x, edge):
    return np.sum(100 * np.maximum(np.abs(x) - edge, 0) ** 4)


def plain_f12(x):
    y = 1 + (x + 1) / 4
    chain = np.sum((y[:-1] - 1) ** 2 * (1 + 10 * sin(pi * y[1:]) ** 2))
    return pi / 30 * (10 * sin(pi * y[0]) ** 2 + chain + (y[-1] - 1) ** 2) + penalty(x, 10)


def plain_f13(x):
    chain = np.sum((x[:-1] - 1) ** 2 * (1 + sin(3 * pi * x[1:]) ** 2))
    tail = (x[-1] - 1) ** 2 * (1 + sin(2 * pi * x[-1]) ** 2)
    return 0.1 * (sin(3 * pi * x[0]) ** 2 + chain + tail) + penalty(x, 5)


PLAIN = {
    "f1": lambda x: x @ x,
    "f2": lambda x: np.abs(x).sum() + np.abs(x).prod(),
    "f3": lambda x: np.abs(x).max(),
    "f4": lambda x: np.sum(np.cumsum(x) ** 2),
    "f5": lambda x: np.sum(np.floor(x + 0.5) ** 2),
    "f7": lambda x: np.sum(100 * (x[1:] - x[:-1] ** 2) ** 2 + (x[:-1] - 1) ** 2),
    "f8": lambda x: 418.9829 * 30 - x @ sin(np.sqrt(np.abs(x))),
    "f9": lambda x: np.sum(x**2 - 10 * cos(2 * pi * x) + 10),
    "f10": lambda x: (
        20 + np.e - 20 * np.exp(-0.2 * np.sqrt(x @ x / 30)) - np.exp(cos(2 * pi * x).mean())
    ),
    "f11": lambda x: 1 + x @ x / 4000 - cos(x / np.sqrt(INDEX)).prod(),
    "f12": plain_f12,
    "f13": plain_f13,
}


def sample_points(problem):
    """Across the box, and nearer and nearer to the optimum."""
    far = np.random.default_rng(0).uniform(*problem.bounds.T, (21, problem.dim))
    return problem.x_opt + (far - problem.x_opt) * np.logspace(0, -4, 21)[:, None]


@pytest.mark.parametrize("name", PLAIN)
def test_classic_functions_match_numpy(name):
    problem = er.problem(f"tlde/{name}")
    points = sample_points(problem)
    expected = [PLAIN[name](x) for x in points]
    assert problem(points) == pytest.approx(expected, rel=1e-11, abs=1e-11)


def test_f6_adds_one_uniform_draw():
    noise = er.problem("tlde/f6")(np.full((2000, 30), 0.5)) - INDEX.sum() / 16
    assert 0 <= noise.min() < 0.05
    assert 0.95 < noise.max() < 1


@pytest.mark.parametrize("name", CEC_BIAS)
def test_official_check_values(name):
    rows = pd.read_csv(reference("tlde/cec2005/check_values.csv")).set_index("function").loc[name]
    ours = er.problem(f"tlde/{name}")(rows.drop(columns="value").to_numpy()) + CEC_BIAS[name]
    assert ours == pytest.approx(rows["value"].to_numpy(), rel=1e-10)


@pytest.mark.parametrize(("number", "name"), list(enumerate(CEC_BIAS, start=6)))
def test_cec_functions_match_optproblems(number, name):
    problem, peer = er.problem(f"tlde/{name}"), getattr(cec2005, f"F{number}")(30)
    points = sample_points(problem)
    expected = [peer.objective_function(list(x)) for x in points]
    assert problem(points) + CEC_BIAS[name] == pytest.approx(expected, rel=1e-10)


@pytest.mark.parametrize("name", [*PLAIN, *CEC_BIAS])
def test_optimum_and_independence_of_the_batch(name):
    problem = er.problem(f"TLDE/{name.upper()}")
    assert problem(problem.x_opt) == pytest.approx(problem.f_opt, abs=1e-10)
    points = sample_points(problem)
    assert problem(points).tolist() == [problem(x) for x in points]


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: er.problem("tlde/f21"), "unknown function 'f21'; choose from: f1, f2"),
        (lambda: er.problem("tdle/f1"), "unknown paper 'tdle'; choose from: .*tlde"),
        (lambda: er.problem("f1"), "<paper>/<function>"),
        (lambda: er.problem("tlde/f14", dim=20), "dim=10, 30 and 50 only"),
        (lambda: er.problem("tlde/f1", dims=3), "unknown option 'dims'; choose from: dim"),
        (lambda: er.problem("tlde/f1")([1, 2]), "length 30"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(ValueError, match=message):
        call()
