"""From raw runs to runs.parquet."""

import pandas as pd
from evoreplica.papers.hill.design import Settings


def condense(raw: pd.DataFrame, settings: Settings) -> pd.DataFrame:
    return raw.assign(error=raw["best"] ** 2)
