"""What a paper's tables and figures are built from."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import pandas as pd

from evoreplica.core.files import workflow_root


@dataclass(frozen=True)
class Study:
    paper: str
    settings: Any
    all_runs: pd.DataFrame  # runs.parquet
    table_folder: Path
    named: Callable[[str], str] = str  # from a table to the stem of its files

    def runs(self, experiment: str) -> pd.DataFrame:
        return self.all_runs[self.all_runs["experiment"] == experiment]

    def published(self, name: str, *keys: str) -> pd.DataFrame:
        """A printed table, as text: the digits tell how it was rounded."""
        path = workflow_root() / "experiments" / self.paper / "published" / f"{name}.csv"
        table = pd.read_csv(path, dtype=str)
        return table.set_index(list(keys)).sort_index() if keys else table

    def table(self, name: str) -> pd.DataFrame:
        """One of our own tables, for the figures."""
        return pd.read_csv(self.table_folder / f"{self.named(name)}.csv", dtype={"algorithm": str})


def grouped(rows: pd.DataFrame, *keys: str) -> Iterator[tuple[dict[str, Any], pd.DataFrame]]:
    """Each combination of the keys' values with its rows, in order of first appearance."""
    for values, group in rows.groupby(list(keys), sort=False, dropna=False):
        yield dict(zip(keys, values, strict=True)), group


def where(rows: pd.DataFrame, **keys: object) -> pd.DataFrame:
    for column, value in keys.items():
        rows = rows[rows[column] == value]
    return rows
