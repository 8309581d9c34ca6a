"""Repeats a random sample of the stored runs, and compares every value bit for bit."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
import pandas as pd

from evoreplica.experiment import storage
from evoreplica.experiment.design import Design
from evoreplica.experiment.runner import Cell, run_cell

_LEAST_SECONDS = 0.001  # counted for a run, so that a sample of instant ones ends too


def sample(runs: pd.DataFrame, seconds: float, seed: int) -> pd.DataFrame:
    """In random order, up to the run with which the recorded times pass `seconds`."""
    shuffled = runs.iloc[np.random.default_rng(seed).permutation(len(runs))]
    spent = np.cumsum(np.fmax(shuffled["cpu_seconds"].to_numpy(), _LEAST_SECONDS))
    return shuffled.iloc[: np.searchsorted(spent, seconds) + 1]


def _plain(value: Any) -> Any:
    """Free of what storing changes: sequences become lists, and every missing value None."""
    if isinstance(value, list | np.ndarray):
        return [_plain(item) for item in value]
    if pd.isna(value):
        return None
    return value.item() if isinstance(value, np.generic) else value


class _Cells:
    """Finds the cell that a stored run belongs to."""

    def __init__(self, design: Design) -> None:
        self._cells: dict[str, dict[tuple[Any, ...], Cell]] = {}
        self._keys: dict[str, list[str]] = {}
        for name in design.default_experiments:
            cells = design.experiments[name].cells
            keys = self._keys[name] = list(dict.fromkeys(k for cell in cells for k in cell.keys))
            self._cells[name] = {tuple(map(cell.keys.get, keys)): cell for cell in cells}

    def cell_of(self, run: Mapping[str, Any]) -> Cell | None:
        keys = self._keys.get(run["experiment"], [])
        return self._cells.get(run["experiment"], {}).get(tuple(_plain(run[k]) for k in keys))


def differences(design: Design, stored: pd.DataFrame) -> Iterator[str]:
    cells, collect = _Cells(design), design.subject.module("collect")
    found, rows = [], []
    for number, run in zip(stored.index, stored.to_dict("records"), strict=True):
        if (cell := cells.cell_of(run)) is None or not run["seed"] >= 0:
            yield f"row {number} belongs to no cell and seed of the recorded settings"
            continue
        again = run_cell(design.subject.key, run["experiment"], cell, int(run["seed"]))
        keys = " ".join(f"{key}={value}" for key, value in cell.keys.items() if value is not None)
        found.append((f"row {number} ({run['experiment']}, {keys}, seed {run['seed']})", run))
        rows.append({"experiment": run["experiment"], **again})
    if not rows:
        return
    repeated = collect.condense(storage.table_of(rows).to_pandas(), design.settings)
    columns = stored.columns.drop(["cpu_seconds", *getattr(collect, "POOLED", ())], errors="ignore")
    for (label, run), again in zip(found, repeated.to_dict("records"), strict=True):
        for column in columns:
            if (old := _plain(run[column])) != (new := _plain(again.get(column))):
                yield f"{label}: {column} is stored as {old!r}, but the rerun gives {new!r}"
                break
