"""From raw runs to runs.parquet: each run's improvements become one anytime score."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from evoreplica.arena import referee
from evoreplica.arena.design import Settings
from evoreplica.arena.referee import TARGETS
from evoreplica.core.arrays import Floats
from evoreplica.experiment.frames import grouped, quartiles


def not_its_own(run: Mapping[str, Any]) -> tuple[str, ...]:
    """The columns that depend on other runs, as they do unless the stated minimum is the lowest."""
    is_pooled = run.get("error") != run["best"] - (run.get("f_opt") or 0.0)
    return ("error", "targets_reached", "ecdf_area") if is_pooled else ()


def reference_values(raw: pd.DataFrame) -> pd.Series:
    """Each run's problem's stated minimum, or any run's lower value on that problem."""
    finite = raw["best"].where(np.isfinite(raw["best"]))
    return np.fmin(raw["f_opt"], finite.groupby(raw["problem"]).transform("min")).fillna(0.0)


def hitting_times(raw: pd.DataFrame) -> Floats:
    """Runs by targets: the evaluations until the error was at most the target, or infinity."""
    runs = zip(raw["improved_at"], raw["improved_to"], reference_values(raw), strict=True)
    return np.array([referee.hitting_times(*run) for run in runs], dtype=float)


def _scored(raw: pd.DataFrame, settings: Settings) -> pd.DataFrame:
    times, horizon = hitting_times(raw), np.log(settings.budget + 1)
    return raw.drop(columns=["improved_at", "improved_to", "best_x", "last"]).assign(
        error=raw["best"] - reference_values(raw),
        targets_reached=np.isfinite(times).mean(axis=1),
        ecdf_area=np.maximum(1 - np.log(times) / horizon, 0).mean(axis=1),
    )


def condense(raw: pd.DataFrame, settings: Settings) -> pd.DataFrame:
    """The runs on BBOB come with their hitting times."""
    parts = (
        own if name == "bbob" else _scored(own, settings) for name, own in raw.groupby("experiment")
    )
    return pd.concat(parts).sort_index()


def traced_evaluations(settings: Settings) -> Floats:
    return np.geomspace(1, max(settings.budget, 2), 200)


def figure_data(raw: pd.DataFrame, settings: Settings) -> pd.DataFrame:
    """Per cell, the error and the share of targets reached at each of `traced_evaluations`."""
    spent, times, references = (
        traced_evaluations(settings),
        hitting_times(raw),
        reference_values(raw),
    )
    rows = []
    for keys, runs in grouped(raw, "problem", "placement", "algorithm"):
        best = [
            np.append(np.inf, run.improved_to)[np.searchsorted(run.improved_at, spent, "right")]
            for run in runs.itertuples()
        ]
        errors = np.maximum(np.array(best) - references[runs.index[0]], TARGETS[-1])
        own = np.sort(times[runs.index], axis=None)
        reached = np.searchsorted(own, spent, "right") / len(own)
        rows.append(keys | {"targets_reached": reached} | quartiles(errors))
    return pd.DataFrame(rows)
