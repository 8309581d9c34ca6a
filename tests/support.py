"""Helpers that several test modules share."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from evoreplica.core.evaluator import new_evaluator
from evoreplica.core.problem import compiled_objective

ROOT = Path(__file__).parents[1]


def reference(path):
    """A file of the reference material, which may not be redistributed with the project."""
    file = ROOT.parent / "shared" / "papers" / path
    if not file.exists():
        pytest.skip(f"needs the reference file ../shared/papers/{path}")
    return file


def evaluator_for(problem, budget=10**9, **options):
    return new_evaluator(compiled_objective(problem), budget, **options)


def run(*command, cwd=ROOT, env=None, check=True):
    done = subprocess.run(
        [str(part) for part in command],
        cwd=cwd,
        env=os.environ | (env or {}),
        capture_output=True,
        text=True,
    )
    assert not check or done.returncode == 0, done.stdout + done.stderr
    return done


def evoreplica(*arguments, **options):
    return run(Path(sys.executable).with_name("evoreplica"), *arguments, **options)


def copy_project(folder):
    """What a fresh clone holds: sources and committed results, but no raw results."""
    for name in ("src", "experiments", "profiles", "paper_tables", "figures"):
        shutil.copytree(ROOT / name, folder / name, ignore=shutil.ignore_patterns("__pycache__"))
    shutil.copy(ROOT / "Snakefile", folder)
