"""Whatever has happened in a folder, a target gives what a run from scratch would, or says why not.

For a long search: EVOREPLICA_HISTORIES=20 pytest tests/workflow/test_history.py -k random
"""

import json
import os
import random
import re
import shutil
import sys
import time

import pandas as pd
import pytest
from filelock import FileLock
from support import broken_links, job_counts, run, snapshot
from workflow.sixth_paper import Project

TABLE, FIGURE = "paper_tables/hill/table1.csv", "figures/hill/errors.png"
RUNS, PAGE = "paper_tables/hill/runs.parquet", "figures/hill.html"
# Each is made and undone in turn.
EDITS = {
    "algorithm": ("simulate.py", "3.0", "4.0"),
    "harmless": ("simulate.py", "for _ in", "for turn in"),
    "collecting": ("collect.py", "** 2", "** 3"),
    "cells": ("design.py", "(1, 2)", "(1, 3)"),
    "table": ("tables.py", "Table 1:", "Table I:"),
    "plot": ("figures.py", '"o-"', '"s-"'),
    "published": ("table1.csv", "0.50", "0.75"),
    "settings": ("settings.yaml", "longer_seeds: 1", "longer_seeds: 2"),
}
OVERRIDES = [None, None, {}, {"evaluations": 20}, {"seeds": 3}]
FAULTS = [
    f"{fault} {file}"
    for fault in ("fail", "kill")
    for file in ("provenance.json", "runs.parquet", "seed1", "table1.md", "plan.json")
]
HISTORIES = int(os.environ.get("EVOREPLICA_HISTORIES", 0))


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    project = Project(tmp_path_factory.mktemp("built") / "a project")
    project.printed = project.make()
    return project


class Model:
    """All that an output may depend on: the edits, and the settings of its folder."""

    def __init__(self, project):
        self.project, self.edits, self.stored = project, set(), {}

    def toggle(self, name):
        file, old, new = EDITS[name]
        self.project.edit(file, *((new, old) if name in self.edits else (old, new)))
        self.edits ^= {name}

    def ask(self, target, overrides=None, variant=False, fault=""):
        config = ["variant=v"] * variant + [f"hill={json.dumps(overrides)}"] * (
            overrides is not None
        )
        if variant:
            overrides = self.stored = self.stored if overrides is None else overrides
        root = "variants/v/" * variant
        target = root + target if "/" in target else target
        succeeded, printed = self.project.snakemake(target, config=config, fault=fault)
        if not succeeded and fault:
            return printed
        if not succeeded:  # the one excuse, whose advice must help
            advice = re.search(r"does not give the stored runs.*\n.*the target ([\w ]+),", printed)
            assert advice, printed
            self.project.make(*advice[1].split(), config=config)
            self.project.make(target, config=config)
        self.compare(self.project.folder / root, target.removeprefix(root), overrides or {})
        return printed

    def compare(self, folder, target, overrides):
        state = "+".join(sorted([*self.edits, *map(str, overrides.items()), "scratch"]))
        if not (expected := self.project.folder.parent / state).exists():
            self.project.from_scratch(overrides, expected)
        twins = [TABLE, TABLE.replace("csv", "md")]
        files = {TABLE: twins, "hill_protocol": twins, FIGURE: [FIGURE], RUNS: []}
        for file in map(folder.joinpath, files.get(target, [*twins, FIGURE])):
            assert file.read_bytes() == (expected / file.name).read_bytes(), file
        if target in (RUNS, "hill", PAGE):
            both = (
                pd.read_parquet(f).drop(columns="cpu_seconds")
                for f in (folder / RUNS, expected / "runs.parquet")
            )
            pd.testing.assert_frame_equal(*both, check_exact=True)
        if target in ("hill", PAGE):
            page = (folder / PAGE).read_text()
            assert (expected / "table1.html").read_text() in page
            assert not re.search("Made before|left out", page)


@pytest.fixture
def model(built, tmp_path):
    """In a fresh clone."""
    project = Project(tmp_path / "a clone", like=built)
    project.forget_raw_results()
    return Model(project)


@pytest.mark.parametrize("seed", range(max(HISTORIES, 1)))
@pytest.mark.thorough
def test_a_random_history(model, seed):
    draw = random.Random(seed)
    for _ in range(12 if HISTORIES else 2):
        for edit in draw.sample(list(EDITS), draw.choice([0, 1, 1, 2])):
            model.toggle(edit)
        if draw.random() < 0.15:
            model.project.forget_raw_results()
        targets = [TABLE, TABLE, FIGURE, RUNS, "hill", "hill_protocol"]
        asked = draw.choice(targets), draw.choice(OVERRIDES), draw.random() < 0.4
        fault = draw.choice(FAULTS) if draw.random() < 0.35 else ""
        print(sorted(model.edits), asked, fault)
        model.ask(*asked, fault)
    model.ask(PAGE)


def test_a_run_from_scratch_is_what_the_model_expects(built):
    Model(built).compare(built.folder, "hill", {})
    assert built.printed.endswith("Open figures/index.html\n")
    assert broken_links(built.folder / "figures") == []
    errors = pd.read_csv(built.folder / TABLE)["ours"]
    (claim,) = pd.read_csv(built.folder / "paper_tables/hill/claims.csv").itertuples()
    assert (claim.effect, claim.published) == pytest.approx((errors[0] - errors[1], 0.3))
    assert 'id="large_steps"' in (built.folder / PAGE).read_text()
    assert re.search("Nothing to be done.*\n$", built.make())  # and no page to open


def test_edits_to_code_and_to_published_numbers(model):
    project = model.project
    assert "Nothing to be done" in project.make(TABLE, "site")
    model.toggle("published")
    model.toggle("harmless")
    for file in (project.folder / TABLE).parent.glob("table1.*"):  # as a server's clock can
        os.utime(file, (time.time() + 3600,) * 2)
    printed = model.ask(TABLE)
    assert re.search("without any simulation(.|\n)*checked on 2 runs", printed)

    model.toggle("algorithm")
    before = snapshot(project.folder / "paper_tables")
    for target, config in ((TABLE, []), (f"variants/v/{TABLE}", ["variant=v"])):
        succeeded, printed = project.snakemake(target, config=config)
        assert not succeeded
        assert "Rerun them with the target hill_protocol," in printed
    assert snapshot(project.folder / "paper_tables") == before
    assert re.search(r"Warning: hill: .*other code.*\n.*variant=NAME", model.ask("hill_protocol"))
    assert "left out: errors.png" in (project.folder / PAGE).read_text()

    model.toggle("harmless")  # now that seeds have been run here
    assert job_counts(project.make(TABLE, "-n")) == dict.fromkeys(
        ["check hill", "archive hill", "build hill table1.csv"], 1
    )


@pytest.mark.parametrize("step", ["collect", "check", "archive", "build"])
def test_a_job_stops_after_an_edit_during_its_run(built, step):
    """Its arguments come from a run that was planned before the edit."""
    (collected,) = built.folder.glob("results/paper/hill/protocol/collected-*")
    mark = "results/paper/hill/checks/other-key/protocol.checked"
    arguments = {"check": ["protocol", mark], "build": ["table1.csv", "unused"]}.get(
        step, ["protocol", collected.relative_to(built.folder)]
    )
    before, edited = snapshot(built.folder / "paper_tables"), '{"hill": {"evaluations": 7}}'
    command = sys.executable, "-m", "evoreplica.cli.steps", edited, step, "hill", *arguments
    done = run(*command, cwd=built.folder, env=built.env, check=False)
    assert "edited during this run; start it again" in done.stderr
    assert snapshot(built.folder / "paper_tables") == before


@pytest.mark.thorough
def test_a_variant_keeps_its_settings(model):
    project, overrides = model.project, model.project.folder / "variants/v/overrides.json"
    model.ask(TABLE, {"evaluations": 20}, variant=True)
    printed = model.ask(TABLE, variant=True)
    assert re.search(
        'Variant v, with its stored settings: .*"evaluations"(.|\n)*Nothing to', printed
    )
    overrides.unlink()  # as in a variant of a release that did not write it
    shutil.rmtree(project.folder / "paper_tables")
    assert "without any simulation" in project.make("site", config=["variant=v"])
    assert json.loads(overrides.read_text())["overrides"] == {"hill": {"evaluations": 20}}
    assert "None of 2 numbers could be compared" in (overrides.parent / PAGE).read_text()


def test_a_failed_write_or_an_interrupt_loses_no_runs(model):
    more = {"seeds": 3}
    lines = model.ask(TABLE, more, fault="interrupt seed1").splitlines()
    assert lines[-1] == "Interrupted. The same command resumes, and keeps the finished jobs."
    assert len(lines) < 10
    assert "No space left" in model.ask(TABLE, more, fault="fail provenance.json")
    model.ask(RUNS, more)
    assert not list(model.project.folder.glob("results/paper/hill/longer/seed*"))


@pytest.mark.thorough
def test_a_killed_run_resumes_and_a_truncated_seed_is_named(model):
    more, seeds = {"seeds": 5}, model.project.folder / "results/paper/hill/protocol"
    model.ask(TABLE, more, fault="kill seed4")
    written = {file: file.stat().st_mtime_ns for file in seeds.glob("seed*.parquet")}
    (cut := min(written, key=written.get)).write_bytes(cut.read_bytes()[:-100])
    succeeded, printed = model.project.snakemake(TABLE, config=["hill={seeds: 5}"])
    assert not succeeded
    assert f"{cut.name} is not a complete result file" in printed
    assert "Traceback" not in printed
    cut.unlink()
    kept = [file for file in written if file != cut and file.stat().st_mtime_ns == written[file]]
    assert len(kept) >= len(written) - 2  # another job was in flight
    model.ask(TABLE, more)


def test_what_an_edit_reruns_where_seeds_have_run(built):
    def pending(edit=None, config=()):
        if edit:
            built.edit(*edit)
        try:
            counts = job_counts(built.make("hill", "-n", config=config))
        finally:
            if edit:
                built.edit(edit[0], edit[2], edit[1])
        return {job.replace(" hill", ""): n for job, n in counts.items() if " hill" in job}

    assert pending(config=["hill={seeds: 3}"])["seed protocol"] == 1
    assert pending(("simulate.py", "One run.", "A comment.")) == {}
    assert pending(EDITS["plot"]) == {"build figures": 1}
    assert pending(EDITS["collecting"]).keys() == {
        "collect protocol",
        "collect longer",
        "archive",
        "build tables",
        "build figures",
    }
    assert pending(EDITS["harmless"])["seed protocol"] == 2


def test_snakemakes_own_report_holds_the_figures_with_their_captions(built):
    built.make("hill", "--report", "report.html")
    page = (built.folder / "report.html").read_text()
    assert all(text in page for text in ("errors.png", "table1.csv", "twice the budget"))


@pytest.mark.thorough
def test_as_a_module(built, tmp_path):
    (tmp_path / "Snakefile").write_text(
        f"module evo:\n    snakefile: {str(built.folder / 'Snakefile')!r}\n"
        "    config: {'scale': 'quick'}\nuse rule * from evo as evo_*\n"
        f"rule mine:\n    input: lambda _: ['results/quick/{TABLE}', 'results/quick/{RUNS}']\n"
        "    output: 'mine.csv'\n    shell: 'cp {input[0]} {output}'\n"
    )
    built.make(
        "mine",
        "--snakefile",
        tmp_path / "Snakefile",
        "--directory",
        tmp_path,
        "--workflow-profile",
        "none",
    )
    assert set(pd.read_csv(tmp_path / "mine.csv")["measure"]) == {"error"}
    pending = job_counts(
        built.make(
            "evo_hill",
            "-n",
            "-s",
            tmp_path / "Snakefile",
            "-d",
            tmp_path,
            "--workflow-profile",
            "none",
        )
    )
    assert "evo_build hill figures" in pending
    assert not [job for job in pending if "seed" in job]  # runs.parquet needed them all


@pytest.mark.parametrize(
    "flags", [["--no-hooks"], ["--delete-all-output"], ["--report", "r.html", "--report-after-run"]]
)
def test_nothing_that_writes_gets_past_the_lock(built, flags):
    with FileLock(built.folder / "results/paper/.lock"):
        assert "another run is writing" in built.snakemake("--force", TABLE, *flags)[1]


def test_questions_are_answered_during_another_run(built):
    with FileLock(built.folder / "results/paper/.lock"):
        assert "hill_longer" in built.make("--list-target-rules")
        assert "Nothing to be done" in built.make(TABLE, "--dry-run")


def test_what_is_planned_does_not_depend_on_the_order_of_targets(model):
    orders = [("site", "hill_longer"), ("hill_longer", "site")]
    plans = [model.project.make(*o, "-n", PYTHONHASHSEED=str(k)) for k, o in enumerate(orders)]
    assert job_counts(plans[0]) == job_counts(plans[1])
    assert job_counts(plans[0])["seed hill longer"] == 1


@pytest.mark.parametrize(
    ("arguments", "line"),
    [
        (["hill_protocl"], "error: there is no target hill_protocl; did you mean hill_protocol?"),
        (["--config", "hill={}", "-C", "variant=k"], "give --config once"),
        (["--config", "variant=0.70"], "start it with a letter"),
        (["--config", "variant=2024_01"], "start it with a letter: v2024_01"),
        (["--config", "hill={seeds: 1e9}"], "more than the limit of 10,000"),
        ([TABLE, "--config", "variant=v"], f"ask for variants/v/{TABLE} instead"),
        (["--config", "scael=quick"], "unknown setting 'scael'; choose from: scale"),
        (
            ["--config", "hill={seeds:", "3}"],
            "quote a value with spaces: --config 'PAPER={seeds: 5}'",
        ),
    ],
)
@pytest.mark.thorough
def test_a_slip_on_the_command_line_gets_one_line(built, arguments, line):
    succeeded, printed = built.snakemake(*arguments)
    assert not succeeded
    (said,) = (text for text in printed.splitlines() if not re.match("Using workflow|$", text))
    assert line in said
