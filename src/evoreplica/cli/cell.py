"""`evoreplica cell`"""

import re
import sys
from collections.abc import Iterable
from csv import DictWriter
from itertools import chain
from typing import Annotated, Any

import typer

_SEEDS = "Such as 0-9 or 3,7. Seed 0 unless given, or with --summary all of the experiment's."
_CONFIG = "Changed settings, as the workflow takes them: 'tlde={generations: 500}'. May repeat."
_SUMMARY = "Print the estimate, its 95% interval, the published value and the verdict instead."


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


def parse_config(entries: list[str]) -> dict[str, Any]:
    from evoreplica.experiment.yaml_files import read_value

    return {key: read_value(text, f"--config {key}") for key, text in parse_keys(entries).items()}


def _print_runs(rows: Iterable[dict[str, Any]]) -> None:
    writer = None
    for row in rows:
        if writer is None:
            columns = [key for key, value in row.items() if not isinstance(value, list)]
            writer = DictWriter(sys.stdout, columns, extrasaction="ignore", lineterminator="\n")
            writer.writeheader()
        writer.writerow(row)
        sys.stdout.flush()


def _print_summary(request: Any, keys: dict[str, Any], rows: Iterable[dict[str, Any]]) -> None:
    import pandas as pd

    from evoreplica.display.tables import SAMPLE, csv
    from evoreplica.experiment.results import Results

    runs = pd.DataFrame(rows)
    results = Results(request.paths, request.design.settings, runs)
    table = pd.DataFrame(request.subject.module("tables").summary(results, keys, runs))
    if request.scale == "quick":
        table["verdict"] = ""
    print(csv(table.drop(columns=SAMPLE)), end="")


def cell(
    paper: str,
    keys: Annotated[list[str] | None, typer.Argument(metavar="KEY=VALUE...")] = None,
    seeds: Annotated[str | None, typer.Option(help=_SEEDS)] = None,
    config: Annotated[list[str] | None, typer.Option(metavar="KEY=VALUE", help=_CONFIG)] = None,
    summary: Annotated[bool, typer.Option("--summary", help=_SUMMARY)] = False,
) -> None:
    """Run one cell of a paper's tables, and print a CSV row per run.

    Example: evoreplica cell tlde algorithm=JADE function=f9 --seeds 0-9
    """
    from evoreplica.core.settings import refuse_unknown
    from evoreplica.experiment.runner import run_cell
    from evoreplica.experiment.subjects import subject_named
    from evoreplica.workflow.request import Request

    subject, given, changes = (
        subject_named(paper),
        parse_keys(keys or []),
        parse_config(config or []),
    )
    changes |= {key: given.pop(key) for key in subject.data_settings if key in given}
    refuse_unknown("setting", changes, [subject.key, "scale", *subject.data_settings])
    request, design = Request(subject.key, changes), subject.module("design")
    chosen, main = design.cell(request.design.settings, given), design.MAIN_EXPERIMENT
    usual = [range(request.design.experiments[main].seeds if summary else 1)]
    ranges = usual if seeds is None else parse_seeds(seeds)
    if request.notice:
        print(f"note: {request.notice}", file=sys.stderr)
    subject.module("simulate").warm_up([chosen.setup])
    numbers: Iterable[int] = chain(*ranges)
    if summary:  # a seed that is named twice is still one run
        numbers = dict.fromkeys(numbers)
    rows = (run_cell(subject.key, main, chosen, seed) for seed in numbers)
    if summary:
        _print_summary(request, chosen.keys, rows)
    else:
        _print_runs(rows)
