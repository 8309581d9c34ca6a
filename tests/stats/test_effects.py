import numpy as np
import pytest
from scipy import stats
from statsmodels.stats.proportion import confint_proportions_2indep

from evoreplica.stats import effects
from evoreplica.stats.intervals import Estimate


@pytest.mark.parametrize("alpha", [0.05, 0.01])
@pytest.mark.parametrize(
    "counts", [(56, 70, 48, 80), (10, 10, 0, 20), (0, 10, 0, 10), (5, 56, 0, 29)]
)
def test_a_difference_of_rates_has_newcombes_interval(counts, alpha):
    ours = effects.rate_of(*counts[:2]) - effects.rate_of(*counts[2:])
    theirs = confint_proportions_2indep(*counts, method="newcomb", alpha=alpha)
    assert ours.interval(alpha) == pytest.approx(100 * np.array(theirs))


def test_means_and_their_ratio():
    sample = np.random.default_rng(0).exponential(size=12)
    assert effects.mean(sample).interval(0.01) == pytest.approx(
        stats.ttest_1samp(sample, 0).confidence_interval(0.99)
    )
    assert effects.mean(sample * 1e-200).error == pytest.approx(
        1e-200 * effects.mean(sample).error, abs=0
    )
    # Means 2 and 20, each with a relative error of 1/2, and Student's 12.706 for two runs.
    ratio = effects.ratio([1, 3], [10, 30])
    assert (ratio.value, ratio.interval()[1]) == pytest.approx(
        (0.1, 0.1 * np.exp(12.7062 / 2**0.5)), rel=1e-3
    )


def test_arithmetic_by_hand():
    a, b = effects.normal(10, 3, n=100), effects.normal(4, 4)
    assert ((a - b).value, (a - b).error) == pytest.approx((6, 5))
    assert (effects.average([a, b]).value, effects.average([a, b]).error) == pytest.approx((7, 2.5))
    assert (a * -2).interval() == pytest.approx((-31.76, -8.24), abs=0.01)
    assert (a.standing_for(1, 25).value, a.standing_for(1, 25).error) == pytest.approx((1, 6))
    lopsided = effects.from_interval(Estimate(5, 4, 7))
    assert lopsided.interval(0.01) == pytest.approx((5 - 1.3142, 5 + 2 * 1.3142), abs=1e-3)
    assert effects.relative_lead(np.array([1, 0, 3]), np.array([3, 0.1, 1]), 0.5).tolist() == [
        50,
        0,
        -50,
    ]


def test_cases_that_never_vary_count_as_one_sample():
    pooled = effects.average_rate([(50, 50)] * 3 + [(0, 50)])
    below, above = (
        0.75 * (100 - effects.rate_of(150, 150).interval()[0]),
        effects.rate_of(0, 50).interval()[1] / 4,
    )
    assert pooled.interval() == pytest.approx((75 - below, 75 + above))
    assert pooled.n == 50


def test_the_bootstrap_agrees_with_student_on_a_mean():
    sample = np.random.default_rng(0).normal(size=30)
    resampled = effects.resampled(lambda draws: draws[0].mean(axis=-1), [sample])
    assert resampled.error == pytest.approx(effects.mean(sample).error, rel=0.06)


@pytest.mark.parametrize("sample", [[], [1.0], [1, 2, np.nan], [1, 2, np.inf]])
def test_too_little_gives_no_effect(sample):
    found = [
        effects.mean(sample),
        effects.ratio(sample, [1, 2]),
        effects.average_lead([(sample, [1, 2])], 0.1),
    ]
    assert not any(effect.is_finite for effect in found)
    assert not effects.rate([1, np.nan]).is_finite
