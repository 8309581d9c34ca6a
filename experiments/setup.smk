"""What the rules build on."""

import json
import os
import re
import shlex
import sys
import time
from contextlib import suppress
from functools import cache, partial
from pathlib import Path

# Jobs run side by side, so each gets one thread.
for library in ("OMP", "OPENBLAS", "MKL"):
    os.environ[f"{library}_NUM_THREADS"] = "1"

from evoreplica.core.files import workflow_root, write_text
from evoreplica.core.settings import InputError
from evoreplica.core.sources import fingerprint
from evoreplica.experiment.design import digest
from evoreplica.experiment.paths import FIGURE_FORMATS, TABLE_FORMATS
from evoreplica.experiment.paths import lock_file, output_root, raw_root, site_pages
from evoreplica.experiment.runner import package_of, source_hash
from evoreplica.experiment.settings import subjects_of
from evoreplica.publish import TEMPLATES
from evoreplica.workflow import forecast, guards, snakemake_internals
from evoreplica.workflow.briefing import BRIEFING
from evoreplica.workflow.demand import Demand
from evoreplica.workflow.planning import plan_is_outdated
from evoreplica.workflow.request import Request

IS_STUDY = "study" in config
IS_THE_USERS_CALL = snakemake_internals.is_the_users_call(workflow)

with guards.refusing_plainly():
    REQUESTS = {key: Request(key, config) for key in subjects_of(config)}
    DEMANDS = {key: Demand(request) for key, request in REQUESTS.items()}
    if IS_THE_USERS_CALL:
        guards.refuse_repeated_config()
        # Here, since hooks can be switched off and --delete-all-output calls none.
        if not snakemake_internals.is_dry_run(workflow) and not guards.only_asks_a_question():
            guards.lock_results(lock_file(config))
        for demand in DEMANDS.values():
            if warning := guards.overwriting_warning(demand.request):
                logger.warning(warning)
            for fault in filter(None, (inventory.fault for inventory in demand.inventories)):
                logger.warning(f"Warning: {fault}, so the runs stored there count as missing.")

with suppress(WorkflowError):  # --cores need not be given
    BRIEFING.cores = workflow.cores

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


def step_for(key, name, *arguments):
    return step(name, key, json.dumps(config), *arguments)


def its_outputs(wildcards, output):
    return list(output)


def needs(rule, seconds, megabytes=forecast.STEP_MEGABYTES):
    """A rule's resources. `seconds` may name a kind of step."""
    seconds = forecast.STEP_SECONDS.get(seconds, seconds)
    if not IS_STUDY:  # whose cost is anyone's guess
        BRIEFING.seconds[rule] = seconds
    return {"mem_mb": megabytes, "runtime": forecast.time_limit(seconds, IS_STUDY)}


def later(function, *arguments):
    """Computed only if the rule is needed: on a cluster, every job reads the Snakefile."""
    return lambda wildcards: function(*arguments)


def contents(*patterns):
    """Snakemake sees neither imported code nor the project's own files, so they go into `params`."""
    files = sorted(file for pattern in patterns for file in workflow_root().glob(pattern))
    return [file.read_text(encoding="utf-8") for file in files]


def analysis_hash(key, module):
    request = REQUESTS[key]
    job = "drawing" if module == "figures" else "tabulation"
    code = fingerprint(f"{package_of(key)}.{module}"), fingerprint(f"evoreplica.workflow.{job}")
    published = contents(f"experiments/{key}/published/*.csv")
    return digest(code, published, request.design.recorded, request.notice)


# Snakemake knows only the files that it has made in this folder, and committed ones are not among
# them. So we judge by provenance.json, and have an outdated file remade by giving it a newer input.
STAMP = Path(".snakemake", "settings-or-runs-changed")
if not STAMP.exists():
    write_text(STAMP, "")


@cache
def renewed_stamp():
    write_text(STAMP, str(time.time_ns()))
    return str(STAMP)


def stamp(outdated):
    return renewed_stamp() if outdated and IS_THE_USERS_CALL else ancient(str(STAMP))
