import numpy as np
import pytest

from evoreplica.core import vector_math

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
