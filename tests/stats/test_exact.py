"""The counting tests, against SciPy and against listing every rearrangement."""

from itertools import combinations, permutations, product

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from evoreplica.stats import exact, ranks


def two_sided(outcomes, observed):
    outcomes = np.asarray(outcomes)
    return min(1, 2 * min(np.mean(outcomes <= observed), np.mean(outcomes >= observed)))


def test_cases_worked_by_hand():
    assert exact.signed_rank([-1, -2, -3, -4, -5] + [0] * 25) == (True, 2 / 32)
    assert exact.rank_sum([0, 0, 0], [1, 1, 1]) == (True, pytest.approx(2 / 20))
    assert exact.rank_sum([np.inf] * 4, [1, 2, 3, 4]) == (False, pytest.approx(2 / 70))
    assert exact.signed_rank([0, 0]) == exact.signed_rank([]) == (False, 1)
    assert exact.rank_sum([1, 1], [1]) == exact.rank_sum([], [1, 2]) == (False, 1)
    assert exact.columns_differ([[1.5, 1.5]] * 3) == exact.pairs_differ([[1.5, 1.5]])[0, 1] == 1
    with pytest.raises(ValueError, match="without NaN"):
        exact.rank_sum([1, np.nan], [2])


@pytest.mark.parametrize("seed", range(20))
def test_tied_samples_against_every_rearrangement(seed):
    rng = np.random.default_rng(seed)
    values, size = rng.integers(-2, rng.integers(1, 9), 11), rng.integers(1, 11)
    ranked = stats.rankdata(values)
    expected = two_sided([*map(sum, combinations(ranked, size))], ranked[:size].sum())
    assert exact.rank_sum(values[:size], values[size:]).p_value == pytest.approx(expected)
    nonzero = values[values != 0]
    ranked = stats.rankdata(abs(nonzero))
    sums = np.array([*product((0, 1), repeat=len(nonzero))]) @ ranked
    expected = two_sided(sums, ranked[nonzero > 0].sum())
    assert exact.signed_rank(values).p_value == pytest.approx(expected)


@pytest.mark.parametrize(
    ("sizes", "method"), [((40, 40), "exact"), ((300, 3), "exact"), ((60, 60), "asymptotic")]
)
def test_untied_samples_against_scipy(sizes, method):
    rng = np.random.default_rng(0)
    a, b = rng.normal(size=sizes[0]), rng.normal(0.6, size=sizes[1])
    expected = stats.mannwhitneyu(a, b, method=method).pvalue
    assert exact.rank_sum(a, b) == (True, pytest.approx(expected))


@pytest.mark.parametrize(("size", "method"), [(45, "exact"), (400, "asymptotic")])
def test_untied_differences_against_scipy(size, method):
    differences = np.random.default_rng(0).normal(0.2, size=size)
    expected = stats.wilcoxon(differences, method=method).pvalue
    assert exact.signed_rank(differences) == (False, pytest.approx(expected))


def test_many_runs_of_yes_and_no_are_fishers_test_and_the_sign_test():
    a, b = np.arange(500) < 30, np.arange(500) < 48
    expected = stats.fisher_exact([[30, 470], [48, 452]]).pvalue
    assert exact.rank_sum(a, b).p_value == pytest.approx(expected)
    expected = stats.binomtest(230, 400).pvalue
    assert exact.signed_rank([1] * 230 + [-1] * 170).p_value == pytest.approx(expected)


@pytest.mark.parametrize(("n", "k"), [(9, 2), (5, 3), (3, 4)])
@pytest.mark.parametrize("seed", range(3))
def test_tied_tables_against_every_rearrangement(n, k, seed):
    scores = pd.DataFrame(np.random.default_rng(seed).integers(0, 3 + np.arange(k), (n, k)))
    for ranked in (scores.rank(axis=1), ranks.aligned_ranks(scores)):
        totals = np.array([*product(*map(permutations, ranked.to_numpy()))]).sum(axis=1)
        squares, gaps = (totals**2).sum(axis=1), np.abs(totals - totals[:, :1])
        assert exact.columns_differ(ranked) == pytest.approx(np.mean(squares >= squares[0]))
        assert exact.pairs_differ(ranked)[0] == pytest.approx(np.mean(gaps >= gaps[0], axis=0))


def test_random_rearrangements_come_near_the_count_in_any_order(monkeypatch):
    rng = np.random.default_rng(1)
    ranked = stats.rankdata(rng.integers(0, 3 + np.arange(4), (8, 4)), axis=1)
    counted = exact.columns_differ(ranked)
    monkeypatch.setattr(exact, "_MOST_TABLES", 0)
    drawn = exact.columns_differ(ranked)
    assert counted != drawn == exact.columns_differ(ranked[::-1, ::-1])
    assert drawn == pytest.approx(counted, abs=4 * np.sqrt(counted / 1e5))


def test_holm_corrects_the_counted_p_values_of_small_tables_alone():
    scores = pd.DataFrame([[1, 2, 3]] * 4 + [[0, 0, 0]] * 50, columns=list("abc"))
    extreme = 2 / 6**4  # a gap of two ranks, the same way, on all four problems
    assert ranks.p_values_against(scores, "a", exact=True)["c"] == pytest.approx(2 * extreme)
    pairs = ranks.pairwise_p_values(scores, exact=True)
    assert pairs["a"]["c"] == pairs["c"]["a"] == pytest.approx(3 * extreme)
    large = pd.DataFrame(np.random.default_rng(0).normal(size=(34, 3)))
    assert ranks.friedman(large, exact=True) == ranks.friedman(large)


@pytest.mark.parametrize("runs", [3, 5, 15, 51])
def test_false_alarms_on_tied_successes_stay_below_the_level(runs):
    """Summed over every outcome of two algorithms that fail equally often."""
    failures = np.arange(min(runs, 15) + 1)
    samples = [np.arange(runs) < count for count in failures]
    alarms = np.array([[exact.rank_sum(a, b).p_value < 0.05 for a in samples] for b in samples])
    chances = stats.binom.pmf(failures, runs, min(0.5, 4 / runs))
    assert (runs > 3) * 0.005 <= chances @ alarms @ chances <= (runs > 3) * 0.05
