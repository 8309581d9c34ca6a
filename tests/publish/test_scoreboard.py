from collections import Counter

import pandas as pd
import pytest
from support import ROOT, stored

from evoreplica.experiment.about import abouts
from evoreplica.experiment.counting import distinct_cells
from evoreplica.experiment.paper import Paper
from evoreplica.experiment.results import Results
from evoreplica.publish import calibration
from evoreplica.publish.scoreboard import DEPENDS, score
from evoreplica.stats.standard import Support


def test_the_scoreboard_by_hand(tmp_path):
    results = Results(Paper(abouts()["mgpma/official"], {}, tmp_path))
    results.paper.tables_folder.mkdir(parents=True)
    results.archive.provenance, results.has = {"settings": {}}, lambda name, _: name == "claims"
    cells = [
        (1, "closest", "value", 1, "agrees"),
        (1, "closest", "value", 1, "agrees"),  # printed in two tables
        (2, "closest", "value", 1, "differs"),
        (3, "closest", "value", 1, "not_comparable"),
        (4, "closest", "value", None, "not_comparable"),  # no cell of the paper's
        (1, "closest", "median", 1, "agrees"),  # the same published figure again
        (1, "literal", "value", 1, "differs"),
        (5, "literal", "value", 500, "agrees"),  # solved on both sides
    ]
    own = pd.DataFrame(cells, columns=["function", "reading", "measure", "published", "verdict"])
    both = pd.concat([own.assign(algorithm="Niching MG-PMA"), own[:1].assign(algorithm="DEsPA")])
    both.assign(ours=both["published"]).to_csv(results.paper.file("table3", "csv"), index=False)
    claims = [
        ("A (closest)", "supported", "method", ""),
        ("A (literal)", "not found", "method", ""),
        ("B (closest)", "inconclusive", "method", ""),
        ("B (nearest)", "supported", "method", ""),  # gives no support
        ("C (closest)", "contradicted", "method", ""),
        ("C (nearest)", "inconclusive", "method", ""),
        ("D (closest)", "not found", "method", ""),
        ("D (nearest)", "supported", "method", ""),
        ("E (closest)", "supported", "method", "our threshold"),
        ("F (closest)", "supported", "method", ""),
        ("F (nearest)", "contradicted", "method", "our threshold"),  # and takes none away
        ("Our control: G (closest)", "contradicted", "control", ""),
        ("H (closest)", "supported", "competitor", ""),
    ]
    table = pd.DataFrame(claims, columns=["claim", "verdict", "about", "depends_on"])
    table.assign(evidence="").to_csv(results.paper.file("claims", "csv"), index=False)
    counted = score(results)
    own = {reading: str(cells) for reading, cells in counted.own.items()}
    assert own == {"closest": "1 of 2 (1 not comparable)", "literal": "0 of 1 (1 trivial)"}
    assert str(counted.rivals["closest"]) == "1 of 1"
    assert counted.claims == Counter(
        {DEPENDS: 3, "inconclusive": 1, "contradicted": 1, "supported": 1}
    )
    assert counted.rival_claims == Counter(supported=1)


def test_forkings_repeated_row_is_counted_once():
    """Table 2 prints Table 1's figures for the p-fGA again."""
    results = stored("forking_ga")
    tables = [results.table(name, reading="closest") for name in ("table1", "table2")]
    cells = distinct_cells(results.about, tables)
    assert len(cells.query("algorithm == 'p-fGA' and measure == 'opt'")) == 4


@pytest.mark.parametrize("row", pd.read_csv(ROOT / calibration.FILE).to_dict("records"))
def test_no_rule_raises_over_two_percent_false_alarms_and_each_finds_a_large_shift(row):
    alarms, _, large = (float(row[heading].rstrip("%")) for heading in calibration.HEADINGS)
    is_the_stated_exception = row["Rule"] == "highest count of a race"  # see docs/verdicts.md
    assert (alarms > 2) == is_the_stated_exception
    assert large > 10 * max(alarms, 1)


def test_a_true_effect_is_judged_against_at_most_two_percent_of_the_time():
    rows = pd.read_csv(ROOT / calibration.CLAIMS_FILE, index_col="The true effect is")
    shares = rows[list(Support)].map(lambda text: float(text.rstrip("%")))
    assert shares.loc["as published", ["not found", "contradicted"]].sum(axis=1).max() <= 2
    assert shares.loc["zero", "supported"].max() <= 5


def test_the_published_error_rates_are_those_of_the_committed_runs():
    results = stored("forking_ga")
    (trial,) = results.about.module("trials").trials(results)
    published = pd.read_csv(ROOT / calibration.FILE, dtype=str).to_dict("records")
    assert calibration.row_of(trial) in published, "run `make publish`"
