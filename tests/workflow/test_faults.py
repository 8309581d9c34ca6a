"""Seed jobs on their own, under faults and on other processors. See also test_history.py."""

import json
import resource
import sys

import pandas as pd
import pytest
from support import run

CONFIG = json.dumps({"scale": "quick", "forking_ga": {"trial_share": 0.02}})
STEP = [sys.executable, "-m", "evoreplica.cli.steps", CONFIG]
PLAN = "results/quick/forking_ga/protocol/plan.json"


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("jobs")
    run(*STEP, "plan", "forking_ga", "protocol", cwd=folder)
    run(*STEP, "seed", PLAN, 0, "expected.parquet", cwd=folder)
    return folder


def run_seed(folder, output, **options):
    return run(*STEP, "seed", PLAN, 0, output, cwd=folder, check=False, **options)


def assert_as_expected(folder, output):
    ours, expected = (
        pd.read_parquet(folder / name).drop(columns="cpu_seconds")
        for name in (output, "expected.parquet")
    )
    pd.testing.assert_frame_equal(ours, expected, check_exact=True)


def test_jobs_for_two_processors_share_a_cache_and_agree_bit_for_bit(folder):
    """As on a cluster of mixed nodes. Later jobs load what the earlier ones saved."""
    generic = {"NUMBA_CPU_NAME": "generic"}
    for number, node in enumerate([generic, {}, generic]):
        job = run_seed(folder, f"{number}.parquet", env=node | {"PYTHONHASHSEED": str(number)})
        assert (job.stderr, job.returncode) == ("", 0)
        assert_as_expected(folder, f"{number}.parquet")


def test_a_failed_write_names_the_file_and_keeps_the_old_one(folder):
    (output := folder / "full/seed0.parquet").parent.mkdir()
    output.write_text("earlier")
    limit = lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000))  # noqa: E731
    env = {"PYTHONDONTWRITEBYTECODE": "1"}
    job = run_seed(folder, "full/seed0.parquet", env=env, preexec_fn=limit)
    assert job.stderr == "error: cannot write full/seed0.parquet: File too large\n"
    assert job.returncode == 1
    assert [file.read_text() for file in output.parent.iterdir()] == ["earlier"]


def test_a_truncated_plan_is_named(folder):
    (folder / "half.json").write_text((folder / PLAN).read_text()[:100])
    done = run(*STEP, "seed", "half.json", 0, "never.parquet", cwd=folder, check=False)
    assert done.stderr == "error: half.json is not a complete plan; delete it and run again\n"
