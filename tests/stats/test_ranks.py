import numpy as np
import pandas as pd
import pytest
from scipy import stats

from evoreplica.stats import ranks


def test_friedman_matches_scipy_with_ties():
    scores = pd.DataFrame(np.random.default_rng(0).integers(0, 4, (12, 5)))
    assert ranks.friedman(scores) == pytest.approx(stats.friedmanchisquare(*scores.T.to_numpy()))


def test_pairwise_p_values_by_hand():
    p_values = ranks.pairwise_p_values(pd.DataFrame([[1, 2, 3]] * 8, columns=list("abc")))
    assert p_values.loc["a", "c"] == pytest.approx(3 * 2 * stats.norm.sf(4))
    assert p_values.loc["a", "b"] == pytest.approx(2 * 2 * stats.norm.sf(2))


def test_all_tied_scores_show_no_difference():
    scores = pd.DataFrame(np.ones((5, 3)))
    assert ranks.friedman(scores) == (0, 1)
    assert (ranks.pairwise_p_values(scores) == 1).all(axis=None)


def test_a_missing_score_is_named():
    scores = pd.DataFrame({"a": [1, 2], "b": [1, np.nan]}, index=["f1", "f2"])
    with pytest.raises(ValueError, match="no score for b on f2"):
        ranks.pairwise_p_values(scores)
