"""The figure of the headline claims, and the small plot under each claim."""

import math
from itertools import combinations
from types import SimpleNamespace

import pandas as pd
import pytest
from support import SCORED, stored

from evoreplica.display import style
from evoreplica.publish import findings, interval_plot, scoreboard
from evoreplica.stats.effects import normal
from evoreplica.stats.intervals import Estimate
from evoreplica.stats.standard import Case, Claim, every


def claim_of(published, *effects):
    tests = [
        scoreboard.Test(reading, "supported", "", "", Estimate(*effect), Estimate(*published), None)
        for reading, effect in zip(("closest", "literal"), effects, strict=False)
    ]
    return scoreboard.JudgedClaim("a", "A", "method", "points", tests, [], [])


def test_effects_are_in_units_of_the_published_one():
    ours, theirs = findings.scaled(claim_of((4, 2, 6), (2, 1, 5)).tests[0])
    assert (list(ours), list(theirs)) == ([0.5, 0.25, 1.25], [1, 0.5, 1.5])


@pytest.mark.parametrize("published", [math.nan, 0, -4])
def test_a_claim_without_a_published_size_gets_its_verdict_alone(published):
    claim = claim_of((published,), (2, 1, 5))
    about = SimpleNamespace(title="T", headlines={"a": "In $plain$ words"})
    left, middle, right = findings.figure_of([SimpleNamespace(about=about, claims=[claim])]).axes
    assert r"In \$plain\$ words" in [text.get_text() for text in left.texts]
    assert [text.get_text() for text in middle.texts] == ["a yes-or-no claim"]
    assert "supported" in [text.get_text() for text in right.texts]


@pytest.mark.parametrize("layout", [findings._WIDE, findings._NARROW])
def test_no_words_overlap_however_long(layout):
    claim = claim_of((4, 2, 6), (2, 1, 5))._replace(gaps=["a gap"], choices=["our threshold"])
    headlines = dict(zip("abc", ["Short", "A very long claim " * 8, "A claim " * 7], strict=True))
    claims = [claim._replace(id=key) for key in headlines]
    page = SimpleNamespace(about=SimpleNamespace(title="T", headlines=headlines), claims=claims)
    with style.house_style():
        figure = findings.figure_of([page] * 5, layout)
        figure.draw_without_rendering()
    texts = [text for panel in figure.axes for text in panel.texts]
    boxes = [text.get_window_extent().padded(-1) for text in texts]
    assert len(boxes) > 5 * 3 * 3
    assert not any(a.overlaps(b) for a, b in combinations(boxes, 2))


def test_the_small_plot_by_hand():
    rows = interval_plot.rows(claim_of((6, 4, 8), (0, -2, 3), (math.nan,)))
    assert [(row.label, row.text) for row in rows] == [
        ("closest", "0 [\N{MINUS SIGN}2, 3]"),
        ("published", "6 ± 1.02"),
    ]
    assert rows[0][3:] == (21.8, 21.8, 3, 50)  # from -2 to 8, between margins of 3%
    assert rows[1].high == 97


def test_each_case_is_listed_with_its_own_verdict():
    finding = every({"f1": Case(normal(5, 1)), "f2": Case(normal(-5, 1), normal(3, 1))})
    cases = pd.DataFrame(Claim("a", "", "A", "", finding).case_rows()).set_index("case")
    assert cases["verdict"].to_dict() == {"f1": "supported", "f2": "contradicted"}
    assert (cases.loc["f2", "effect"], cases.loc["f2", "published"]) == (-5, 3)


@pytest.mark.published
@pytest.mark.parametrize("paper", SCORED, ids=lambda s: s.key)
def test_every_headline_is_a_claim_about_the_method(paper):
    judged = scoreboard.judged_claims(stored(paper.name))
    assert 2 <= len(paper.headlines) <= 3
    assert paper.headlines.keys() <= {claim.id for claim in judged if claim.about == "method"}
