import sys

import pandas as pd
from support import run


def test_an_installed_wheel_runs_the_workflow_in_an_empty_folder(tmp_path):
    site, empty = tmp_path / "site", tmp_path / "empty"
    empty.mkdir()
    pip = [sys.executable, "-m", "pip"]
    run(*pip, "wheel", "--no-deps", "--no-index", "--no-build-isolation", "-w", tmp_path, ".")
    run(*pip, "install", "--no-deps", "--no-index", "--target", site, *tmp_path.glob("*.whl"))
    env = {"PYTHONPATH": str(site), "NUMBA_CACHE_DIR": str(tmp_path / "kernels")}
    table = "results/quick/paper_tables/tlde/table4.csv"
    settings = ["scale=quick", "tlde={seeds: 2, generations: 10, functions: [f8, f20]}"]

    command = [site / "bin/evoreplica", "run", "--cores", "1", table, "--config", *settings]
    done = run(*command, cwd=empty, env=env)

    assert "_bundled" in done.stderr  # the wheel's own profile was applied
    assert pd.read_csv(empty / table)["verdict"].isna().all()
    assert {path.name for path in empty.iterdir()} == {"results", ".snakemake"}
