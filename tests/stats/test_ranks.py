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


def test_aligned_ranks_keep_ties_that_rounding_would_break():
    ranked = ranks.aligned_ranks(pd.DataFrame([[0.1, 0.2, 0.6], [10.1, 10.2, 10.6]]))
    assert ranked.to_numpy().tolist() == [[1.5, 3.5, 5.5]] * 2


@pytest.mark.slow
def test_on_pure_noise_our_tests_reject_5_percent_and_keels_form_always():
    tests = (
        ranks.friedman,
        ranks.iman_davenport,
        ranks.aligned_friedman,
        lambda scores: ranks.aligned_friedman(scores, as_in_keel=True),
    )
    tables = map(pd.DataFrame, np.random.default_rng(0).normal(size=(800, 15, 5)))
    *ours, keel = np.mean([[test(scores).p_value < 0.05 for test in tests] for scores in tables], 0)
    assert ours == pytest.approx([0.05] * 3, abs=0.02)
    assert keel == 1


def test_unanimous_rankings_get_their_exact_p_value():
    assert ranks.iman_davenport(pd.DataFrame([[1, 2]] * 3)).p_value == 0.25
