"""`evoreplica run`"""

import os
import sys

import typer

from evoreplica.core.files import workflow_root


def run(context: typer.Context) -> None:
    """Run the workflow into the current folder. All arguments go to Snakemake.

    Example: evoreplica run --cores 2 tlde --config scale=quick

    Your own methods and problems: evoreplica run --cores 2 --config study=FILE
    """
    snakefile = workflow_root() / "Snakefile"
    command = [sys.executable, "-m", "snakemake", "--snakefile", str(snakefile), *context.args]
    os.execv(sys.executable, command)
