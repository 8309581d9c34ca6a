"""What workflow/snakemake_internals.py and workflow/demand.py assume of Snakemake."""

import sys

import pytest
from support import run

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
asked = []

def noting(name, files):
    return lambda wildcards: asked.append(name) or files

rule first:
    input: noting("target", "file")

rule second:
    input: noting("target", "file")

rule unwanted:
    output: "file"
    shell: "false"

rule wanted:
    input: lambda wildcards: print("asked before", asked) or []
    output: touch("file")

internals.prefer_rule(workflow, "wanted", "unwanted")
"""


@pytest.mark.parametrize("dry_run", [True, False])
def test_what_the_snakefile_can_learn_and_in_which_order(tmp_path, dry_run):
    (tmp_path / "Snakefile").write_text(QUESTIONS)
    command = ["-m", "snakemake", "--cores", "1", "first", "second", *["--dry-run"] * dry_run]
    printed = run(sys.executable, *command, cwd=tmp_path).stdout
    assert f"answers True {dry_run}" in printed
    assert printed.split("asked before ")[1].startswith("['target', 'target']")
