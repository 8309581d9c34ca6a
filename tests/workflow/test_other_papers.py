"""A miniature run of every other paper's rules, from the seeds to the figures."""

import pandas as pd
from support import evoreplica

MINIATURE = [
    "scale=quick",
    "ga_tuning={generations: 300, seeds: 1, scaling_seeds: 1, parents: [64],"
    " grid: {variations: [gauss_single, reset_single], functions: [Ackley, Hosaki, sphere]}}",
    "forking_ga={seeds: 2, paper_seeds: 1, trial_share: 0.05}",
    "gp_fst_pso={seeds: 1, generations: 1, functions: [ackley, schwefel], dimensions: [2]}",
    "mgpma={seeds: 2, evaluations: 500, functions: [3, 9]}",
]
PAPERS = ["ga_tuning", "forking_ga", "gp_fst_pso", "mgpma"]


def test_quick_scale_writes_only_under_results_and_gives_no_verdicts(tmp_path):
    targets = [*PAPERS, "ga_tuning_exhaustive"]
    evoreplica("run", "--cores", "2", *targets, "--config", *MINIATURE, cwd=tmp_path)

    assert {path.name for path in tmp_path.iterdir()} == {"results", ".snakemake"}
    quick = tmp_path / "results/quick"
    for paper in PAPERS:
        (claims,) = (quick / "paper_tables" / paper).glob("claims*.csv")
        assert pd.read_csv(claims)["verdict"].isna().all()
    assert (quick / "paper_tables/mgpma/table3_generated.csv").exists()
    grid = pd.read_csv(quick / "ga_tuning/exhaustive/grid.csv")
    table = pd.read_csv(quick / "ga_tuning/exhaustive/table2.csv").set_index("variation")
    assert table["ours"].to_dict() == grid.groupby("variation")["sr"].max().to_dict()
