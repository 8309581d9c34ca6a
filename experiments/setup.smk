"""What a paper's rules.smk builds on."""

import json
import os
import sys

from evoreplica.core.sources import fingerprint
from evoreplica.papers.design import PAPERS
from evoreplica.workflow import guards
from evoreplica.workflow.replication import Replication, digest

# Jobs run side by side, so each gets one thread.
for library in ("OMP", "OPENBLAS", "MKL"):
    os.environ[f"{library}_NUM_THREADS"] = "1"

# Commands take these two from here, not from `params`, where a change would rerun every job.
PYTHON = sys.executable
CONFIG = json.dumps(config)
STEP = "{PYTHON:q} -m evoreplica.workflow"
LOGGED = " >{log:q} 2>&1"

with guards.refusing_plainly():
    REPLICATIONS = {paper: Replication(paper, config) for paper in PAPERS}

OUTPUTS = {}


def declare(paper, tables, figures, data=()):
    """Name what a paper's tables.py and figures.py write; `data` are tables kept as CSV only."""
    replication = REPLICATIONS[paper]
    folder, named = replication.table_folder, replication.named
    OUTPUTS[paper] = {
        "runs": [replication.runs_file, replication.provenance_file],
        "tables": [folder / f"{named(t)}.{kind}" for t in tables for kind in ("csv", "md", "tex")]
        + [folder / f"{named(name)}.csv" for name in data],
        "figures": [replication.figure_folder / f"{named(name)}.png" for name in figures],
    }


def analysis_hash(paper, module):
    """Snakemake sees neither imported code nor the published tables, so they go into `params`."""
    published = sorted(Path(workflow.basedir, "experiments", paper, "published").glob("*.csv"))
    return digest(
        fingerprint(f"evoreplica.papers.{paper}.{module}"),
        [file.read_text(encoding="utf-8") for file in published],
        REPLICATIONS[paper].settings.model_dump(mode="json"),
    )


def raw_results(paper):
    replication = REPLICATIONS[paper]
    return replication.seed_files(*replication.default_experiments)


def everything(paper):
    """The raw results are demanded too, or a fresh clone's committed tables would hide all work."""
    return raw_results(paper) + sum(OUTPUTS[paper].values(), [])
