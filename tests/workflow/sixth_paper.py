"""A project whose only paper is the example paper, and a plain way to its outputs."""

import json
import shutil
import sys
from pathlib import Path

from support import ROOT, copy_project, replace_once, run

# Put on the path of every job, it fails or kills the replacement of one file.
FAULTS = """
import gc, os, signal
gc.set_threshold(200_000)  # which also speeds up the start of Snakemake itself
fault, _, name = os.environ.get("FAULT", "").partition(" ")
replace = os.replace

def faulty(source, target):
    if name and name in os.path.basename(target):
        if fault == "kill":
            os.killpg(0, signal.SIGKILL)
        if fault == "interrupt":
            os.killpg(0, signal.SIGINT)
        raise OSError(28, "No space left on device", str(source))
    replace(source, target)

os.replace = faulty
"""


class Project:
    def __init__(self, folder, like=None):
        self.folder = folder
        if like:
            shutil.copytree(like.folder, folder)
        else:
            copy_project(folder, results=False)
            for about in (folder / "experiments").glob("*/about.yaml"):
                shutil.rmtree(about.parent)
            shutil.copytree(ROOT / "examples/sixth_paper", folder, dirs_exist_ok=True)
            (folder / "src/sitecustomize.py").write_text(FAULTS)
            run(
                sys.executable,
                "-m",
                "compileall",
                "-q",
                "--invalidation-mode",
                "checked-hash",
                folder / "src",
            )
        self.env = {"PYTHONPATH": str(folder / "src")}

    def snakemake(self, *arguments, config=(), fault="", **env):
        """Whether it succeeded, and all that it printed."""
        command = [sys.executable, "-m", "snakemake", "--cores", "2", *arguments]
        command += ["--config", *config] if config else []
        env |= self.env | {"FAULT": fault}
        done = run(*command, cwd=self.folder, env=env, check=False)
        return done.returncode == 0, done.stderr + done.stdout

    def make(self, *arguments, **options):
        succeeded, printed = self.snakemake(*arguments, **options)
        assert succeeded, printed
        return printed

    def edit(self, path, old, new):
        (file,) = self.folder.glob(f"[es]*/**/hill/**/{path}")
        replace_once(file, old, new)

    def forget_raw_results(self):
        """What is left is what a clone would hold."""
        for folder in (self.folder / ".snakemake", *self.folder.glob("**/results")):
            shutil.rmtree(folder, ignore_errors=True)

    def from_scratch(self, overrides, folder):
        env = self.env | {"PYTHONPATH": f"{self.env['PYTHONPATH']}:{ROOT / 'tests'}"}
        run(sys.executable, __file__, json.dumps(overrides), folder, cwd=self.folder, env=env)


def compute_plainly(overrides, folder):
    """In one process, without Snakemake and without anything stored."""
    import pandas as pd

    from evoreplica.experiment.paper import selected
    from evoreplica.experiment.results import Results
    from evoreplica.experiment.runner import run_cell
    from evoreplica.experiment.tabulation import write_table
    from evoreplica.workflow.drawing import draw

    paper = selected("hill", {"hill": overrides})
    raw = pd.DataFrame(
        {"experiment": name, **run_cell("hill", name, cell, seed)}
        for name, experiment in paper.experiments.items()
        for seed in range(experiment.seeds)
        for cell in experiment.cells
    )
    runs = paper.about.module("collect").condense(raw, paper.settings)
    write_table(Results(paper, runs), "table1", folder)
    runs.to_parquet(folder / "runs.parquet")
    draw(Results(paper, runs), "errors", [folder / "errors.png"])


if __name__ == "__main__":
    compute_plainly(json.loads(sys.argv[1]), Path(sys.argv[2]))
