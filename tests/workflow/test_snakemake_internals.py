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
internals.log_with_the_plan(workflow, logger, lambda job: print("planned", job.rule.name))

def look(wildcards):
    internals.submit_together(workflow, "ours", 7)
    print("asked", internals.inputs_of_targets(workflow), workflow.group_settings.group_components)
    print("forced", internals.inputs_of_targets(workflow, only_forced=True))
    return []

rule archive_file:
    input: "file"
    output: update("kept")

rule other:
    input: look
    output: "file"
    shell: "touch file kept"
"""


@pytest.mark.parametrize("flag", ["--dry-run", "--force"])
def test_what_the_snakefile_can_learn_and_what_the_console_reads(tmp_path, flag):
    (tmp_path / "Snakefile").write_text(QUESTIONS)
    command = [sys.executable, "-m", "snakemake", "--cores", "1", "--workflow-profile", "profile"]
    (tmp_path / "profile").mkdir()
    (tmp_path / "profile/config.yaml").write_text("scheduler: greedy")
    done, asked = run(*command, flag, cwd=tmp_path), ["archive_file", "file", "kept"]
    assert f"answers True {flag == '--dry-run'}" in done.stdout
    assert f"asked {asked} {{'ours': 7}}" in done.stdout
    assert f"forced {asked * (flag == '--force')}" in done.stdout
    assert "planned other" in done.stdout
    if flag == "--force":  # the console's other patterns are met in test_history.py
        assert len(console.PREAMBLE.findall(done.stderr)) == 2
