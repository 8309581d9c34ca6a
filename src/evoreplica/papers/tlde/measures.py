"""Views of the runs that the tables, claims and figures share."""

from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np
import pandas as pd

from evoreplica.experiment.frames import where, with_rivals
from evoreplica.experiment.results import Results
from evoreplica.papers.tlde.design import ALGORITHMS, FIXED
from evoreplica.problems.cec2005 import DIM
from evoreplica.problems.tlde import SUITE

BUDGETS = {"paper's budgets": "best", "equal evaluations": "best_at_equal_evaluations"}
# As in the CEC competitions, nearer than this to the minimum counts as solved, and so as a tie.
SOLVED = 1e-8
COLLAPSED = 1e-12  # of the box's diagonal; populations that are less spread than this are equal
# The paper says 50 runs, but its figures are those of 15 (docs/tlde.md).
PUBLISHED_RUNS = 15


def under_reading(runs: pd.DataFrame, reading: str) -> pd.DataFrame:
    """Each algorithm once: under `reading` where it has that one, else under `closest`."""
    return with_rivals(where(runs, reading=reading), where(runs, reading="closest"))


def succeeded(runs: pd.DataFrame, column: str = "best") -> pd.Series:
    return runs[column] <= runs["function"].map(lambda name: SUITE[name].accept).astype(float)


def success_percent_by_seed(runs: pd.DataFrame, column: str = "best") -> pd.Series:
    """Of one algorithm. Seeds are independent, which the functions within one are not."""
    return 100 * succeeded(runs, column).groupby(runs["seed"]).mean()


def gap_to_minimum(runs: pd.DataFrame, column: str = "best", floor: Any = SOLVED) -> pd.Series:
    per_variable = runs["function"].map(lambda name: SUITE[name].floor).astype(float)
    return np.maximum(runs[column] - runs.get("dimension", DIM) * per_variable, floor)


def mean_gaps(
    runs: pd.DataFrame, column: str = "best", algorithms: Iterable[str] = ALGORITHMS
) -> pd.DataFrame:
    """Functions by algorithms, as the rank tests take them."""
    gaps = gap_to_minimum(runs, column).groupby([runs["function"], runs["algorithm"]]).mean()
    return gaps.unstack()[list(algorithms)].map(lambda gap: float(f"{gap:.6g}"))


def rankings(results: Results) -> Iterator[tuple[str, str, pd.DataFrame]]:
    for reading in results.settings.readings:
        for budget, column in BUDGETS.items():
            yield (
                reading,
                budget,
                mean_gaps(under_reading(results.runs("protocol"), reading), column),
            )


def cpu_seconds_on_f8(results: Results, experiment: str, algorithm: str, reading: str) -> pd.Series:
    runs = where(results.runs(experiment), function="f8", reading=reading, algorithm=algorithm)
    return runs["cpu_seconds"]


def until_success(results: Results) -> pd.DataFrame:
    """The runs of the fixed DEs at the long budget."""
    runs = results.runs("explanations")
    return runs[runs["algorithm"].isin(FIXED)]


def without_learning(results: Results) -> pd.DataFrame:
    return pd.concat([results.runs("no_learning"), results.runs("no_learning_literal")])


def times_best(gaps: Any) -> Any:
    """From functions by algorithms: on how many each is within 1% of the lowest."""
    return (gaps <= 1.01 * gaps.min(axis=1, keepdims=True)).sum(axis=0)


def printed_rates(results: Results) -> pd.Series:
    return results.published("table4_success", "function", "algorithm")["success_rate_percent"]
