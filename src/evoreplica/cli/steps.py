"""The command behind every rule: `python -m evoreplica.cli.steps STEP ...`. Not for users.

Each step imports its own modules: pandas and friends would slow every seed.
"""

import gc
import json
import re
import sys
from importlib import import_module
from pathlib import Path

from evoreplica.core.settings import InputError

# These take the subject, its instance and the `--config` first.
_FOR_A_SUBJECT = {
    "compile": ("workflow.planning", "compile_kernels"),
    "plan": ("workflow.planning", "write_plan"),
    "collect": ("workflow.collection", "collect"),
    "export": ("workflow.collection", "export"),
    "check": ("verification.reruns", "check_stored_runs"),
    "runs": ("workflow.store", "enter"),
    "tables": ("workflow.tabulation", "write_tables"),
    "figures": ("workflow.drawing", "draw_figures"),
    "own_tables": ("workflow.tabulation", "write_own_tables"),
}


def _run_seed(plan: str, part: str, output: str) -> None:
    from evoreplica.workflow.seed_job import run_seed

    seed, *shard = map(int, re.findall(r"\d+", part))
    index, shards = shard or (0, 1)
    run_seed(Path(plan), seed, index, shards, Path(output))


def _run_for_a_subject(step: str, key: str, instance: str, config: str, *arguments: str) -> None:
    from evoreplica.workflow.request import Request

    module, function = _FOR_A_SUBJECT[step]
    job = getattr(import_module(f"evoreplica.{module}"), function)
    job(Request(key, json.loads(config), instance), *arguments)


def run_step(step: str, *arguments: str) -> None:
    if step == "seed":
        _run_seed(*arguments)
    elif step == "fetch_cec2015":
        from evoreplica.workflow import download

        download.fetch(download.CEC2015, Path(*arguments))
    elif step == "site":
        from evoreplica.publish.site import write_site

        write_site(json.loads(*arguments))
    elif step == "notebook":
        from evoreplica.publish.notebooks import write_executed

        write_executed(arguments[0], json.loads(arguments[2]), *map(Path, arguments[3:]))
    elif step == "protocol":
        from evoreplica.experiment.protocol import declare_protocols

        declare_protocols()
    else:
        _run_for_a_subject(step, *arguments)


if __name__ == "__main__":
    # A job mostly imports, and what it imports stays. Collecting less often, and not at all as the
    # interpreter ends, saves each half a second: 3% of the full run.
    gc.set_threshold(1_000_000)
    try:
        run_step(*sys.argv[1:])
        gc.freeze()
    except (InputError, OSError) as error:
        sys.exit(f"error: {error}")
