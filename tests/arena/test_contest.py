"""A user's methods in a paper's own tables."""

import numpy as np
import pandas as pd
import pytest
from optproblems import cec2005
from support import ROOT, broken_links, stored, workflow

import evoreplica as er
from evoreplica.core.settings import InputError
from evoreplica.experiment.frames import where
from evoreplica.experiment.paper import selected
from evoreplica.experiment.results import Results
from evoreplica.experiment.runner import run_cell
from evoreplica.experiment.tabulation import build_table

AT_THE_ORIGIN = "def origin(fun, bounds, max_evals, seed):\n    fun([0] * len(bounds))\n"


def study(folder, text):
    (folder / "entrant.py").write_text(AT_THE_ORIGIN)
    (folder / "s.yaml").write_text(text)
    return selected("contest", {"study": folder / "s.yaml"})


def finished(folder, text):
    name = study(folder, text).name
    printed = workflow(folder, config=["study=s.yaml"])
    assert broken_links(folder / "studies" / name) == []
    return folder / "studies" / name, printed


@pytest.mark.slow
@pytest.mark.published
def test_a_known_result_and_one_of_the_papers_own_beside_the_stored_runs(tmp_path):
    methods = "[{method: 'entrant:origin', name: O&O}, {method: jde, name: again}]"
    text = f"protocol: tlde\nmethods: {methods}\nseeds: 5\nfunctions: [f1, f18]"
    folder, printed = finished(tmp_path, text)
    assert "5 of them simulating" in printed
    errors = pd.read_csv(folder / "table3.csv").set_index(["function", "algorithm", "measure"])
    at_zero = er.problem("tlde/f18")(np.zeros(30))
    assert errors.loc[("f18", "O&O", "mean"), "ours"] == pytest.approx(at_zero)
    theirs = stored("tlde").table("table3", function="f18", algorithm="jDE", measure="mean")
    assert errors.loc[("f18", "jDE", "mean"), ["ours", "n"]].tolist() == [theirs["ours"].item(), 50]
    again = errors.loc[("f18", "again", "mean")]
    assert again["ours"] == pytest.approx(theirs["ours"].item(), rel=0.25)
    rates = where(pd.read_csv(folder / "table4.csv"), algorithm="O&O")
    assert rates["ours"].tolist() == [100, 0, 50]
    latex = (folder / "table3.tex").read_text()
    assert all(words in latex for words in (r"O\&O 5", "30 variables", "500,100 for JADE"))
    page = (folder / "index.html").read_text()
    assert "among 7 algorithms" in page
    assert "500,100 for JADE" in page


@pytest.mark.slow
def test_with_another_budget_the_papers_algorithms_run_again(tmp_path):
    own = study(tmp_path, "protocol: MGPMA\nmethods: [lshade-nd]\nbudget: 300\nfunctions: [c4, 5]")
    assert "are run again" in own.settings.warnings[0]
    runs = pd.DataFrame(
        {"experiment": name} | run_cell("contest", name, cell, seed)
        for name, experiment in own.experiments.items()
        for cell in experiment.cells
        for seed in range(3)
    )
    assert set(runs["evaluations"]) == {300}
    assert (runs["best"] - runs["error"]).tolist() == pytest.approx(list(100 * runs["function"]))
    assert [curve[-1] for curve in runs["curve"]] == pytest.approx(runs["error"].tolist())
    ranks = where(build_table(Results(own, runs), "table4").data, measure="rank")
    assert ranks["ours"].sum() == 39  # half of 1 + 2 + ... + 12


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("protocol: forking_ga\nmethods: [de]", "its own encoding"),
        ("protocol: tdle\nmethods: [de]", "tlde"),
        ("protocol: tlde\nmethods: [{method: jade, name: JADE}]", "JADE is the paper's own"),
        ("protocol: tlde\nmethods: [de]\nfunctions: [f21]", "f21"),
        ("protocol: tlde\nmethods: [de]\ndimension: 20", "10, 30 and 50"),
        ("protocol: mgpma\nmethods: [de]\ndimension: 30", "dimension"),
        ("protocol: mgpma\nmethods: [de]\nfunctions: [4, c4]", "twice"),
    ],
)
def test_refusals(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        study(tmp_path, text)


def test_the_example_is_valid():
    example = selected("contest", {"study": ROOT / "examples/study/in_a_paper.yaml"})
    assert len(example.experiments["protocol"].cells) == 6


@pytest.mark.parametrize("dim", [10, 50])
@pytest.mark.parametrize(("name", "peer", "bias"), [("f18", "F10", -330), ("f20", "F12", -460)])
def test_other_dimensions_agree_with_a_peer(name, peer, bias, dim):
    x = np.random.default_rng(0).uniform(-3, 3, dim)
    expected = getattr(cec2005, peer)(dim).objective_function(list(x)) - bias
    assert er.problem(f"tlde/{name}", dim=dim)(x) == pytest.approx(expected)


def test_with_ten_variables_nothing_is_published():
    changes = {"dimension": 10, "generations": 2, "functions": ["f8", "f14"]}
    paper = selected("tlde", {"tlde": changes})
    runs = pd.DataFrame(
        {"experiment": "protocol"} | run_cell("tlde", "protocol", cell, seed)
        for cell in paper.experiments["protocol"].cells
        for seed in range(2)
    )
    table = build_table(Results(paper, runs), "table4").data
    assert table["published"].isna().all()
    assert set(table["verdict"]) == {"not_comparable"}
    assert not paper.applies("claims")
    usual = selected("tlde", {}).experiments["protocol"].cells[0]
    assert "dimension" not in usual.keys | usual.setup
