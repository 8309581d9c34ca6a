"""One table, one experiment, one variant: beside the committed results, as in a fresh clone."""

import json
import os
import pty
import re
import shutil
import sys
from contextlib import suppress

import pandas as pd
import pytest
from support import (
    ROOT,
    broken_links,
    copy_results,
    evoreplica,
    job_counts,
    released,
    snapshot,
    started,
    workflow,
)

from evoreplica.experiment.about import keys
from evoreplica.experiment.frames import where
from evoreplica.experiment.paper import selected
from evoreplica.workflow import choices

TABLE = "paper_tables/forking_ga/table3.csv"
HIGH_K_R = "forking_ga={seeds: 3, sweep: null, readings: {closest: {table_3: {k_r: 0.7}}}}"
VP_FGA = {"algorithm": "vp-fGA", "function": "f_ripple", "reading": "closest", "measure": "opt"}
# For each paper, a change of what is simulated, which leaves the number of seeds alone.
CHANGES = {
    "tlde": {"population_size": 50},
    "ga_tuning": {"generations": 500},
    "forking_ga": {"trial_share": 0.5},
    "gp_fst_pso": {"generations": 5},
    "mgpma": {"options": {"m": 5}},
    "arena": {"budget": 100},
}


@pytest.fixture
def clone(tmp_path):
    return copy_results(tmp_path)


def committed(folder):
    return snapshot(folder / "paper_tables", folder / "figures")


def simulated(dry_run):
    return {job[5:]: n for job, n in job_counts(dry_run).items() if job.startswith("seed ")}


@pytest.mark.parametrize("key", keys())
def test_every_output_follows_changed_settings(key, monkeypatch):
    monkeypatch.chdir(ROOT)
    for changes in ({"seeds": 2}, CHANGES[key]):
        asked = frozenset([(paper := selected(key, {key: changes})).page])
        assert not any(choices.is_current(paper, file, asked) for file in paper.outputs)
        assert paper.about.module("design").MAIN_EXPERIMENT in choices.from_seeds(paper, asked)
    unchanged = {"random_places", "bbob"}  # which have budgets of their own
    for uses in map(paper.uses, paper.outputs.values()):
        waits_for = [folder.parent.name for folder in choices.waits_for(paper, uses, asked)]
        assert waits_for == [name for name in uses if name not in unchanged]


@pytest.mark.thorough
def test_the_whole_run_is_announced_with_its_cost_and_its_resources(clone):
    printed = workflow(clone, "--dry-run")
    counts = job_counts(printed)
    assert (counts["seed tlde protocol"], counts["build tlde tables"]) == (
        50,
        1,
    )  # despite the tables
    cost = (
        r"\d+ of them simulating. Expect about [\d.]+ hours .* on 2 cores.*\n.*\n.*scale=quick\n$"
    )
    assert re.search(cost, printed)
    jobs = re.findall(r"^ *\w*rule (\w+):\n(?: .*\n)*? +resources: (.*)", printed, re.MULTILINE)
    assert len(jobs) == int(re.search(r"^total +(\d+)", printed, re.MULTILINE)[1])
    unlimited = {name for name, has in jobs if "mem_mb" not in has or "runtime" not in has}
    assert {name for name in unlimited if not name.startswith("install_")} == {"all"}
    assert len(workflow(clone, "--list-rules").splitlines()) <= 100


@pytest.mark.parametrize(
    ("commit", "says"), [("405ae3d", "an earlier release"), ("f6e792e", "checked on")]
)
def test_tables_are_made_from_the_runs_of_each_release(tmp_path, commit, says):
    table = "paper_tables/tlde/radius.csv"
    before = pd.read_csv(released(commit, tmp_path) / table)["ours"]
    printed = workflow(tmp_path, table, "--omit-from", "seed")
    assert says in printed
    assert "without any simulation" in printed
    pd.testing.assert_series_equal(pd.read_csv(tmp_path / table)["ours"], before)


@pytest.mark.thorough
def test_one_table_under_changed_settings(clone):
    printed = workflow(clone, TABLE, config=[HIGH_K_R])

    assert re.search(r"Warning: forking_ga: Not the paper's protocol.*\n.*variant=NAME", printed)
    assert printed.endswith(f"Open {TABLE}\n")
    row = where(pd.read_csv(clone / TABLE), **VP_FGA).iloc[0]
    assert (row["ours"], row["n"], row["published"]) == (0, 3, 30)
    for twin in ("md", "tex", "html"):
        text = (clone / TABLE).with_suffix(f".{twin}").read_text()
        assert all(words in text for words in ("seeds = 3 in place of 300", "in 3 runs, scaled"))
    provenance = json.loads((clone / "paper_tables/forking_ga/provenance.json").read_text())
    assert provenance["settings"]["seeds"] == 3
    assert "table1.csv" in provenance["outdated"]
    assert "table3.csv" not in provenance["outdated"]
    assert not list(clone.glob("results/paper/forking_ga/sensitivity/seed*"))
    assert ": ok;" in evoreplica("verify", "forking_ga", "--seconds", "0.1", cwd=clone).stdout

    shutil.copy(ROOT / TABLE, clone / TABLE)  # as `git restore` of that one file would
    pending = job_counts(workflow(clone, TABLE, "--dry-run", config=[HIGH_K_R]))
    assert pending == {"build forking_ga table3.csv": 1}


def test_a_setting_of_the_analysis_alone_simulates_nothing(clone):
    assert "without any" in workflow(clone, TABLE, config=["forking_ga={paper_seeds: 50}"])
    assert where(pd.read_csv(clone / TABLE), **VP_FGA)["n"].item() == 50


@pytest.mark.thorough
def test_a_forced_table_or_figure_simulates_nothing_and_changes_nothing_else(clone):
    before, figure = committed(clone), "figures/forking_ga/sensitivity.pdf"
    assert "4 jobs, without any simulation" in workflow(clone, "--force", TABLE, figure)
    assert committed(clone) == before | {clone / figure: (clone / figure).read_bytes()}
    forced = job_counts(workflow(clone, "site", "--forceall", "--dry-run"))
    assert {job.split()[0] for job in forced} == {"build", "site"}
    forced = job_counts(workflow(clone, "--force", "tlde_tables", "--dry-run"))
    assert forced.keys() == {"build tlde tables", "tlde_tables"}


def test_an_experiment_is_a_target(clone):
    pending = workflow(clone, "tlde_radius", "ga_tuning_literal", "--dry-run")
    assert simulated(pending) == {"tlde radius": 10, "ga_tuning literal": 30}
    made = set(
        re.findall(r"^ +output: (?:paper_tables|figures)/tlde/(\w+\.\w+)", pending, re.MULTILINE)
    )
    assert made == {"radius.csv", "radius.png", "radius.pdf"}


def test_a_variant_touches_nothing_committed_and_shows_what_changed(clone):
    before = committed(clone)
    tables = [f"variants/k/paper_tables/forking_ga/table{number}.csv" for number in (1, 3)]
    printed = workflow(clone, *tables, "site", config=["variant=k", HIGH_K_R])

    assert committed(clone) == before
    assert {p.name for p in clone.iterdir()} == {
        "figures",
        "paper_tables",
        "variants",
        ".snakemake",
    }
    assert "Warning" not in printed
    assert printed.endswith("Open variants/k/figures/index.html\n")
    rows = pd.read_csv(clone / "variants/k/paper_tables/forking_ga/comparison.csv")
    cell = "vp-fGA, f_ripple, closest"
    row = where(rows, table="table3", cell=cell, measure="opt").iloc[0]
    assert row[["ours", "original", "published", "changed"]].tolist() == [0, 29, 30, True]
    assert row["p_value"] == pytest.approx(4 / 5456)  # C(4, 3) / C(33, 3)
    assert not where(rows, table="table1")["changed"].any()  # fewer seeds are no change
    page = (clone / "variants/k/figures/forking_ga.html").read_text()
    assert page.count('<td class="changed">') == rows["changed"].sum()
    assert "their runs are the original's: sensitivity, film" in page
    assert broken_links(clone / "variants/k/figures") == []


@pytest.mark.thorough
def test_a_terminal_gets_a_bar_and_a_failure_in_full(clone):
    (clone / "my.py").write_text("def broken(x):\n    raise KeyError('my mistake')\n")
    problem = "{problem: 'my:broken', bounds: [[0, 1]]}"
    (clone / "s.yaml").write_text(
        f"budget: 9\nseeds: 2\nmethods: [de, jade]\nproblems: [{problem}]"
    )
    ours, theirs = pty.openpty()
    command = [sys.executable, "-m", "snakemake", "-s", ROOT / "Snakefile", "-C", "study=s.yaml"]
    with started(*command, cwd=clone, stdout=theirs, stderr=theirs) as process:
        os.close(theirs)
        chunks = []
        with suppress(OSError):  # how a terminal says that it has been closed
            while chunk := os.read(ours, 10_000):
                chunks.append(chunk)
    printed = b"".join(chunks).decode()
    assert process.returncode == 1
    assert re.search(r"\d+%\|.*\| .* of \d+ jobs", printed)
    assert "KeyError: 'my mistake'" in printed
    assert "Open " not in printed
