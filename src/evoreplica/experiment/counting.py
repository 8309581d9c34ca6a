"""Which cells of a paper's tables are counted."""

from collections.abc import Iterable, Mapping

import pandas as pd

from evoreplica.experiment.about import About

_FIGURES = ["ours", "ci_low", "ci_high", "n", "verdict"]


def matching(cells: pd.DataFrame, keys: Mapping[str, str]) -> pd.Series:
    return cells[list(keys)].eq(pd.Series(keys)).all(axis="columns") & bool(keys)


def distinct_cells(about: About, tables: Iterable[pd.DataFrame]) -> pd.DataFrame:
    """Each published number once per reading, though a paper may print it in several tables."""
    cells = pd.concat(tables, ignore_index=True).dropna(subset="published")
    for keys in about.repeated:
        cells = cells[~matching(cells, keys)]
    return cells.drop_duplicates(cells.columns.drop(_FIGURES, errors="ignore"))
