"""Single runs, as a long table with the columns problem, algorithm and value."""

import math
import statistics
from collections.abc import Sequence
from decimal import Decimal

import pandas as pd

from evoreplica.core.settings import InputError, refuse_unknown
from evoreplica.stats.comparisons import LEVEL
from evoreplica.stats.exact import Shift, rank_sum


def _samples(runs: pd.DataFrame) -> dict[str, dict[str, list[float]]]:
    """By problem and algorithm, in order of first appearance."""
    algorithms = runs["algorithm"].unique()
    found: dict[str, dict[str, list[float]]] = {
        problem: {name: [] for name in algorithms} for problem in runs["problem"].unique()
    }
    for problem, name, value in runs[["problem", "algorithm", "value"]].itertuples(index=False):
        found[problem][name].append(float(value))
    for problem, cells in found.items():
        for name, values in cells.items():
            if not values or any(map(math.isnan, values)):
                raise InputError(f"a score is missing for {name} on {problem}")
    return found


def _mean(values: Sequence[float]) -> float:
    """In decimals, so that ties stay ties."""
    return float(sum(Decimal(repr(value)) for value in values) / len(values))


def _std(values: Sequence[float]) -> float:
    """NumPy's squares would make the spread of errors near 1e-200 zero."""
    defined = len(values) > 1 and all(map(math.isfinite, values))
    return statistics.stdev(values) if defined else math.nan


def mean_scores(runs: pd.DataFrame) -> pd.DataFrame:
    """A row per problem and a column per algorithm."""
    samples = _samples(runs)
    rows = [{name: _mean(values) for name, values in cells.items()} for cells in samples.values()]
    return pd.DataFrame(rows, list(samples))


def _outcome(test: Shift) -> str:
    return "same" if test.p_value >= LEVEL else "better" if test.lower else "worse"


def against_reference(runs: pd.DataFrame, reference: str, higher_is_better: bool) -> pd.DataFrame:
    """A row per problem and algorithm, with the rank-sum test's outcome for that algorithm."""
    refuse_unknown("algorithm", [reference], map(str, runs["algorithm"].unique()))
    rows = []
    for problem, cells in _samples(runs).items():
        means = {name: _mean(values) for name, values in cells.items()}
        best = (max if higher_is_better else min)(means.values())
        for name, values in cells.items():
            pair = (cells[reference], values) if higher_is_better else (values, cells[reference])
            test = None if name == reference else rank_sum(*pair)
            rows.append(
                {
                    "problem": problem,
                    "algorithm": name,
                    "runs": len(values),
                    "mean": means[name],
                    "std": _std(values),
                    "best": means[name] == best,
                    "p_value": test.p_value if test else math.nan,
                    "outcome": _outcome(test) if test else "reference",
                }
            )
    return pd.DataFrame(rows)
