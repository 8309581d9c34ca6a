"""The command behind every rule: `python -m evoreplica.workflow STEP ...`. Not for users.

Each step imports its own modules: pandas and friends would slow every seed.
"""

import gc
import json
import re
import sys
from pathlib import Path


def _run_seed(plan: str, part: str, output: str) -> None:
    gc.disable()  # until the libraries are loaded, collections find nothing and cost a tenth
    from evoreplica.workflow.seed_job import run_seed

    seed, *shard = map(int, re.findall(r"\d+", part))
    index, shards = shard or (0, 1)
    run_seed(Path(plan), seed, index, shards, Path(output))
    gc.freeze()  # nor need the interpreter collect them as it ends


def _run_for_paper(step: str, paper: str, config: str, *arguments: str) -> None:
    from evoreplica.workflow import simulation
    from evoreplica.workflow.replication import Replication

    replication = Replication(paper, json.loads(config))
    if step == "compile":
        simulation.compile_kernels(replication, Path(*arguments))
    elif step == "plan":
        simulation.write_plan(replication, *arguments)
    else:
        from evoreplica.workflow import analysis

        analysis.STEPS[step](replication, *arguments)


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

        write_executed(json.loads(arguments[0]), *arguments[1:])
    else:
        _run_for_paper(step, *arguments)


if __name__ == "__main__":
    try:
        run_step(*sys.argv[1:])
    except (ValueError, OSError) as error:
        from evoreplica.core.settings import InputError

        if not isinstance(error, InputError | OSError):
            raise
        sys.exit(f"error: {error}")
