import re
from decimal import Decimal, localcontext

import numpy as np
import pytest
from support import ROOT, SCORED

from evoreplica.core import vector_math
from evoreplica.core.sources import import_closure

PI = 4 * np.arctan(np.longdouble(1))


@pytest.mark.parametrize(
    ("ours", "library", "tolerance"),
    [
        (vector_math.sin_pi, lambda x: np.sin(PI * x), 2e-15),
        (vector_math.cos_2pi, lambda x: np.cos(2 * PI * x), 2e-15),
        (vector_math.sin, np.sin, 3e-15),
        (vector_math.cos, np.cos, 3e-15),
    ],
)
def test_polynomials_match_the_library(ours, library, tolerance):
    x = np.concatenate([np.random.default_rng(0).uniform(-4, 4, 3000), np.arange(-4, 4, 0.25)])
    error = np.array([ours(value) for value in x]) - library(x.astype(np.longdouble))
    assert np.abs(error).max() < tolerance
    assert np.isnan(ours(np.nan))


def exact_tan_pi(x):
    angle = Decimal("3.14159265358979323846264338327950288419716939937510") * x
    terms = [Decimal(1)]
    for power in range(1, 60):
        terms.append(terms[-1] * angle / power)
    return (sum(terms[1::4]) - sum(terms[3::4])) / (sum(terms[::4]) - sum(terms[2::4]))


UNIFORM = np.random.default_rng(0).uniform


@pytest.mark.parametrize(
    ("ours", "exact", "arguments", "ulps"),
    [
        (vector_math.exp, Decimal.exp, [[*UNIFORM(-740, 709, 500), *UNIFORM(-2, 2, 1500)]], 1.1),
        (vector_math.log, Decimal.ln, [[*10 ** UNIFORM(-320, 308, 500), *UNIFORM(0, 2, 1500)]], 1),
        (vector_math.log1p, lambda x: (1 + x).ln(), [UNIFORM(-1, 1, 1500) ** 5], 1.6),
        (vector_math.power, pow, [10 ** UNIFORM(-5, 5, 1000), UNIFORM(-50, 50, 1000)], 1.5),
        (vector_math.tan_pi, exact_tan_pi, [UNIFORM(-0.5, 0.5, 1500)], 2.5),
    ],
)
def test_errors_in_the_last_place(ours, exact, arguments, ulps):
    with localcontext(prec=50):
        for point in zip(*arguments, strict=True):
            truth = exact(*map(Decimal, point))
            unit = Decimal(np.spacing(abs(float(truth))))
            assert abs(Decimal(ours(*point)) - truth) < Decimal(ulps) * unit, point


@pytest.mark.filterwarnings("ignore::RuntimeWarning")
@pytest.mark.parametrize("x", [0.0, 1.0, -1.0, 1e4, -1e4, np.inf, -np.inf, np.nan])
def test_the_ends_of_the_range_are_the_librarys(x):
    ours = [vector_math.exp(x), vector_math.log(x), vector_math.log1p(x)]
    ours += [vector_math.power(abs(x), y) for y in (-1.0, 0.0, 2.0)]
    theirs = [np.exp(x), np.log(x), np.log1p(x), *np.abs(x) ** np.array([-1.0, 0.0, 2.0])]
    np.testing.assert_allclose(ours, theirs, rtol=1e-15)


@pytest.mark.parametrize("key", [about.key for about in SCORED])
def test_no_simulation_calls_the_c_librarys_functions_or_lapack(key):
    names = r"exp\w*|log\w*|pow\w*|a?(?:rc)?(?:sin|cos|tan)\w*|cbrt|linalg(?!.norm)|dot"
    for module in import_closure(f"evoreplica.papers.{key}.simulate"):
        file = ROOT / "src" / f"{module.replace('.', '/')}.py"
        if file.exists():
            assert re.findall(rf"\b(?:np|math)\.(?:{names})\b", file.read_text()) == [], module
