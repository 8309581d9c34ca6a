import sys

import pandas as pd
from support import run


def listing(folder):
    return {file: file.stat().st_mtime_ns for file in folder.rglob("*")}


def test_a_read_only_wheel_runs_the_workflow_in_an_empty_folder(tmp_path):
    site, empty = tmp_path / "site packages", tmp_path / "it's empty"
    empty.mkdir()
    pip = [sys.executable, "-m", "pip"]
    run(*pip, "wheel", "--no-deps", "--no-index", "--no-build-isolation", "-w", tmp_path, ".")
    run(*pip, "install", "--no-deps", "--no-index", "--target", site, *tmp_path.glob("*.whl"))
    run("chmod", "-R", "a-w", site)
    installed = listing(site)  # root could write all the same
    env = {"PYTHONPATH": str(site), "PYTHONDONTWRITEBYTECODE": "1"}
    table = "results/quick/paper_tables/arena/ranks.csv"
    small = "{seeds: 2, methods: [de, scipy-de], problems: [tlde/f1], bbob: null}"
    settings = ["scale=quick", f"arena={small}"]

    command = [site / "bin/evoreplica", "run", "--cores", "1", table, "--config", *settings]
    done = run(*command, cwd=empty, env=env)

    assert f"Open {table}" in done.stderr  # the wheel's own profile and logger were applied
    assert set(pd.read_csv(empty / table)["algorithm"]) >= {"de", "scipy-de"}
    assert {path.name for path in empty.iterdir()} == {"results", ".snakemake"}
    assert listing(site) == installed
    for needed in (
        "publish/templates/style.css",
        "_bundled/docs/tlde.md",
        "_bundled/notebooks/tlde.ipynb",
    ):
        assert (site / "evoreplica" / needed).is_file()
    run("chmod", "-R", "u+w", site)
