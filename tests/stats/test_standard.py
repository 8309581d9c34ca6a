"""Each rule on both sides of its boundary. With an error of 1, they lie at 1.960 and 2.576."""

import numpy as np
import pytest

from evoreplica.stats import standard
from evoreplica.stats.effects import MISSING, normal
from evoreplica.stats.standard import Case, Claim, NotWorse, Within, every, one, some


def at(value, error=1.0):
    return normal(value, error)


@pytest.mark.parametrize(
    ("case", "verdict"),
    [
        (Case(at(1.97)), "supported"),
        (Case(at(1.95)), "inconclusive"),
        (Case(at(-2.57)), "inconclusive"),
        (Case(at(-2.58)), "contradicted"),
        # Errors of 3 and 4 make 5, so the Q test turns at a gap of 12.88.
        (Case(at(1, 3), at(13.9, 4)), "not found"),
        (Case(at(1, 3), at(13.8, 4)), "inconclusive"),
        (Case(at(2), at(50)), "supported"),
        (Case(at(-3), at(50)), "contradicted"),
        (Case(at(-2), at(0, 0)), "inconclusive"),
        (Case(at(0.4, 0.01), resolution=0.5), "inconclusive"),
        (Case(at(0.5, 0.01), resolution=0.5), "supported"),
        (Case(at(-0.4, 0.01), resolution=0.5), "inconclusive"),
        (Case(at(-0.5, 0.01), resolution=0.5), "contradicted"),
        (Case(at(0, 0.01), at(0.4, 0.01), resolution=0.5), "inconclusive"),
        (NotWorse(at(-1.95), at(50)), "supported"),
        (NotWorse(at(-1.97)), "inconclusive"),
        (NotWorse(at(-2.58)), "contradicted"),
        (NotWorse(at(-4), resolution=5), "supported"),
        (Within(at(8.03), low=0, high=10), "supported"),
        (Within(at(8.05), low=0, high=10), "inconclusive"),
        (Within(at(1.95), low=0, high=10), "inconclusive"),
        (Within(at(12.57), low=0, high=10), "inconclusive"),
        (Within(at(12.58), low=0, high=10), "contradicted"),
        (Within(at(-2.58), low=0, high=10), "contradicted"),
        (standard.Tested(at(-9), rejected=False), "supported"),
        (standard.Tested(at(0), rejected=True), "contradicted"),
    ],
)
def test_one_case(case, verdict):
    assert one(case).verdict == verdict


@pytest.mark.parametrize("kind", [Case, NotWorse, Within, standard.Tested])
@pytest.mark.parametrize(
    "effect", [MISSING, at(-np.inf), at(np.nan), at(-9, np.nan), at(-9, np.inf)]
)
def test_missing_evidence_is_inconclusive(kind, effect):
    assert one(kind(effect, at(9))).verdict == every({}).verdict == "inconclusive"


@pytest.mark.parametrize(
    ("value", "size"),
    [(7.1, "smaller"), (7.2, "as published"), (32.8, "as published"), (32.9, "larger")],
)
def test_size(value, size):
    row = Claim("id", "1", "Text", "points", one(Case(at(value, 3), at(20, 4)))).row()
    assert (row["verdict"], row["size"], row["claim"]) == ("supported", size, "Text (closest)")
    assert [row[key] for key in ("effect", "ci_low", "published", "published_se")] == pytest.approx(
        [value, value - 5.88, 20, 4], abs=1e-3
    )


def test_several_cases():
    """Of two cases, Holm's first step lies at 2.241 for 5%, and at 2.807 for 1%."""
    good, vague, short = Case(at(3)), Case(at(0)), Case(at(0), at(9))
    assert every({"a": good, "b": Case(at(1.97))})[::2][:2] == ("supported", "b")
    assert every({"a": good, "b": Case(at(-2.80))}).verdict == "inconclusive"
    assert every({"a": short, "b": Case(at(-2.81))})[::2][:2] == ("contradicted", "b")
    assert every({"a": vague, "b": short})[::2][:2] == ("not found", "b")
    assert every({"a": good, "b": Case(at(0), at(2.80, 0))}).verdict == "inconclusive"
    assert every({"a": good, "b": NotWorse(at(-2.24))}).verdict == "supported"
    assert some({"a": vague, "b": Case(at(2.24))}).verdict == "inconclusive"
    assert some({"a": Case(at(-9)), "b": Case(at(2.25))})[::2][:2] == ("supported", "b")


def test_times_only_ever_support():
    assert standard.timed(one(Case(at(-9)))).verdict == "inconclusive"
    assert standard.timed(one(Case(at(9)))).verdict == "supported"


@pytest.mark.parametrize(
    ("thresholds", "moves"), [((5, 3, 7), False), ((5, 3, 9), True), ((9, 3, 10), True)]
)
def test_a_threshold_of_ours(thresholds, moves):
    found = standard.by_threshold(lambda least: one(Within(at(10), low=least)), *thresholds)
    assert found.depends_on == ("our threshold",) * moves
    assert (found.verdict == "supported") == (thresholds[0] == 5)


@pytest.mark.parametrize(("error", "whose"), [(3, "The paper's sample"), (0.5, "Our sample")])
def test_the_evidence_says_whose_sample_is_too_small(error, whose):
    assert whose in Claim("id", "1", "Text", "points", one(Case(at(1), at(2, error)))).evidence


def test_a_level_case_does_not_stand_for_a_claim_that_other_cases_win():
    cases = {
        "level": NotWorse(normal(0, 1)),
        "wide": Case(normal(9, 1)),
        "narrow": Case(normal(5, 1)),
    }
    assert every(cases).name == "narrow"
    assert every(cases | {"level": NotWorse(normal(-9, 1))}).name == "level"
