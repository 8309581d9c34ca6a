import pandas as pd
import pytest
from support import ROOT, SCORED, stored

from evoreplica.experiment.about import abouts
from evoreplica.experiment.counting import distinct_cells
from evoreplica.experiment.judging import verdict_of
from evoreplica.experiment.paper import Paper
from evoreplica.experiment.results import Results
from evoreplica.publish import calibration
from evoreplica.publish.answer import answer_of, summaries
from evoreplica.stats.standard import Support


def test_the_answer_by_hand(tmp_path):
    results = Results(Paper(abouts()["mgpma/official"], {}, tmp_path))
    results.paper.tables_folder.mkdir(parents=True)
    results.paper.notice = "Not the paper's protocol."
    results.archive.provenance, results.has = (
        {"settings": {"gaps": {"search": {}}}, "headings": {}},
        lambda name, _: name in ("claims", "options"),
    )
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
        ("A", "closest", "supported", "method", ""),
        ("A", "literal", "not found", "method", ""),
        ("B", "closest", "inconclusive", "method", ""),
        ("B", "nearest", "supported", "method", ""),  # gives no support
        ("C", "literal", "contradicted", "method", ""),
        ("C", "nearest", "inconclusive", "method", "our threshold"),
        ("no_difference_from_winners", "literal", "supported", "method", "our threshold"),
        ("F", "closest", "supported", "method", ""),
        ("F", "literal", "inconclusive", "method", ""),
        ("worse_on_six", "literal", "supported", "method", "search"),
        ("G", "closest", "contradicted", "control", ""),
        ("H", "closest", "supported", "competitor", ""),
    ]
    table = pd.DataFrame(claims, columns=["id", "reading", "verdict", "about", "depends_on"])
    table = table.assign(claim=table["id"] + " (" + table["reading"] + ")")
    table.assign(evidence="", unit="", size="").to_csv(results.paper.file("claims", "csv"))
    options = [("search", "long", 1, 3), ("search", "short", -3, -1), ("trees", "5", -1, 1)]
    table = pd.DataFrame(options, columns=["gap", "option", "ci_low", "ci_high"])
    table.assign(id="worse_on_six", effect=0).to_csv(results.paper.file("options", "csv"))

    answer = answer_of(results)
    own = {reading: str(cells) for reading, cells in answer.own.items()}
    assert own == {"closest": "1 of 2 (1 not comparable)", "literal": "0 of 1 (1 trivial)"}
    assert str(answer.rivals) == "1 of 1"
    assert [claim.id for _, claim in answer.named] == ["no_difference_from_winners", "C"]
    papers, claims = summaries([answer]).values()
    assert papers.to_numpy().tolist() == [["mgpma", "partly replicates", "closest", 1, 2, 0, 1]]
    verdicts = ["depends", "inconclusive", "contradicted", "supported", "supported", "depends"]
    assert list(claims["verdict"]) == verdicts
    assert list(claims["headline"]) == [False, False, False, True, False, False]
    notes = dict(zip(claims["id"], claims["note"], strict=True))
    assert notes["A"] == "It is supported under “at equal calls”; not found under “as written”."
    assert "choice of ours" not in notes["C"]
    assert notes["no_difference_from_winners"].endswith("a choice of ours: our threshold.")
    assert "“at equal calls”, which is our control" in notes["F"]
    assert notes["worse_on_six"] == (
        "In the sweep it holds where a local search is long, and is reversed where a local search "
        "is short."
    )
    results.paper.notice = ""  # a written note is for the protocol, and for its own verdict
    written = {claim.id: claim.note for claim in answer_of(results).claims}
    assert written["worse_on_six"] == results.about.notes["worse_on_six"]["depends"]
    assert written["no_difference_from_winners"] == notes["no_difference_from_winners"]


@pytest.mark.published
@pytest.mark.parametrize("about", SCORED, ids=lambda about: about.key)
def test_each_claim_that_depends_says_on_what_and_no_written_note_is_outdated(about):
    verdicts = pd.read_csv(ROOT / "paper_tables/summary_claims.csv", index_col=["paper", "id"])
    own = verdicts.loc[about.key, "verdict"]
    assert all(list(note) == [own[claim]] for claim, note in about.notes.items())
    assert set(own[own == "depends"].index) <= about.notes.keys()


def test_where_the_authors_program_exists_it_alone_decides():
    verdicts = {"closest": "supported", "literal": "contradicted"}
    found = [verdict_of(abouts()[key], verdicts, pd.DataFrame()) for key in ("gp_fst_pso", "tlde")]
    assert found == ["supported", "depends"]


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
