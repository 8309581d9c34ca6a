"""What the rules build on."""

import atexit
import gc
import json
import os
import re
import shlex
import sys
import time
from contextlib import suppress
from functools import cache, partial
from pathlib import Path
from typing import NamedTuple

# Jobs run side by side, so each gets one thread.
for library in ("OMP", "OPENBLAS", "MKL"):
    os.environ[f"{library}_NUM_THREADS"] = "1"
# As in the jobs: most objects come from imports and stay, so collecting them is wasted time.
gc.set_threshold(200_000)
atexit.register(gc.freeze)

from evoreplica.core.files import workflow_root, write_text
from evoreplica.core.settings import InputError
from evoreplica.core.sources import fingerprint
from evoreplica.experiment import variants
from evoreplica.experiment.design import digest
from evoreplica.experiment.paths import FIGURE_FORMATS, TABLE_FORMATS
from evoreplica.experiment.paths import lock_file, output_root, raw_root, site_files
from evoreplica.experiment.runner import source_hash
from evoreplica.experiment.settings import subjects_of
from evoreplica.publish import record
from evoreplica.workflow import forecast, guards, snakemake_internals
from evoreplica.workflow.agenda import agenda_of, behind, draw_up, waits_for
from evoreplica.workflow.console_notes import NOTES
from evoreplica.workflow.request import Request

IS_STUDY = "study" in config
IS_THE_USERS_CALL = snakemake_internals.is_the_users_call(workflow)
IS_A_QUESTION = snakemake_internals.is_dry_run(workflow) or guards.only_asks_a_question()

with guards.refusing_plainly():
    if IS_THE_USERS_CALL:
        guards.refuse_repeated_config()
    STORED = variants.stored_overrides(config)
    CONFIG = {**STORED, **config}
    EVERY_REQUEST = [
        Request(key, CONFIG, instance)
        for key, subject in subjects_of(CONFIG).items()
        for instance in subject.instances
    ]
    REQUESTS = {request.name: request for request in EVERY_REQUEST if request.is_selected}
    if IS_THE_USERS_CALL and STORED:
        logger.warning(f"Variant {CONFIG['variant']}, with its stored settings: {json.dumps(STORED)}")
    # Here, since hooks can be switched off and --delete-all-output calls none.
    if IS_THE_USERS_CALL and not IS_A_QUESTION:
        guards.lock_results(lock_file(CONFIG))

with suppress(WorkflowError):  # --cores need not be given
    NOTES.cores = workflow.cores

SHELL = "{params.command} >{log:q} 2>&1"


def step(*arguments):
    """A rule's command. An argument may be a function of the job's wildcards and outputs.

    Snakemake does not track a parameter that depends on `output`. Otherwise every change of
    `--config` would rerun every job.
    """

    def command(wildcards, output):
        words = [sys.executable, "-m", "evoreplica.cli.steps"]
        for argument in arguments:
            words += argument(wildcards, output) if callable(argument) else [argument]
        return shlex.join(map(str, words))

    return command


def step_for(request, name, *arguments):
    return step(name, request.subject.key, request.paths.instance, json.dumps(CONFIG), *arguments)


def its_outputs(wildcards, output):
    return list(output)


def needs(rule, seconds, megabytes=forecast.STEP_MEGABYTES):
    """A rule's resources. `seconds` may name a kind of step, which gets time to compile too."""
    spare, seconds = 120 * isinstance(seconds, str), forecast.STEP_SECONDS.get(seconds, seconds)
    if not IS_STUDY:  # whose cost is anyone's guess
        NOTES.seconds[rule] = seconds
    limit = partial(forecast.time_limit, forecast.STUDY_SECONDS if IS_STUDY else seconds + spare)
    return {"mem_mb": megabytes, "runtime": lambda wildcards, attempt: limit(attempt)}


def if_needed(function, *arguments):
    """Computed only if the rule is: on a cluster, every job reads the Snakefile."""

    def compute(wildcards):
        with guards.refusing_plainly():
            return function(*arguments)

    return compute


# Snakemake knows only the files that it has made in this folder, and committed ones are not among
# them. So the agenda judges, and has an outdated file remade by giving it a newer input.
STAMP = Path(".snakemake", "settings-or-runs-changed")
if not STAMP.exists():
    write_text(STAMP, "")


@cache
def renewed_stamp():
    write_text(STAMP, str(time.time_ns()))
    return str(STAMP)


def stamp(outdated):
    return renewed_stamp() if outdated and IS_THE_USERS_CALL else ancient(str(STAMP))


def stamp_for(request, *files):
    return stamp(not agenda(request).outdated.isdisjoint(files))
