"""Helpers that several test modules share."""

import os
import re
import shutil
import signal
import subprocess
import sys
import threading
from collections import Counter
from contextlib import chdir, contextmanager, redirect_stderr, redirect_stdout, suppress
from io import StringIO
from pathlib import Path
from unittest.mock import patch
from urllib.parse import unquote

import pytest

from evoreplica.cli.app import main
from evoreplica.core.evaluator import new_evaluator
from evoreplica.core.problem import compiled_objective
from evoreplica.experiment.about import abouts
from evoreplica.experiment.paper import Paper
from evoreplica.experiment.results import Results

ROOT = Path(__file__).parents[1]
SCORED = [about for about in abouts().values() if about.scored and about.is_scored]
TIME_LIMIT = 600  # seconds for any subprocess, of which the miniature run takes longest


def reference(path, folder="papers"):
    """A file of the reference material, which may not be redistributed with the project."""
    file = ROOT.parent / "shared" / folder / path
    if not file.exists():
        pytest.skip(f"needs the reference file ../shared/{folder}/{path}")
    return file


def evaluator_for(problem, budget=10**9, **options):
    return new_evaluator(compiled_objective(problem), budget, **options)


@contextmanager
def started(*command, cwd=ROOT, env=None, seconds=TIME_LIMIT, **options):
    """A process that is killed with its children at the time limit, which fails the test."""
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True} | options
    words, env = list(map(str, command)), os.environ | (env or {})
    process = subprocess.Popen(words, cwd=cwd, env=env, start_new_session=True, **options)
    overdue = threading.Event()

    def kill():
        overdue.set()
        with suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)

    timer = threading.Timer(seconds, kill)
    timer.start()
    try:
        with process:
            try:
                yield process
            except BaseException:
                kill()
                raise
    finally:
        timer.cancel()
    assert not overdue.is_set(), f"{words} did not end within {seconds} seconds"


def run(*command, check=True, **options):
    with started(*command, **options) as process:
        printed = process.communicate()
    done = subprocess.CompletedProcess(command, process.returncode, *printed)
    assert not check or done.returncode == 0, done.stdout + done.stderr
    return done


def evoreplica(*arguments, **options):
    return run(Path(sys.executable).with_name("evoreplica"), *arguments, **options)


def in_process(*arguments, cwd=ROOT, check=True):
    """The command's `main`, without the seconds that a new process takes to start."""
    words, status = ["evoreplica", *map(str, arguments)], 0
    with (
        chdir(cwd),
        patch("sys.argv", words),
        redirect_stdout(StringIO()) as out,
        redirect_stderr(StringIO()) as err,
    ):
        try:
            main()
        except SystemExit as end:
            status = end.code
    assert not check or status == 0, err.getvalue()
    return subprocess.CompletedProcess(words, status, out.getvalue(), err.getvalue())


def replace_once(file, old, new):
    text = file.read_text()
    assert old in text
    file.write_text(text.replace(old, new, 1))


def copy_project(folder, results=True):
    """What a fresh clone holds: sources and committed results, but no raw results."""
    for name in ("src", "experiments", "profiles", "docs", "notebooks"):
        shutil.copytree(ROOT / name, folder / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("Snakefile", "CITATION.cff"):
        shutil.copy(ROOT / name, folder)
    if results:
        copy_results(folder)


def copy_results(folder):
    """With new times, the tables' after the figures', as git writes them."""
    for name in ("figures", "paper_tables"):
        shutil.copytree(ROOT / name, folder / name, copy_function=shutil.copy)
    return folder


def stored(name, root=ROOT):
    return Results.stored(Paper(abouts()[name], {}, root))


def snapshot(*folders):
    return {f: f.read_bytes() for folder in folders for f in folder.rglob("*") if f.is_file()}


def job_counts(dry_run):
    """By names like "seed tlde radius" or "build tlde figures". Moves into place are left out."""
    counts, (_, *parts) = Counter(), re.split(r"^ *\w*rule (\w+):$", dry_run, flags=re.MULTILINE)
    for rule, details in zip(parts[::2], parts[1::2], strict=True):
        found = re.findall(r"(?:wildcards:|,) (?:paper|experiment|which)=([^,\n]+)", details)
        counts.update([" ".join([rule, *found])] * ("install_" not in rule))
    return counts


def workflow(folder, *arguments, config=(), check=True):
    """All that `evoreplica run` prints there."""
    settings = ["--config", *config] if config else []
    done = evoreplica("run", "--cores", "2", *arguments, *settings, cwd=folder, check=check)
    return done.stderr + done.stdout


def broken_links(folder):
    """Of the HTML pages in a folder. A link to the network counts as broken."""
    pages = {page.resolve(): page.read_text() for page in folder.glob("*.html")}
    broken = []
    for page, text in pages.items():
        for link in set(re.findall(r'(?:href|src)="([^"]*)"', text)) - {"data:,"}:
            name, _, anchor = link.partition("#")
            target = (folder / unquote(name)).resolve() if name else page
            if not target.is_file() or (anchor and f'id="{anchor}"' not in pages[target]):
                broken.append((page.name, link))
    return broken


def released(commit, folder):
    """Puts the results of a released commit into the folder."""
    archive = folder / "released.tar"
    if run("git", "archive", "-o", archive, commit, "paper_tables", check=False).returncode:
        pytest.skip("needs the project's git history")
    run("tar", "xf", archive, cwd=folder)
    return folder
