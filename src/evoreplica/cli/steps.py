"""The command behind every rule: `python -m evoreplica.cli.steps CONFIG STEP ...`. Not for users.

Each step imports its own modules: pandas and friends would slow every seed.
"""

import gc
import json
import re
import sys
from importlib import import_module
from pathlib import Path
from typing import Any

from evoreplica.core.settings import InputError

# These take a paper's name first.
_FOR_A_PAPER = {
    "compile": ("workflow.planning", "compile_kernels"),
    "plan": ("workflow.planning", "write_plan"),
    "collect": ("workflow.collection", "collect"),
    "export": ("workflow.collection", "export"),
    "own_tables": ("workflow.building", "write_own_tables"),
    "check": ("verification.reruns", "check_stored_runs"),
    "archive": ("workflow.archiving", "archive"),
    "build": ("workflow.building", "build"),
    "notebook": ("publish.notebooks", "write_executed"),
}


def _run_seed(plan: str, part: str, output: str) -> None:
    from evoreplica.workflow.seed_job import run_seed

    seed, *shard = map(int, re.findall(r"\d+", part))
    index, shards = shard or (0, 1)
    run_seed(Path(plan), seed, index, shards, Path(output))


def _run_for_a_paper(config: dict[str, Any], step: str, name: str, *arguments: str) -> None:
    from evoreplica.experiment.paper import papers

    module, function = _FOR_A_PAPER[step]
    job = getattr(import_module(f"evoreplica.{module}"), function)
    job(next(paper for paper in papers(config) if paper.name == name), *arguments)


def run_step(config: str, step: str, *arguments: str) -> None:
    if step == "seed":
        _run_seed(*arguments)
    elif step == "fetch_cec2015":
        from evoreplica.workflow import download

        download.fetch(download.CEC2015, Path(*arguments))
    elif step == "site":
        from evoreplica.publish.site import write_site

        write_site(json.loads(config))
    elif step == "protocol":
        from evoreplica.experiment.protocol import declare_protocols

        declare_protocols()
    else:
        _run_for_a_paper(json.loads(config), step, *arguments)


if __name__ == "__main__":
    # A job mostly imports, and what it imports stays. Collecting less often, and not at all as the
    # interpreter ends, saves each half a second: 3% of the full run.
    gc.set_threshold(1_000_000)
    try:
        run_step(*sys.argv[1:])
        gc.freeze()
    except (InputError, OSError) as error:
        sys.exit(f"error: {error}")
