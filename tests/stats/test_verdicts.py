import numpy as np
import pytest

from evoreplica.stats import calibration, comparisons, intervals, verdicts
from evoreplica.stats.exact import Shift
from evoreplica.stats.intervals import Estimate


def test_wilson_interval_by_hand():
    assert intervals.proportion(0, 50).high == pytest.approx(1.96**2 / (50 + 1.96**2), rel=1e-3)


def test_spread_of_tiny_values():
    assert intervals.deviation([1e-200, 3e-200]) / 1e-200 == pytest.approx(np.sqrt(2))


def test_proportions_allow_for_a_small_published_sample():
    assert verdicts.proportion(50, 50, 14, 15) == "agrees"
    assert verdicts.proportion(50, 50, 6, 15) == "differs"


def test_means_that_one_run_decides_neither_agree_nor_differ():
    ours = np.random.default_rng(0).exponential(1e-54, 50)
    assert verdicts.mean(ours, "2.04e-39", 15, 7.4e-39) == "not_comparable"
    assert verdicts.mean(ours, "2e-54", 15, 7e-54) == "agrees"
    assert verdicts.mean(ours, "2.04e-39", 15, 1e-39) == "differs"  # no single run explains that


def test_our_runs_beyond_all_that_the_published_ones_can_have_been_differ():
    """Their 15 runs were at most 1 + 14 / sqrt(15). One outlier of ours blinds a t test."""
    assert verdicts.mean([5.0] * 49 + [1e9], "1.00", 15, 1.0) == "differs"
    assert verdicts.mean([1.0] * 49 + [1e9], "1.00", 15, 1.0) == "not_comparable"


def test_the_rule_for_means_holds_its_level_on_heavy_tails():
    samples = 10 ** np.random.default_rng(0).normal(-40, 4, (300, 50))
    trial = calibration.Trial("", "", samples, 15, calibration.by_mean_and_spread, splits=300)
    assert calibration.share_that_differs(trial, 1) <= 0.02
    assert calibration.share_that_differs(trial._replace(splits=1), 1e20) > 0.9


def test_one_run_astray_excuses_a_higher_published_mean_but_not_a_lower_one():
    ours = 1500 + np.linspace(-1, 1, 50)
    printed = ["1.500e3", "1.550e3", "1.700e3", "1.450e3"]  # one run at 4000 would give 1550
    found = [verdicts.mean_of_minima(ours, value, 50, 1400, 4000) for value in printed]
    assert found == ["agrees", "not_comparable", "differs", "differs"]


def test_printed_digits_and_zero_spread():
    floor = [3.81826985e-4] * 50
    assert verdicts.mean(floor, "0.000381827", 15, 0.0) == "agrees"
    assert verdicts.mean(floor, "0.000381829", 15, 0.0) == "differs"
    assert verdicts.mean([1.0], "1", 15) == "not_comparable"
    assert verdicts.mean([55.0] * 35, "55.67", 15) == "not_comparable"  # two runs of 60 would do


@pytest.mark.parametrize(
    "judge",
    [
        lambda ours, theirs: verdicts.mean(ours, f"{theirs.mean():.6f}", 30, theirs.std(ddof=1)),
        lambda ours, theirs: verdicts.mean(ours, f"{theirs.mean():.6f}", 30),
        lambda ours, theirs: verdicts.median(ours, f"{np.median(theirs):.6f}", 30),
    ],
)
def test_rules_rarely_reject_a_faithful_replication_and_catch_a_wrong_one(judge):
    pairs = np.random.default_rng(0).gamma(2.0, size=(400, 2, 30))
    assert np.mean([judge(ours, theirs) == "differs" for ours, theirs in pairs]) < 0.03
    assert np.mean([judge(4 * ours, theirs) == "differs" for ours, theirs in pairs[:50]]) > 0.9


def test_timing_ratio():
    assert verdicts.timing_ratio(Estimate(1.6, 1.5, 1.7), 2.0) == "agrees"
    assert verdicts.timing_ratio(Estimate(1.3, 1.2, 1.4), 2.0) == "differs"


def test_too_little_evidence_is_not_comparable():
    found = [
        verdicts.timing_ratio(intervals.ratio_of_means([1.0], [9.0]), 2.0),
        verdicts.median([1.0, np.nan, 2.0], "9", 30),
        verdicts.median([], "9", 30),
        verdicts.mean([1.0, np.inf, 2.0], "9", 30),
        verdicts.fitted(Estimate(np.nan), 1.85, 0.08),
        verdicts.recomputed(np.nan, "1"),
    ]
    assert set(found) == {"not_comparable"}


@pytest.mark.parametrize(
    ("ours", "verdict"),
    [(1.85 + 0.46, "agrees"), (1.85 - 0.47, "differs"), (1.85 + 0.47, "differs")],
)
def test_a_fit_by_hand(ours, verdict):
    """Five points leave three degrees of freedom, and Student's 5.841 times 0.08 is 0.467."""
    assert verdicts.fitted(Estimate(ours, ours, ours, 5), 1.85, 0.08) == verdict


def test_a_recomputed_number_must_round_to_the_printed_one():
    found = [verdicts.recomputed(value, "0.022") for value in (0.02149, 0.0215, 0.02249, 0.0225)]
    assert found == ["differs", "agrees", "agrees", "differs"]


def test_their_spread_is_no_wider_than_bounded_results_allow():
    """Runs end at 0 or 300. With a mean of 230 they deviate by at most 127, not four times ours."""
    ours = 1100 + np.repeat([0.0, 300.0], [41, 10])
    assert verdicts.mean(ours, "1.33e3", 51, offset=1100) == "agrees"
    assert verdicts.mean_of_minima(ours, "1.33e3", 51, 1100, 1400) == "differs"


def test_holm_by_hand():
    family = comparisons.holm({key: Shift(True, p) for key, p in enumerate([0.04, 0.01, 0.03])})
    assert [test.p_value for test in family.values()] == pytest.approx([0.06, 0.03, 0.06])
    assert comparisons.tally(family) == (1, 2, 0)


@pytest.mark.parametrize("side", [1, -1])
@pytest.mark.parametrize(("runs", "verdict"), [(198, "agrees"), (200, "differs")])
def test_both_tails_of_the_rule_for_medians_by_hand(side, runs, verdict):
    """Against a single published run each count is equally likely, so p = 2 / (runs + 1)."""
    assert verdicts.median(side * np.arange(1.0, runs + 1), "0.0", 1) == verdict
