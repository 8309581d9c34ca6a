import sys

import pytest
from support import run

SNAKEFILE = """
import threading
from evoreplica.workflow import guards

rule all:
    input: expand("{n}.txt", n=range(6))

rule one:
    output: touch("{n}.txt")

onstart:
    guards.stop_polling(workflow)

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
