"""Miniature runs of the real workflow, in a copy of the project."""

import os
import re
import signal
import subprocess
import sys
import time
from contextlib import contextmanager

import pandas as pd
import pytest
from support import copy_project, job_counts, run

MINIATURE = (
    "tlde={seeds: 6, generations: 20, functions: [f1, f8],"
    " short_timing: {seeds: 1, generations: 5},"
    " explanations: {seeds: 1, long_budget: 3},"
    " radius_study: {seeds: 1, functions: [f1], radii: [0.1, 1]}}"
)
SNAKEMAKE = [sys.executable, "-m", "snakemake", "--cores", "2"]


class Clone:
    def __init__(self, folder):
        self.folder = folder
        self.env = {"PYTHONPATH": str(folder / "src"), "NUMBA_CACHE_DIR": str(folder / "kernels")}

    def snakemake(self, *arguments, config=(MINIATURE,), check=True):
        command = [*SNAKEMAKE, *arguments, *(["--config", *config] if config else [])]
        done = run(*command, cwd=self.folder, env=self.env, check=check)
        return done.stderr + done.stdout

    def pending(self, target="tlde", *arguments, **options):
        return job_counts(self.snakemake(target, "--dry-run", *arguments, **options))

    def runs(self):
        runs = pd.read_parquet(self.folder / "paper_tables/tlde/runs.parquet")
        return runs.drop(columns="cpu_seconds")

    def seed_files(self):
        return sorted(self.folder.glob("results/paper/tlde/protocol/seed*.parquet"))

    @contextmanager
    def edited(self, path, old, new):
        file = self.folder / "src/evoreplica" / path
        original = file.read_text()
        assert old in original
        file.write_text(original.replace(old, new))
        try:
            yield
        finally:
            file.write_text(original)


@pytest.fixture(scope="module")
def clone(tmp_path_factory):
    """After a run at paper scale, made small."""
    copy_project(folder := tmp_path_factory.mktemp("a clone"))
    clone = Clone(folder)
    clone.fresh_dry_run = clone.snakemake("--dry-run", config=())
    clone.pending_for_site = clone.pending("site", "--force", config=())
    with clone.edited("../../experiments/forking_ga/settings.yaml", "k_r: 0}", "k_r: 0.7}"):
        table = "paper_tables/forking_ga/table3.csv"
        clone.after_an_edit_of_settings = clone.snakemake(table, "--dry-run", config=())
    clone.first_run = clone.snakemake("tlde")
    return clone


def test_a_fresh_clone_regenerates_despite_its_committed_tables(clone):
    assert job_counts(clone.fresh_dry_run)["tlde_protocol_seed"] == 50
    assert job_counts(clone.fresh_dry_run)["tlde_tables"] == 1
    assert set(pd.read_csv(clone.folder / "paper_tables/tlde/table4.csv")["n"]) == {6}
    assert clone.pending() == {}


def test_a_fresh_clone_rebuilds_the_report_without_simulating(clone):
    assert "site" in clone.pending_for_site
    assert not [rule for rule in clone.pending_for_site if rule.endswith("_seed")]


def test_an_edited_settings_file_is_noticed_and_is_not_the_protocol(clone):
    assert job_counts(clone.after_an_edit_of_settings)["forking_ga_protocol_seed"] == 300
    assert "readings.closest.table_3.k_r = 0.7 in place of 0" in clone.after_an_edit_of_settings


def test_one_papers_run_builds_its_page(clone):
    assert clone.first_run.endswith("Open figures/tlde.html\n")
    assert "seeds = 6 in place of 50" in (clone.folder / "figures/tlde.html").read_text()


def test_the_cost_is_announced_before_any_job(clone):
    summary = (
        r"\d+ of them simulating. Expect about [\d.]+ hours .* on 2 cores.*\n.*\n.*scale=quick\n$"
    )
    assert re.search(summary, clone.fresh_dry_run)
    assert clone.first_run.index("Expect about") < clone.first_run.index("%")


def test_every_job_declares_its_memory_and_time(clone):
    pattern = r"^\w*rule (\w+):\n(?: .*\n)*? +resources: (.*)"
    jobs = re.findall(pattern, clone.fresh_dry_run, re.MULTILINE)
    assert len(jobs) == job_counts(clone.fresh_dry_run)["total"]
    assert [name for name, has in jobs if "mem_mb" not in has or "runtime" not in has] == ["all"]


def test_snakemakes_own_report_holds_the_figures_with_their_captions(clone):
    clone.snakemake("tlde", "--report", "report.html")
    page = (clone.folder / "report.html").read_text()
    assert all(text in page for text in ("figure6.png", "table4.csv", "Counted in generations"))


def test_more_seeds_run_only_the_new_ones(clone):
    assert (
        clone.pending(config=[MINIATURE.replace("seeds: 6", "seeds: 8")])["tlde_protocol_seed"] == 2
    )


def test_editing_a_plot_or_a_comment_reruns_no_simulation(clone):
    with clone.edited("display/style.py", '"font.size": 7', '"font.size": 8'):
        assert clone.pending().keys() == {"tlde_figures", "site", "tlde", "total"}
    with clone.edited("papers/tlde/tables.py", "Table IV:", "Table 4:"):
        assert clone.pending().keys() == {"tlde_tables", "tlde_figures", "site", "tlde", "total"}
    with clone.edited("algorithms/de/operators.py", "# j_rand", "# the forced coordinate"):
        assert clone.pending() == {}


@pytest.mark.parametrize(
    ("target", "setting", "message"),
    [
        ("tldee", "scale=paper", "No rule to produce tldee"),
        (
            "paper_tables/tlde/table4.csv",
            "variant=v",
            "ask for variants/v/paper_tables/tlde/table4",
        ),
        ("tlde", "variant=../up", "variant must be a plain folder name"),
        ("tlde", "scale=quik", "unknown scale 'quik'; choose from: paper, quick"),
        ("tlde", "scael=quick", "unknown setting 'scael'; choose from: scale"),
        ("tlde", "tlde={functions: [f8, f99]}", "unknown function 'f99'; choose from: f1"),
    ],
)
def test_mistakes_are_refused_before_any_job(clone, target, setting, message):
    output = clone.snakemake(target, config=[setting], check=False)
    assert re.search(message, output)
    assert "Traceback" not in output
    assert "Expect about" not in output


def test_a_killed_run_resumes_with_nothing_lost(clone):
    seeds = [str(file.relative_to(clone.folder)) for file in clone.seed_files()]
    expected, targets = clone.runs(), ["paper_tables/tlde/runs.parquet", *seeds]
    for file in clone.seed_files():
        file.unlink()
    process = subprocess.Popen(
        [*SNAKEMAKE, *targets, "--config", MINIATURE],
        cwd=clone.folder,
        env=os.environ | clone.env,
        stderr=subprocess.DEVNULL,
        start_new_session=True,
    )
    while len(clone.seed_files()) < 4:
        assert process.poll() is None
        time.sleep(0.02)
    os.killpg(process.pid, signal.SIGKILL)
    process.wait()
    written = {file: file.stat().st_mtime_ns for file in clone.seed_files()}
    (clone.seed_files()[0].parent / ".seed5.parquet.1.partial").write_text("half a file")

    clone.snakemake(*targets)

    kept = [file for file, mtime in written.items() if file.stat().st_mtime_ns == mtime]
    assert len(kept) >= len(written) - 2  # two jobs were in flight
    pd.testing.assert_frame_equal(clone.runs(), expected, check_exact=True)


def test_a_truncated_seed_file_is_named_and_then_made_again(clone):
    expected, file = clone.runs(), clone.seed_files()[1]
    file.write_bytes(file.read_bytes()[:-100])
    target = "paper_tables/tlde/runs.parquet"

    refusal = clone.snakemake(target, check=False)
    assert "protocol/seed1.parquet is not a complete result file" in refusal
    assert "Traceback" not in refusal
    file.unlink()
    clone.snakemake(target)

    pd.testing.assert_frame_equal(clone.runs(), expected, check_exact=True)


def test_editing_a_kernel_recompiles_its_callers_and_reruns(clone):
    """Last, since it leaves the results changed. JADE's own file is untouched."""
    before = clone.runs()
    with clone.edited("algorithms/de/operators.py", "return min(F, 1.0)", "return min(F, 0.4)"):
        assert clone.pending()["tlde_protocol_seed"] == 6
        clone.snakemake("paper_tables/tlde/runs.parquet")
    changed = before.loc[clone.runs()["best"] != before["best"], "algorithm"]
    assert set(changed) == {"JADE", "TLDE", "NTLDE"}
