"""From raw runs to runs.parquet: the traces stay behind."""

import pandas as pd

from evoreplica.papers.ga_tuning.design import Settings


def condense(raw: pd.DataFrame, settings: Settings) -> pd.DataFrame:
    return raw.drop(columns="trace", errors="ignore")
