"""`evoreplica cell`"""

import re
import sys
from csv import DictWriter
from typing import Annotated

import typer


def parse_seeds(text: str) -> list[range]:
    from evoreplica.core.settings import InputError

    ranges = []
    for part in text.split(","):
        match = re.fullmatch(r"\s*(\d+)\s*(?:-\s*(\d+)\s*)?", part)
        if not match or not (seeds := range(int(match[1]), int(match[2] or match[1]) + 1)):
            raise InputError(f"--seeds takes numbers and rising ranges like 0-9,20, not {text!r}")
        ranges.append(seeds)
    return ranges


def parse_keys(arguments: list[str]) -> dict[str, str]:
    from evoreplica.core.settings import InputError

    keys: dict[str, str] = {}
    for argument in arguments:
        key, equals, value = argument.partition("=")
        if not equals:
            raise InputError(f"expected key=value, not {argument!r}")
        if key in keys:
            raise InputError(f"{key} is given twice")
        keys[key] = value
    return keys


def cell(
    paper: str,
    keys: Annotated[list[str] | None, typer.Argument(metavar="KEY=VALUE...")] = None,
    seeds: Annotated[str, typer.Option(help="Such as 0-9 or 3,7.")] = "0",
) -> None:
    """Run one cell of a paper's tables, and print a CSV row per run.

    Example: evoreplica cell tlde algorithm=JADE function=f9 --seeds 0-9
    """
    from evoreplica.core.settings import choose
    from evoreplica.papers.design import PAPERS, paper_module
    from evoreplica.papers.runner import run_cell
    from evoreplica.workflow.config import load_settings

    paper = choose("paper", paper, PAPERS)
    design = paper_module(paper, "design")
    chosen = design.cell(load_settings(paper, {}), parse_keys(keys or []))
    ranges = parse_seeds(seeds)
    paper_module(paper, "simulate").warm_up()
    writer = None
    for seed in (seed for part in ranges for seed in part):
        row = run_cell(paper, design.MAIN_EXPERIMENT, chosen, seed)
        if writer is None:
            columns = [key for key, value in row.items() if not isinstance(value, list)]
            writer = DictWriter(sys.stdout, columns, extrasaction="ignore", lineterminator="\n")
            writer.writeheader()
        writer.writerow(row)
        sys.stdout.flush()
