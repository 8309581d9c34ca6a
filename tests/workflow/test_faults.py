"""Seed jobs on their own, under faults and on other processors. See also test_history.py."""

import json
import resource
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pandas as pd
import pytest
from filelock import FileLock
from support import ROOT, replace_once, run, started

CONFIG = json.dumps({"scale": "quick", "forking_ga": {"trial_share": 0.02}})
STEP = [sys.executable, "-m", "evoreplica.cli.steps", CONFIG]
PLAN = "results/quick/forking_ga/protocol/plan.json"
SMALL_KERNEL = "import evoreplica as er; print(er.problem('tlde/f1', dim=2)([3, 4]))"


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


def test_jobs_for_two_processors_share_a_cold_cache_and_agree_bit_for_bit(folder):
    """As on a cluster of mixed nodes. The second round loads what the first saved."""
    cache = {"NUMBA_CACHE_DIR": str(folder / "cold")}
    nodes = [{"PYTHONHASHSEED": "1"}, {"PYTHONHASHSEED": "2", "NUMBA_CPU_NAME": "generic"}]

    def on_node(k):
        job = run_seed(folder, f"{k}.parquet", env=cache | nodes[k])
        assert (job.stderr, job.returncode) == ("", 0)
        assert_as_expected(folder, f"{k}.parquet")

    for _ in ("cold", "warm"):
        with ThreadPoolExecutor() as pool:
            list(pool.map(on_node, range(len(nodes))))


def test_a_kernel_is_saved_only_while_its_process_holds_the_lock(tmp_path):
    env = {"NUMBA_CACHE_DIR": str(tmp_path)}
    says_when_it_waits = (
        "import filelock; acquire = filelock.FileLock.acquire\n"
        "filelock.FileLock.acquire = lambda lock: print('waiting', flush=True) or acquire(lock)\n"
    )
    command = [sys.executable, "-c", says_when_it_waits + SMALL_KERNEL]
    lock = FileLock(tmp_path / "saving.lock")
    lock.acquire()
    with started(*command, env=env) as job:
        assert job.stdout.readline() == "waiting\n"
        with pytest.raises(subprocess.TimeoutExpired):
            job.wait(0.5)
        assert not list(tmp_path.rglob("*.nbc"))
        lock.release()
        assert job.communicate()[0].split()[-1] == "25.0"
    assert list(tmp_path.rglob("*.nbc"))


def test_a_kernel_is_compiled_again_after_an_edit_to_one_that_it_calls(tmp_path):
    shutil.copytree(ROOT / "src", tmp_path / "src")
    env = {"PYTHONPATH": str(tmp_path / "src"), "NUMBA_CACHE_DIR": str(tmp_path / "kernels")}
    (package := tmp_path / "src/evoreplica/core").joinpath("callee.py").write_text(
        "from evoreplica.core.jit import kernel\n@kernel\ndef inner(): return 1\n"
    )
    (package / "caller.py").write_text(
        "from evoreplica.core.callee import inner, kernel\n"
        "@kernel\ndef outer(): return 10 * inner()\nprint(outer())\n"
    )
    command = [sys.executable, "-c", "import evoreplica.core.caller"]
    assert run(*command, env=env).stdout == "10\n"
    assert list(tmp_path.rglob("*.nbc"))
    replace_once(package / "callee.py", "return 1", "return 22")
    assert run(*command, env=env).stdout == "220\n"


def test_an_unwritable_cache_gives_a_warning_and_the_right_value(tmp_path):
    (tmp_path / "file").touch()
    env = {"NUMBA_CACHE_DIR": str(tmp_path / "file/cache"), "TMPDIR": str(tmp_path)}
    done = run(sys.executable, "-c", SMALL_KERNEL, env=env)
    assert done.stdout == "25.0\n"
    assert "set NUMBA_CACHE_DIR to a writable folder" in done.stderr
    assert [path.name for path in tmp_path.iterdir()] == ["file"]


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
