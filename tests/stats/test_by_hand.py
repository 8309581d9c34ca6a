"""Small cases of the estimates and tests, worked by hand."""

import numpy as np
import pandas as pd
import pytest

from evoreplica.stats import intervals, ranks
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
