"""Picking and summarising rows of a data frame of runs."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike


def grouped(rows: pd.DataFrame, *keys: str) -> Iterator[tuple[dict[str, Any], pd.DataFrame]]:
    """Each combination of the keys' values with its rows, in order of first appearance."""
    for values, group in rows.groupby(list(keys), sort=False, dropna=False):
        yield dict(zip(keys, values, strict=True)), group


def where(rows: pd.DataFrame, **keys: object) -> pd.DataFrame:
    matches = [(rows[key] == value).to_numpy(bool, na_value=False) for key, value in keys.items()]
    return rows[np.logical_and.reduce(matches)] if keys else rows


def quartiles(traces: ArrayLike) -> dict[str, list[float]]:
    """The three curves that stand for many runs, given one per row."""
    with np.errstate(invalid="ignore"):  # between two infinite values there is no curve
        curves = np.quantile(np.asarray(traces), [0.25, 0.5, 0.75], axis=0).tolist()
    return dict(zip(("lower_quartile", "median", "upper_quartile"), curves, strict=True))


def with_rivals(own: pd.DataFrame, others: pd.DataFrame) -> pd.DataFrame:
    """One reading's runs, and from `others` those of the algorithms that it lacks."""
    if "algorithm" not in own:
        return own
    return pd.concat([own, others[~others["algorithm"].isin(own["algorithm"].unique())]])
