"""From raw runs to runs.parquet, which holds no films, and to the frames of a figure."""

import numpy as np
import pandas as pd

from evoreplica.papers.forking_ga.design import Settings


def condense(raw: pd.DataFrame, settings: Settings) -> pd.DataFrame:
    return raw.drop(columns="film", errors="ignore")


def figure_data(raw: pd.DataFrame, settings: Settings) -> pd.DataFrame:
    """A few frames of the filmed run with the most forks."""
    run = raw.loc[raw["forks"].idxmax()]
    frames = run["film"]
    forks = np.flatnonzero(np.diff([frame["forks"] for frame in frames], prepend=0))
    around_first = [*(forks[:1] - 1), *(forks[:-1] + np.diff(forks) // 2)[:1]]
    shown = sorted({0, *around_first, *forks[:3], *forks[-1:], len(frames) - 1} - {-1})
    return pd.DataFrame({"seed": run["seed"], "generation": g + 1, **frames[g]} for g in shown)
