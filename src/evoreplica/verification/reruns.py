"""Repeats a sample of the stored runs, and compares every value bit for bit."""

from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from evoreplica.core.files import write_text
from evoreplica.core.settings import InputError
from evoreplica.experiment import storage
from evoreplica.experiment.frames import where
from evoreplica.experiment.machine import platform_changes
from evoreplica.experiment.paper import Paper
from evoreplica.experiment.runner import Cell, run_cell
from evoreplica.workflow.archiving import runs_of
from evoreplica.workflow.choices import checked_by, source
from evoreplica.workflow.guards import require_as_planned

_LEAST_SECONDS = 0.001  # counted for a run, so that a sample of instant ones ends too


def sample(runs: pd.DataFrame, seconds: float, seed: int) -> pd.DataFrame:
    """In random order, up to the run with which the recorded times pass `seconds`."""
    shuffled = runs.iloc[np.random.default_rng(seed).permutation(len(runs))]
    spent = np.cumsum(np.fmax(shuffled["cpu_seconds"].to_numpy(), _LEAST_SECONDS))
    return shuffled.iloc[: np.searchsorted(spent, seconds) + 1]


def covering_sample(runs: pd.DataFrame, paper: Paper) -> pd.DataFrame:
    """A run of middling cost for each value of each key, and for each method in each experiment."""
    cells = (cell for name in runs["experiment"].unique() for cell in paper.experiments[name].cells)
    keys = [key for key in dict.fromkeys(k for cell in cells for k in cell.keys) if key != "repeat"]
    method = [key for key in ("algorithm", "variation", "selection", "reading") if key in keys]
    by_cost, chosen = runs.sort_values("cpu_seconds", kind="stable"), list[int]()
    for columns in (["experiment", *method], *([key] for key in keys)):
        for _, group in by_cost.groupby(columns, dropna=len(columns) == 1):
            if not group.index.isin(chosen).any():
                chosen.append(group.index[len(group) // 2])
    return runs.loc[chosen]


def _plain(value: Any) -> Any:
    """Free of what storing changes: sequences become lists, and every missing value None."""
    if isinstance(value, list | np.ndarray):
        return [_plain(item) for item in value]
    if pd.isna(value):
        return None
    return value.item() if isinstance(value, np.generic) else value


class _Cells:
    """Finds the cell that a stored run belongs to."""

    def __init__(self, paper: Paper) -> None:
        self._cells: dict[str, dict[tuple[Any, ...], Cell]] = {}
        self._keys: dict[str, list[str]] = {}
        for name in paper.default_experiments:
            cells = paper.experiments[name].cells
            keys = self._keys[name] = list(dict.fromkeys(k for cell in cells for k in cell.keys))
            self._cells[name] = {tuple(map(cell.keys.get, keys)): cell for cell in cells}

    def cell_of(self, run: Mapping[str, Any]) -> Cell | None:
        keys = self._keys.get(run["experiment"], [])
        return self._cells.get(run["experiment"], {}).get(tuple(_plain(run[k]) for k in keys))


def differences(paper: Paper, stored: pd.DataFrame) -> Iterator[str]:
    cells, collect = _Cells(paper), paper.about.module("collect")
    found, rows = [], []
    for number, run in zip(stored.index, stored.to_dict("records"), strict=True):
        if (cell := cells.cell_of(run)) is None or not run["seed"] >= 0:
            yield f"row {number} belongs to no cell and seed of the recorded settings"
            continue
        again = run_cell(paper.key, run["experiment"], cell, int(run["seed"]))
        keys = " ".join(f"{key}={value}" for key, value in cell.keys.items() if value is not None)
        found.append((f"row {number} ({run['experiment']}, {keys}, seed {run['seed']})", run))
        rows.append({"experiment": run["experiment"], **again})
    if not rows:
        return
    repeated = collect.condense(storage.table_of(rows).to_pandas(), paper.settings)
    not_its_own = getattr(collect, "not_its_own", lambda run: ())
    for (label, run), again in zip(found, repeated.to_dict("records"), strict=True):
        for column in (c for c in run | again if c not in ("cpu_seconds", *not_its_own(run))):
            if (old := _plain(run.get(column))) != (new := _plain(again.get(column))):
                yield f"{label}: {column} is stored as {old!r}, but the rerun gives {new!r}"
                break


def _has_todays_cells(paper: Paper, name: str, runs: pd.DataFrame) -> bool:
    """A sample cannot show a cell that is missing, or that a race would no longer pick."""
    experiment, cells = paper.experiments[name], _Cells(paper)
    due = experiment.cells
    if experiment.pick:
        due = experiment.pick(due, runs_of(paper, experiment.needs))
    first = where(runs, experiment=name, seed=0).to_dict("records")
    return {id(cells.cell_of(run)) for run in first} == set(map(id, due))


def check_stored_runs(paper: Paper, experiments: str, output: str) -> None:
    """The workflow's job for runs of other code."""
    names, peers = experiments.split("+"), paper.about.peers
    require_as_planned(names == checked_by(paper, Path(output)))
    runs = runs_of(paper, names)
    found = [f"{n} has other cells today" for n in names if not _has_todays_cells(paper, n, runs)]
    moved = [n for n in names if platform_changes(source(paper, n).entries[n]["environments"])]
    if skipped := peers and moved:
        runs = runs[~(runs["algorithm"].isin(peers) & runs["experiment"].isin(moved))]
    chosen = covering_sample(runs, paper) if len(runs) else runs
    if found := found or list(differences(paper, chosen)):
        raise InputError(
            f"today's code does not give the stored runs of {paper.name}: {found[0]}.\n"
            f"Rerun them with the target {' '.join(f'{paper.key}_{n}' for n in names)}, "
            "or keep both with --config variant=NAME"
        )
    text = f"{paper.name}: the stored runs come from other code; checked on {len(chosen)} runs."
    limits = ["their figure data"] * bool(paper.about.with_figure_data.intersection(names))
    limits += [f"{' and '.join(peers)}, whose runs repeat only on their own platform"] * bool(
        skipped
    )
    write_text(Path(output), text + f" That does not cover {', or '.join(limits)}." * bool(limits))
