"""The figure of the headline claims, and the small plot under each claim."""

import math
from itertools import combinations

import pandas as pd
import pytest
from support import SCORED, stored

from evoreplica.display import style
from evoreplica.experiment.about import abouts
from evoreplica.publish import claims, findings, interval_plot
from evoreplica.publish.answer import Answer, Cells
from evoreplica.stats.effects import normal
from evoreplica.stats.intervals import Estimate
from evoreplica.stats.standard import Case, Claim, every


def claim_of(published, *effects):
    tests = [
        claims.Test(
            name,
            name,
            "supported",
            "",
            "",
            Estimate(*effect),
            Estimate(*published),
            None,
            (0, None),
        )
        for name, effect in zip(("closest", "literal"), effects, strict=False)
    ]
    return claims.JudgedClaim("a", "A", "method", "points", tests, "supported", "")


@pytest.mark.parametrize("layout", [findings._WIDE, findings._NARROW])
def test_the_figure_shows_the_answer_and_no_words_overlap_however_long(layout):
    headlines = dict(
        zip("abc", ["In $plain$ words", "A long claim " * 9, "A claim " * 7], strict=True)
    )
    judged = [claim_of((4,))._replace(id=key) for key in headlines]
    judged += [
        judged[0]._replace(id=v, text=f"Is {v}", verdict=v) for v in ("contradicted", "depends")
    ]
    about = abouts()["forking_ga"].model_copy(update={"headlines": headlines})
    cells = {"closest": Cells(3, 1, 0, 0), "literal": Cells(1, 3, 0, 0)}
    with style.house_style():
        figure = findings.figure_of([Answer(about, cells, None, None, judged)] * 2, layout)
        figure.draw_without_rendering()
    (panel,) = figure.axes
    texts = [text.get_text() for text in panel.texts]
    assert {r"In \$plain\$ words", "partly replicates", "3 of 4"} < set(texts)
    assert [t.split()[1] for t in texts if t.startswith("Is ")] == ["contradicted"] * 2
    whole, best, _, literal = (bar.get_width() for bar in panel.patches[:4])
    assert (best / whole, literal / whole) == pytest.approx((0.75, 0.25))
    boxes = [text.get_window_extent().padded(-1) for text in panel.texts]
    assert not any(a.overlaps(b) for a, b in combinations(boxes, 2))
    assert max(box.x1 for box in boxes) < figure.bbox.x1


def test_support_from_one_reading_of_two_says_so():
    claim = claim_of((4,), (1,), (2,))
    assert claim.proviso == ""
    claim.tests[1] = claim.tests[1]._replace(verdict="inconclusive")
    assert claim.proviso == " (only under “closest”)"
    assert claim._replace(verdict="depends").proviso == ""


def test_the_small_plot_by_hand():
    rows = interval_plot.rows(claim_of((6, 4, 8), (0, -2, 3), (math.nan,)))
    assert [(row.label, row.text) for row in rows] == [
        ("closest", "0 [\N{MINUS SIGN}2, 3]"),
        ("published", "6 ± 1.02"),
    ]
    assert rows[0][3:] == ([21.8], 21.8, 3, 50)  # from -2 to 8, between margins of 3%
    assert rows[1].high == 97


@pytest.mark.published
def test_a_claim_that_something_fails_has_its_threshold_drawn():
    (claim,) = (c for c in claims.judged_claims(stored("ga_tuning")) if c.id == "hosaki_unsolvable")
    assert interval_plot.rule(claim) == "the claim holds left of the line, at 10"
    assert interval_plot.rows(claim)[0].bounds == [3]


def test_each_case_is_listed_with_its_own_verdict():
    finding = every({"f1": Case(normal(5, 1)), "f2": Case(normal(-5, 1), normal(3, 1))})
    cases = pd.DataFrame(Claim("a", "", "A", "", finding).case_rows()).set_index("case")
    assert cases["verdict"].to_dict() == {"f1": "supported", "f2": "contradicted"}
    assert (cases.loc["f2", "effect"], cases.loc["f2", "published"]) == (-5, 3)


@pytest.mark.published
@pytest.mark.parametrize("paper", SCORED, ids=lambda s: s.key)
def test_every_headline_is_a_claim_about_the_method(paper):
    judged = claims.judged_claims(stored(paper.name))
    assert 2 <= len(paper.headlines) <= 3
    assert paper.headlines.keys() <= {claim.id for claim in judged if claim.about == "method"}
