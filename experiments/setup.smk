"""Reads the settings, takes the lock, and says how jobs are started and what they cost."""

import atexit
import gc
import json
import os
import re
import shlex
import sys
import time
from contextlib import suppress
from functools import cache
from pathlib import Path

# Jobs run side by side, so each gets one thread.
for library in ("OMP", "OPENBLAS", "MKL"):
    os.environ[f"{library}_NUM_THREADS"] = "1"
# As in the jobs: most objects come from imports and stay, so collecting them is wasted time.
gc.set_threshold(200_000)
atexit.register(gc.freeze)

from evoreplica.core.files import workflow_root, write_text
from evoreplica.core.settings import InputError
from evoreplica.experiment import variants
from evoreplica.experiment.archive import Archive
from evoreplica.experiment.folders import lock_file, output_root, raw_root
from evoreplica.experiment.paper import digest, is_figure, papers
from evoreplica.experiment.runner import source_hash
from evoreplica.publish import record
from evoreplica.workflow import choices, forecast, guards, planning, snakemake_internals
from evoreplica.workflow.console import NOTES

IS_STUDY = "study" in config
IS_THE_USERS_CALL = snakemake_internals.is_the_users_call(workflow)  # and no job on a cluster
IS_A_QUESTION = snakemake_internals.is_dry_run(workflow) or guards.only_asks_a_question()
NOW = ".snakemake/now"

with guards.refusing_plainly():
    STORED = variants.stored_overrides(config)
    CONFIG = {**STORED, **config}
    PAPERS = {paper.name: paper for paper in papers(CONFIG)}
    SELECTED = {paper.key: paper for paper in PAPERS.values() if paper.is_selected}
    for paper in SELECTED.values():
        NOTES.targets += [paper.key, *(f"{paper.key}_{name}" for name in paper.experiments)]
        NOTES.targets += map(str, paper.names)
    if IS_THE_USERS_CALL:
        guards.refuse_misread(config)
        write_text(Path(NOW), str(time.time_ns()))  # Snakemake compares content too
        if STORED:
            changes = json.dumps(STORED)
            logger.warning(f"Variant {CONFIG['variant']}, with its stored settings: {changes}")
    # Here, since hooks can be switched off and --delete-all-output calls none.
    if IS_THE_USERS_CALL and not IS_A_QUESTION:
        guards.lock_results(lock_file(CONFIG))
        guards.interrupt_on_hangup()
        guards.bring_back_from_the_future(file for one in PAPERS.values() for file in one.names)
        variants.store_overrides(CONFIG)

# Each of these has a folder for every paper, or for the study.
RAW = raw_root(CONFIG).parent if IS_STUDY else raw_root(CONFIG)
TABLES, FIGURES = paper.tables_folder.parent, paper.figures_folder.parent
SITE = record.site_outputs(CONFIG, PAPERS.values())
NOTEBOOKS = {
    RAW / "notebooks" / f"{name}.ipynb": paper
    for key, paper in SELECTED.items()
    for name in (key, *paper.about.more_notebooks)
    if not IS_STUDY and (workflow_root() / "notebooks" / f"{name}.ipynb").exists()
}
LOGGED = " >{log:q} 2>&1"
MOVE = 'for file in {output:q}; do mv {input:q}/"$(basename "$file")" "$file"; done'


def step(wildcards, output):
    """The command that every job runs. It takes `output`, or any new --config would rerun all."""
    return shlex.join([sys.executable, "-m", "evoreplica.cli.steps", json.dumps(CONFIG)])


def needs(kind, megabytes=forecast.STEP_MEGABYTES):
    """A rule's resources. `kind` names a step, or is a function of the wildcards that does."""

    def seconds(wildcards):
        return forecast.STEP_SECONDS[kind(wildcards) if callable(kind) else kind]

    return resources(seconds, lambda wildcards: megabytes, spare_seconds=120)  # for compiling


def seed_seconds(wildcards):
    paper = PAPERS[wildcards.paper]
    seconds = paper.about.seed_seconds(wildcards.experiment)
    return forecast.QUICK_SEED_SECONDS if paper.scale == "quick" else seconds


def needs_of_a_seed():
    def megabytes(wildcards):
        return max(2 * PAPERS[wildcards.paper].about.job_megabytes, 1000)

    return resources(seed_seconds, megabytes, spare_seconds=0)


def resources(seconds, megabytes, spare_seconds):
    def minutes(wildcards, attempt):
        if IS_STUDY:
            return forecast.time_limit(forecast.STUDY_SECONDS, attempt, 1)
        together = 1 if spare_seconds else forecast.seeds_per_submission(seconds(wildcards))
        return forecast.time_limit(seconds(wildcards) + spare_seconds, attempt, together)

    def expected(wildcards):
        return 0 if IS_STUDY else round(seconds(wildcards))  # a study's cost is anyone's guess

    return {"mem_mb": megabytes, "runtime": minutes, "cpu_seconds": expected}


def its_experiment(wildcards):
    """As a group, of which several jobs share a submission. A study's can take any time."""
    group = f"{PAPERS[wildcards.paper].key}_{wildcards.experiment}"
    together = forecast.seeds_per_submission(seed_seconds(wildcards))
    snakemake_internals.submit_together(workflow, group, together)
    return None if IS_STUDY else group


def compile_priority(wildcards):
    """The arena goes after the papers' seeds, and reuses their kernels."""
    return 3 if PAPERS[wildcards.paper].about.scored else 1


def cost_of(job):
    simulates, seconds = "part" in job.wildcards_dict, job.resources.get("cpu_seconds", 0)
    name = f"{job.rule.name} {job.wildcards.get('paper', '')}".strip()
    return forecast.Cost(simulates and its_experiment(job.wildcards) or name, seconds, simulates)


snakemake_internals.log_with_the_plan(workflow, logger, cost_of)
with suppress(WorkflowError):  # --cores need not be given
    NOTES.cores = workflow.cores
