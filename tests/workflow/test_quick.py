"""A miniature run of all rules, from the seeds to the report and the notebooks."""

import pandas as pd
import pytest
import yaml
from evoreplica.workflow.replication import Replication
from support import ROOT, broken_links, evoreplica

from evoreplica.experiment.vocabulary import PAPERS

MINIATURE = [
    "scale=quick",
    "tlde={seeds: 2, generations: 10, functions: [f1, f8], short_timing: {seeds: 1},"
    " radius_study: {seeds: 1, functions: [f1]}}",
    "ga_tuning={generations: 300, seeds: 1, scaling_seeds: 1, parents: [64],"
    " grid: {variations: [gauss_single, reset_single], functions: [Ackley, Hosaki, sphere]}}",
    "forking_ga={seeds: 2, paper_seeds: 1, trial_share: 0.05}",
    "gp_fst_pso={seeds: 1, generations: 1, functions: [ackley, schwefel], dimensions: [2]}",
    "mgpma={seeds: 2, evaluations: 500, functions: [3, 9]}",
    "arena={methods: [jade, pma, cma-es]}",
]


@pytest.fixture(scope="module")
def quick(tmp_path_factory):
    folder, targets = tmp_path_factory.mktemp("a quick run"), ["all", "ga_tuning_exhaustive"]
    evoreplica("run", "--cores", "2", *targets, "--config", *MINIATURE, cwd=folder)
    return folder / "results/quick"


def test_quick_scale_writes_only_under_results_and_gives_no_verdicts(quick):
    assert {path.name for path in quick.parents[1].iterdir()} == {"results", ".snakemake"}
    claims = list(quick.glob("paper_tables/*/claims*.csv"))
    assert len(claims) == 5
    assert all(pd.read_csv(file)["verdict"].isna().all() for file in claims)
    assert (quick / "paper_tables/mgpma/table3_generated.csv").exists()


def test_the_exhaustive_table_takes_each_cells_best(quick):
    grid = pd.read_csv(quick / "ga_tuning/exhaustive/grid.csv")
    table = pd.read_csv(quick / "ga_tuning/exhaustive/table2.csv").set_index("variation")
    assert table["ours"].to_dict() == grid.groupby("variation")["sr"].max().to_dict()


def test_the_quick_report_is_whole_and_claims_nothing(quick):
    pages = {page.stem: page.read_text() for page in quick.glob("figures/*.html")}
    assert len(pages) == 8
    assert broken_links(quick / "figures") == []
    assert all("quick run" in text for name, text in pages.items() if name != "verdicts")
    assert not any("cells agree" in text or 'id="verdicts"' in text for text in pages.values())


def test_every_notebook_was_executed(quick):
    executed = {file.name: file.read_text() for file in quick.glob("notebooks/*.ipynb")}
    assert executed.keys() == {file.name for file in ROOT.glob("notebooks/*.ipynb")}
    assert all("Executed on a quick run" in text for text in executed.values())


def test_a_run_with_changed_settings_verifies(quick):
    assert evoreplica("verify", "--folder", quick, "--seconds", "0.2").stdout.count(": ok;") == 6


def test_the_slurm_profile_groups_the_seeds_of_every_experiment():
    profile = yaml.safe_load((ROOT / "profiles/slurm/config.yaml").read_text())
    groups = dict(entry.split("=") for entry in profile["groups"])
    experiments = [(p, name) for p in PAPERS for name in Replication(p, {}).experiments]
    assert groups.keys() == {f"{paper}_{name}_seed" for paper, name in experiments}
    assert set(groups.values()) == {entry.split("=")[0] for entry in profile["group-components"]}
