"""A miniature run of all rules, from the seeds to the report and the notebooks."""

import shutil

import pandas as pd
import pytest
from support import ROOT, broken_links, evoreplica, snapshot, workflow

from evoreplica.experiment.about import keys
from evoreplica.experiment.results import Results, stored_results
from evoreplica.experiment.tabulation import write_table
from evoreplica.workflow.drawing import draw

MINIATURE = [
    "scale=quick",
    "tlde={seeds: 2, generations: 10, functions: [f1, f8], short_timing: {seeds: 1},"
    " radius_study: {seeds: 1, functions: [f1]}, sweep: null}",  # forking's sweep stands for all
    "ga_tuning={generations: 300, seeds: 1, scaling_seeds: 1, parents: [64],"
    " grid: {variations: [gauss_single, reset_single], functions: [Ackley, Hosaki, sphere]}}",
    "forking_ga={seeds: 2, paper_seeds: 1, trial_share: 0.05}",
    "gp_fst_pso={seeds: 1, generations: 1, functions: [ackley, schwefel], dimensions: [2]}",
    "mgpma={seeds: 2, evaluations: 500, functions: [3, 9], niching: {functions: [4, 11]}}",
    "arena={methods: [jade, pma, cma-es], bbob: {methods: [tlde, ntlde, cma-es]}}",
]


@pytest.fixture(scope="module")
def quick(tmp_path_factory):
    folder, targets = tmp_path_factory.mktemp("a quick run"), ["all", "ga_tuning_exhaustive"]
    printed = workflow(folder, *targets, config=MINIATURE)
    (folder / "results/printed").write_text(printed)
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
    assert not any("match ours" in text for name, text in pages.items() if name != "verdicts")


def test_every_notebook_was_executed(quick):
    executed = {file.name: file.read_text() for file in quick.glob("notebooks/*.ipynb")}
    assert executed.keys() == {file.name for file in ROOT.glob("notebooks/*.ipynb")}
    assert all("Quick scale: not" in text for text in executed.values())


def test_a_run_with_changed_settings_verifies(quick):
    done = evoreplica("verify", "ga_tuning", "arena", "--folder", quick, "--seconds", "0.2")
    assert done.stdout.count(": ok;") == 2


def test_a_run_prints_little_and_ends_with_what_to_open(quick):
    lines = (quick.parent / "printed").read_text().splitlines()
    assert len(lines) < 40
    assert max(map(len, lines)) < 200
    assert lines[-1] == "Open results/quick/figures/index.html"


@pytest.mark.parametrize("key", keys())
def test_each_output_needs_only_the_experiments_that_it_names(quick, key, tmp_path):
    (whole,) = (found for found in stored_results({}, quick) if found.about.key == key)
    paper, about = whole.paper, whole.about

    def restricted_to(output):
        runs, uses = whole.all_runs, {*paper.uses(output), *output.uses}
        results = Results(paper, runs[runs["experiment"].isin(uses)])

        def checked(read, allowed):
            return lambda name: read(name) if name in allowed else pytest.fail(f"it uses {name}")

        results.runs = checked(results.runs, uses)
        results.figure_data = checked(results.figure_data, [output.figure_data])
        return results

    outputs = about.tables | about.data
    for name in filter(paper.applies, outputs.keys() - about.case_tables.keys()):
        write_table(restricted_to(outputs[name]), name, tmp_path)
    for file, content in snapshot(tmp_path).items():
        assert (paper.tables_folder / file.name).read_bytes() == content
    for name in filter(paper.applies, about.figures):
        draw(restricted_to(about.figures[name]), name, [])


def test_any_figure_is_redrawn_from_the_stored_data_alone(quick, tmp_path):
    for name in ("paper_tables", "figures"):  # what is committed at paper scale
        shutil.copytree(quick / name, tmp_path / "results/quick" / name)
    before = snapshot(tmp_path / "results")
    names = ["tlde/figure6.png", "tlde/figure6.pdf", "forking_ga/one_run.svg"]
    files = [f"results/quick/figures/{name}" for name in names]
    assert "without any simulation" in workflow(tmp_path, "--force", *files, config=MINIATURE)
    changed = {file.name for file, content in before.items() if file.read_bytes() != content}
    assert changed == {"provenance.json"}  # which records the new formats
    assert (tmp_path / files[1]).read_bytes().startswith(b"%PDF")
    assert "<svg" in (tmp_path / files[2]).read_text()
