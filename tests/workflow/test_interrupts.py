"""Ctrl-C ends a run at any moment. For a long search, set EVOREPLICA_INTERRUPTS=50."""

import os
import random
import signal
import sys
import time

import pytest
from support import ROOT, run, started

# Short jobs keep the scheduler inside asyncio, where an interrupt can do harm.
SNAKEFILE = """
rule all:
    input: expand("{n}.txt", n=range(300)), "never"

rule short:
    output: r"{n,\\d+}.txt"
    shell: "touch {output}"

rule long:
    output: "never"
    priority: 1
    shell: "sleep 100"
"""


@pytest.mark.parametrize("seed", range(int(os.environ.get("EVOREPLICA_INTERRUPTS", 2))))
def test_an_interrupt_ends_the_run_with_one_line(tmp_path, seed):
    (tmp_path / "Snakefile").write_text(SNAKEFILE)
    command = [sys.executable, "-m", "snakemake", "--cores", "3"]
    command += ["--workflow-profile", ROOT / "profiles/default"]
    with started(*command, cwd=tmp_path, seconds=60) as process:
        while not any(tmp_path.glob("*.txt")) and process.poll() is None:
            time.sleep(0.05)
        time.sleep(random.Random(seed).uniform(0, 0.5))
        os.killpg(process.pid, signal.SIGINT)
        printed = process.communicate()[1]
    assert process.returncode != 0
    assert printed.endswith("Interrupted. The same command resumes, and keeps the finished jobs.\n")


def test_a_subprocess_that_outlasts_its_limit_fails_its_test():
    with pytest.raises(AssertionError, match="did not end within"):
        run("sh", "-c", "sleep 100 & sleep 100", seconds=0.1, check=False)
