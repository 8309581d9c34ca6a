"""From raw runs to runs.parquet, which holds no traces, and to the curves of a figure."""

import numpy as np
import pandas as pd

from evoreplica.experiment.frames import grouped, quartiles
from evoreplica.papers.mgpma.design import Settings
from evoreplica.papers.mgpma.simulate import SOLVED


def condense(raw: pd.DataFrame, settings: Settings) -> pd.DataFrame:
    return raw.drop(columns=["trace", "plane"], errors="ignore")


def figure_data(raw: pd.DataFrame, settings: Settings) -> pd.DataFrame:
    if "plane" in raw:  # the points that the first seed returns on the two-dimensional functions
        return raw.loc[raw["seed"] == 0, ["function", "algorithm", "plane"]]
    return pd.DataFrame(
        keys | quartiles(np.maximum(runs["trace"].to_list(), SOLVED))
        for keys, runs in grouped(raw, "function", "algorithm", "reading")
    )
