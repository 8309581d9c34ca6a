import numpy as np
import pytest

from evoreplica.stats.holm import holm_corrected


@pytest.mark.parametrize("count", [1, 2, 7, 40])
def test_it_equals_statsmodels_with_ties_too(count):
    multitest = pytest.importorskip("statsmodels.stats.multitest")
    p_values = (np.random.default_rng(count).random(count) ** 4).round(2)
    expected = multitest.multipletests(p_values, method="holm")[1]
    assert holm_corrected(p_values).tolist() == expected.tolist()
