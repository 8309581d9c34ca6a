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
    from evoreplica.experiment.vocabulary import MOST_SEEDS

    ranges = []
    for part in text.split(","):
        match = re.fullmatch(r"\s*(\d+)\s*(?:-\s*(\d+)\s*)?", part)
        if not match or not (seeds := range(int(match[1]), int(match[2] or match[1]) + 1)):
            raise InputError(f"--seeds takes numbers and rising ranges like 0-9,20, not {text!r}")
        ranges.append(seeds)
    if (count := sum(seeds.stop - seeds.start for seeds in ranges)) > MOST_SEEDS:
        raise InputError(f"{count:,} seeds are more than the limit of {MOST_SEEDS:,}")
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


def _print_summary(paper: Any, keys: dict[str, Any], rows: Iterable[dict[str, Any]]) -> None:
    import pandas as pd

    from evoreplica.display.tables import SAMPLE, csv, without_published
    from evoreplica.experiment.results import Results

    runs = pd.DataFrame(rows)
    results = Results(paper, runs)
    table = pd.DataFrame(paper.about.module("tables").summary(results, keys, runs))
    table = table if paper.has_published else without_published(table)
    if paper.scale == "quick":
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
    from evoreplica.experiment.about import data_settings, entries_of
    from evoreplica.experiment.paper import selected
    from evoreplica.experiment.runner import run_cell

    key, given, changes = (
        entries_of(paper)[0].key,
        parse_keys(keys or []),
        parse_config(config or []),
    )
    changes |= {name: given.pop(name) for name in data_settings(key) if name in given}
    refuse_unknown("setting", changes, [key, "scale", *data_settings(key)])
    asked = selected(key, changes)
    design = asked.about.module("design")
    chosen, main = design.cell(asked.settings, given), design.MAIN_EXPERIMENT
    usual = [range(asked.experiments[main].seeds if summary else 1)]
    ranges = usual if seeds is None else parse_seeds(seeds)
    if asked.notice:
        print(f"note: {asked.notice}", file=sys.stderr)
    asked.about.module("simulate").warm_up([chosen.setup])
    numbers: Iterable[int] = chain(*ranges)
    if summary:  # a seed that is named twice is still one run
        numbers = dict.fromkeys(numbers)
    rows = (run_cell(key, main, chosen, seed) for seed in numbers)
    if summary:
        _print_summary(asked, chosen.keys, rows)
    else:
        _print_runs(rows)
