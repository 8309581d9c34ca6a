"""Prints a benchmark's table, and keeps it in measured/ for the manual."""

from collections.abc import Iterable
from pathlib import Path

import pandas as pd

from evoreplica.core.files import write_text
from evoreplica.display.tables import csv

Row = dict[str, object]
MEASURED = Path(__file__).with_name("measured")


def show(rows: Iterable[Row]) -> list[Row]:
    """Each as soon as it is measured."""
    shown: list[Row] = []
    for row in rows:
        if not shown:
            print(f"| {' | '.join(row)} |\n{'|---' * len(row)}|")
        print(f"| {' | '.join(map(str, row.values()))} |", flush=True)
        shown.append(row)
    return shown


def keep(name: str, rows: list[Row]) -> None:
    write_text(MEASURED / f"{name}.csv", csv(pd.DataFrame(rows)))
