"""The runs are few, so runs.parquet keeps them whole, with their curves."""

import pandas as pd

from evoreplica.contest.design import Settings


def condense(raw: pd.DataFrame, settings: Settings) -> pd.DataFrame:
    return raw
