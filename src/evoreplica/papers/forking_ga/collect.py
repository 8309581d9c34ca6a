"""From raw runs to runs.parquet: the films stay behind."""

import pandas as pd

from evoreplica.papers.forking_ga.design import Settings


def condense(raw: pd.DataFrame, settings: Settings) -> pd.DataFrame:
    return raw.drop(columns="film", errors="ignore")
