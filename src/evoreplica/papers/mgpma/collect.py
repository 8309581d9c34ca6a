"""From raw runs to runs.parquet, which holds no traces, and to the curves of a figure."""

import numpy as np
import pandas as pd

from evoreplica.experiment.frames import grouped, quartiles
from evoreplica.papers.mgpma.design import Settings
from evoreplica.papers.mgpma.simulate import SOLVED


def condense(raw: pd.DataFrame, settings: Settings) -> pd.DataFrame:
    return raw.drop(columns="trace", errors="ignore")


def figure_data(raw: pd.DataFrame, settings: Settings) -> pd.DataFrame:
    return pd.DataFrame(
        keys | quartiles(np.maximum(runs["trace"].to_list(), SOLVED))
        for keys, runs in grouped(raw, "function", "algorithm", "reading")
    )
