"""Every p-value that `evoreplica stats` prints, on noise and under changes that mean nothing."""

import gc
from itertools import permutations, product

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from evoreplica.stats import ranks
from evoreplica.stats.exact import signed_rank
from evoreplica.stats.runs import against_reference, mean_scores


@pytest.fixture(autouse=True)
def cheap_garbage_collection():
    """statsmodels collects after every Holm correction, which would take most of the time."""
    gc.freeze()
    yield
    gc.unfreeze()


def p_values(scores, control):
    """By test. A family of comparisons raises a false alarm if its least p-value does."""
    found = {
        "Friedman": ranks.friedman(scores).p_value,
        "aligned Friedman": ranks.aligned_friedman(scores).p_value,
        "Iman-Davenport": ranks.iman_davenport(scores).p_value,
        "Holm": ranks.p_values_against(scores, control),
        "aligned Holm": ranks.aligned_p_values_against(ranks.aligned_ranks(scores), control),
        "all pairs": ranks.pairwise_p_values(scores).stack(),
        "Wilcoxon": ranks.wilcoxon(scores[["a", "b"]]),
    }
    return {test: pd.Series(p).sort_index() for test, p in found.items()}


@pytest.mark.slow
def test_each_holds_its_level_on_noise_and_the_printed_holm_formula_does_not():
    rng, alarms = np.random.default_rng(1), []
    for _ in range(500):
        scores = pd.DataFrame(rng.normal(size=(15, 3)).round(3), columns=list("abc"))
        least = {test: p.min() for test, p in p_values(scores, "a").items()}
        alarms.append(least | {"printed": ranks.holm_against_best(scores)["p_holm"].min()})
    rates = (pd.DataFrame(alarms) < 0.05).mean()
    assert rates.pop("printed") > 0.1
    assert rates.between(0.01, 0.08).all(), rates  # at most three standard errors above 5%


def test_the_rank_sum_marks_hold_their_level_on_noise():
    runs = pd.DataFrame(
        product(range(1000), "ab", range(15)), columns=["problem", "algorithm", "k"]
    )
    runs["value"] = np.random.default_rng(0).lognormal(size=len(runs))
    outcomes = against_reference(runs, "a", False).query("algorithm == 'b'")["outcome"]
    assert 0.01 < (outcomes != "same").mean() < 0.07


@pytest.mark.parametrize("seed", range(5))
def test_units_and_order_change_nothing(seed):
    rng = np.random.default_rng(seed)
    whole = pd.DataFrame(rng.integers(70, 78, (20, 4)), columns=list("abcd"))
    expected = p_values(whole, ranks.first(ranks.mean_ranks(whole)))
    shuffled = whole.iloc[rng.permutation(20), rng.permutation(4)]
    for scores in (whole / 100, whole * 0.01, whole / 60, whole * 1e-30, whole * 0.1 + 7, shuffled):
        for test, p in p_values(scores, ranks.first(ranks.mean_ranks(scores))).items():
            pd.testing.assert_series_equal(p, expected[test], obj=test)


def test_a_tie_for_the_best_does_not_go_by_order():
    tied = pd.Series({"b": 1.5, "a": 1.5, "c": 3})
    assert ranks.first(tied) == ranks.first(tied[::-1]) == "a"


def test_means_of_three_runs_rank_as_their_sums_do():
    runs = pd.DataFrame(product(range(20), "ab", range(3)), columns=["problem", "algorithm", "k"])
    runs["value"] = np.random.default_rng(0).integers(0, 9, len(runs))
    sums = runs.pivot_table("value", "problem", "algorithm", "sum")
    assert ranks.wilcoxon(mean_scores(runs)) == signed_rank(sums["a"] - sums["b"]).p_value


def test_the_aligned_standard_error_is_that_of_all_permutations():
    aligned = ranks.aligned_ranks(pd.DataFrame([[1, 5, 9], [2, 2, 7], [0, 3, 4], [1, 8, 30]]))
    tables = np.array(list(product(*map(permutations, aligned.to_numpy()))))
    error = (tables[..., 2] - tables[..., 0]).sum(axis=1).std()
    p = 2 * stats.norm.sf((aligned[2] - aligned[0]).sum() / error)
    assert ranks.aligned_p_values_against(aligned, 0)[2] == pytest.approx(2 * p)
