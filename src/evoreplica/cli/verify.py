"""`evoreplica verify`"""

import os
from pathlib import Path
from typing import Annotated

import typer


def verify(
    papers: Annotated[list[str] | None, typer.Argument(metavar="[PAPER]...")] = None,
    folder: Annotated[Path, typer.Option(help="The one that holds paper_tables/.")] = Path(),
    seconds: Annotated[float, typer.Option(min=0, help="Of runs to repeat, per paper.")] = 3.0,
    seed: Annotated[int | None, typer.Option(min=0, help="Repeats a sample.")] = None,
    cec2015: Annotated[Path | None, typer.Option(help="For mgpma's official instance.")] = None,
) -> None:
    """Rerun a random sample of the stored runs, and rebuild the tables from runs.parquet.

    Exits with 1 if anything differs, and says whether the platform is the recorded one.
    """
    for library in ("OMP", "OPENBLAS", "MKL"):  # as in the workflow's jobs
        os.environ[f"{library}_NUM_THREADS"] = "1"
    from evoreplica.verification.command import verify_all

    if not verify_all(folder, papers or [], seconds, seed, cec2015):
        raise typer.Exit(1)
