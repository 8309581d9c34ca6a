"""From raw runs to runs.parquet, which holds no traces, and to the curves of a figure."""

import numpy as np
import pandas as pd

from evoreplica.experiment.frames import grouped, quartiles
from evoreplica.papers.ga_tuning.design import Settings
from evoreplica.papers.ga_tuning.simulate import TRACED_GENERATIONS


def condense(raw: pd.DataFrame, settings: Settings) -> pd.DataFrame:
    return raw.drop(columns="trace", errors="ignore")


def figure_data(raw: pd.DataFrame, settings: Settings) -> pd.DataFrame:
    """The winners' errors at each function's smallest c, up to the median stop."""
    if raw.empty:  # no cell has a winner
        return pd.DataFrame(columns=["function", "c"])
    shortest, rows = raw[raw["c"] == raw.groupby("function")["c"].transform("min")], []
    for keys, runs in grouped(shortest, "function", "c", "variation", "selection"):
        shown = np.searchsorted(TRACED_GENERATIONS, runs["generations"].median()) + 1
        errors = np.maximum(np.abs(runs["trace"].to_list()), 1e-8)[:, :shown]
        rows.append(keys | {"generations": TRACED_GENERATIONS[:shown]} | quartiles(errors))
    return pd.DataFrame(rows)
