"""From runs to the rows of a table: group, estimate, look up the published number, judge."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from evoreplica.display.tables import result_row
from evoreplica.experiment.frames import grouped
from evoreplica.stats.intervals import Estimate
from evoreplica.stats.verdicts import Verdict

Keys = Mapping[str, Any]
Row = dict[str, Any]


class Measure(NamedTuple):
    """One kind of number in a table."""

    estimate: Callable[[Any], Estimate]  # from the sample
    sample: str | Callable[[pd.DataFrame], Any] = lambda runs: runs  # or a column of a cell's runs
    published: Callable[[Keys], Any] = lambda keys: None  # as printed, if the paper has that cell
    judge: Callable[[Any, Any, Keys], Verdict] | None = None  # of the sample against that

    def sample_of(self, runs: pd.DataFrame) -> Any:
        return runs[self.sample] if isinstance(self.sample, str) else self.sample(runs)


def cell_rows(keys: Keys, runs: pd.DataFrame, measures: Mapping[str, Measure]) -> list[Row]:
    rows = []
    for name, measure in measures.items():
        sample, theirs = measure.sample_of(runs), measure.published(keys)
        verdict = Verdict.NOT_COMPARABLE
        if pd.isna(theirs):
            theirs = np.nan
        elif measure.judge:
            verdict = measure.judge(sample, theirs, keys)
        rows.append(result_row(keys, name, measure.estimate(sample), theirs, verdict))
    return rows


def table_rows(runs: pd.DataFrame, by: Sequence[str], measures: Mapping[str, Measure]) -> list[Row]:
    """A cell is a combination of the values of the columns `by`, in order of first appearance."""
    return [row for keys, own in grouped(runs, *by) for row in cell_rows(keys, own, measures)]


def looked_up(printed: pd.Series) -> Callable[[Keys], Any]:
    """For a column of a published table, by the keys that make its index."""
    names, values = printed.index.names, printed.to_dict()

    def look_up(keys: Keys) -> Any:
        cell = tuple(str(keys[name]) for name in names)
        return values.get(cell if len(cell) > 1 else cell[0])

    return look_up
