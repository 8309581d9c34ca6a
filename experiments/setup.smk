"""What the rules build on."""

import gc
import json
import os
import sys
from contextlib import nullcontext

gc.disable()  # what is built here stays, so collections would only cost time

# Jobs run side by side, so each gets one thread.
for library in ("OMP", "OPENBLAS", "MKL"):
    os.environ[f"{library}_NUM_THREADS"] = "1"

from evoreplica.core.sources import fingerprint
from evoreplica.workflow import forecast, guards
from evoreplica.workflow.about import about, papers_in_order
from evoreplica.core.numba_internals import deferring_the_compiler
from evoreplica.workflow.replication import Replication, digest

# Commands take these two from here, not from `params`, where a change would rerun every job.
PYTHON = sys.executable
CONFIG = json.dumps(config)
STEP = "{PYTHON:q} -m evoreplica.workflow"
LOGGED = " >{log:q} 2>&1"
BASE = Path(workflow.basedir)
IS_STUDY = "study" in config

with guards.refusing_plainly(), nullcontext() if IS_STUDY else deferring_the_compiler():
    REPLICATIONS = {paper: Replication(paper, config) for paper in papers_in_order()}
    OUTPUTS = {paper: replication.outputs() for paper, replication in REPLICATIONS.items()}
gc.freeze()
gc.enable()

SCALE = REPLICATIONS["arena"].scale
SECONDS = {}  # of one job of each rule


def needs(rule, seconds, megabytes=forecast.STEP_MEGABYTES):
    """A rule's resources."""
    SECONDS[rule] = seconds
    return {"mem_mb": megabytes, "runtime": forecast.time_limit(seconds, IS_STUDY)}


def contents(*patterns):
    """Snakemake sees neither imported code nor the project's own files, so they go into `params`."""
    files = sorted(file for pattern in patterns for file in BASE.glob(pattern))
    return [file.read_text(encoding="utf-8") for file in files]


def later(function, *arguments):
    """Computed only if the rule is needed: on a cluster, every job reads the Snakefile."""
    return lambda wildcards: function(*arguments)


def analysis_hash(paper, *modules):
    return digest(
        [fingerprint(f"evoreplica.papers.{paper}.{module}") for module in modules],
        contents(f"experiments/{paper}/published/*.csv"),
        REPLICATIONS[paper].settings.model_dump(mode="json"),
    )


def raw_results(paper):
    replication = REPLICATIONS[paper]
    return replication.seed_files(*replication.default_experiments)


def everything(paper):
    """The raw results are demanded too, or a fresh clone's committed tables would hide all work."""
    return raw_results(paper) + sum(OUTPUTS[paper].values(), [])
