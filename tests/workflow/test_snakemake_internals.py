"""What workflow/snakemake_internals.py and workflow/console.py assume of Snakemake."""

import sys

import pytest
from support import run

from evoreplica.workflow import console

SNAKEFILE = """
import threading
from evoreplica.workflow import snakemake_internals

rule all:
    input: expand("{n}.txt", n=range(6))

rule one:
    output: touch("{n}.txt")

onstart:
    snakemake_internals.stop_polling(workflow)

onsuccess:
    print(sum(isinstance(thread, threading.Timer) for thread in threading.enumerate()))
"""


@pytest.mark.parametrize(
    ("limit", "polls"), [([], False), (["--max-jobs-per-timespan=50/2s"], True)]
)
def test_finished_jobs_leave_timers_only_under_a_users_own_limit(tmp_path, limit, polls):
    (tmp_path / "Snakefile").write_text(SNAKEFILE)
    done = run(sys.executable, "-m", "snakemake", "--cores", "1", *limit, cwd=tmp_path)
    assert (int(done.stdout) > 0) == polls


QUESTIONS = """
from evoreplica.workflow import snakemake_internals as internals

print("answers", internals.is_the_users_call(workflow), internals.is_dry_run(workflow))

def look(wildcards):
    internals.submit_together(workflow, "ours", 7)
    print("asked", internals.inputs_of_targets(workflow), workflow.group_settings.group_components)
    return []

rule first:
    input: "file"
    output: update("kept")
    shell: "touch kept"

rule unwanted:
    output: "file"
    shell: "false"

rule wanted:
    input: look
    output: "file"
    shell: "touch file kept"

internals.prefer_rule(workflow, "wanted", "unwanted")
"""


@pytest.mark.parametrize("dry_run", [True, False])
def test_what_the_snakefile_can_learn_and_what_the_console_reads(tmp_path, dry_run):
    (tmp_path / "Snakefile").write_text(QUESTIONS.replace("first", "x_runs"))
    command = [sys.executable, "-m", "snakemake", "--cores", "1", "--workflow-profile", "profile"]
    (tmp_path / "profile").mkdir()
    (tmp_path / "profile/config.yaml").write_text("scheduler: greedy")
    done = run(*command, *["--dry-run"] * dry_run, cwd=tmp_path)
    assert f"answers True {dry_run}" in done.stdout
    assert "asked ['x_runs', 'file', 'kept'] {'ours': 7}" in done.stdout
    if not dry_run:  # the console's other patterns are met in test_history.py
        assert len(console.PREAMBLE.findall(done.stderr)) == 2
        assert console.EXPECTED.search(done.stderr)
