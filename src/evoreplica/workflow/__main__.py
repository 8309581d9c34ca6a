"""The command behind every rule: `python -m evoreplica.workflow STEP ...`. Not for users."""

import json
import re
import sys
from pathlib import Path

from evoreplica.core.settings import InputError
from evoreplica.workflow import simulation
from evoreplica.workflow.replication import Replication


def run_step(arguments: list[str]) -> None:
    match arguments:
        case ["compile", paper, config, marker]:
            simulation.compile_kernels(Replication(paper, json.loads(config)), Path(marker))
        case ["plan", paper, config, experiment]:
            simulation.write_plan(Replication(paper, json.loads(config)), experiment)
        case ["seed", plan, part, output]:
            seed, *shard = map(int, re.findall(r"\d+", part))
            index, shards = shard or (0, 1)
            simulation.run_seed(Path(plan), seed, index, shards, Path(output))
        case ["fetch_cec2015", output]:
            from evoreplica.workflow import download

            download.fetch(download.CEC2015, Path(output))
        case [step, paper, config, *experiment]:
            from evoreplica.workflow import analysis  # pandas and friends would slow each seed

            analysis.STEPS[step](Replication(paper, json.loads(config)), *experiment)
        case _:
            raise InputError(f"not a workflow step: {arguments}")


if __name__ == "__main__":
    try:
        run_step(sys.argv[1:])
    except (InputError, OSError) as error:
        sys.exit(f"error: {error}")
