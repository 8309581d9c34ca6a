"""Small cases of the estimates and tests, worked by hand."""

import numpy as np
import pandas as pd
import pytest

from evoreplica.stats import intervals, ranks, rehearsal, standard, verdicts
from evoreplica.stats.effects import normal
from evoreplica.stats.intervals import Estimate
from evoreplica.stats.runs import against_reference
from evoreplica.stats.standard import Case


def test_the_aligned_friedman_statistic():
    # Aligned: (-1, 1) and (-2, 2), so the ranks are (2, 3) and (1, 4). Columns sum to 3 and 7, and
    # rows to 5 and 5. T = (9 + 49 - 50) / (30 - 50 / 2).
    scores = pd.DataFrame({"a": [1, 10], "b": [3, 14]})
    assert ranks.aligned_friedman(scores).statistic == pytest.approx(8 / 5)


def test_a_factor_scales_both_ends_of_an_interval():
    assert Estimate(2, 1, 4, 9).times(10)[:4] == (20, 10, 40, 9)


def test_the_bootstrap_of_none_one_and_two_values():
    assert np.isnan(intervals.bootstrap(np.mean, []).value)
    assert intervals.bootstrap(np.mean, [7]).value == 7
    assert intervals.bootstrap(np.mean, [0, 2])[:4] == (1, 0, 2, 2)


def test_a_difference_below_the_printed_digits_is_called_a_tie():
    assert Case(normal(0.2, 0.01), resolution=0.5).doubt() == "That is a tie."
    assert "too small" in Case(normal(0.7, 1), resolution=0.5).doubt()


@pytest.mark.parametrize(("higher", "best"), [(False, [True, False]), (True, [False, True])])
def test_the_best_mean_is_marked(higher, best):
    runs = pd.DataFrame({"problem": "f", "algorithm": list("aabb"), "value": [1, 2, 3, 4]})
    assert against_reference(runs, "a", higher)["best"].tolist() == best


def test_the_statistic_of_iman_and_davenport():
    # Mean ranks 1, 7/3 and 8/3 give chi-squared 14/3, and F = 2 (14/3) / (6 - 14/3).
    scores = pd.DataFrame({"a": [1, 1, 1], "b": [2, 2, 3], "c": [3, 3, 2]})
    assert ranks.iman_davenport(scores).statistic == pytest.approx(7)


def test_the_ratio_of_means_and_costs_compared_by_it():
    assert intervals.ratio_of_means([2, 4], [6, 6]).value == 0.5
    sides = rehearsal.bare_means([np.array([-1.0, -3.0])], [np.array([-4.0, -4.0])])
    assert [side.value for side in sides] == pytest.approx([-np.log(2), -np.log(4)])


def test_two_runs_are_the_fewest_that_a_median_is_judged_on():
    found = [verdicts.median(sample, "1.5", 30) for sample in ([1], [1, 2])]
    assert found == ["not_comparable", "agrees"]


def test_no_run_of_four_lies_over_one_and_a_half_deviations_from_their_mean():
    """So one of our two is beyond: the most extreme of six is ours in a third of all cases."""
    assert verdicts._p_of_range(np.array([1.4, 1.6]), 0, 0, 4, 1.0) == pytest.approx(2 / 3)


@pytest.mark.parametrize(("value", "verdict"), [(2.0, "agrees"), (2.1, "differs")])
def test_two_fits_with_errors_of_3_and_4_hundredths(value, verdict):
    """Together 5, so that t is 3 or 5; with 7.3 degrees of freedom, 1% is at 3.46."""
    ours = Estimate(value, value - 1.96 * 0.03, value + 1.96 * 0.03, n=5)
    assert verdicts.fitted(ours, 1.85, 0.04) == verdict


def test_the_authors_own_test_sets_no_threshold_on_the_effect():
    assert standard.Tested(normal(1, 1)).supporting == (-np.inf, np.inf)
