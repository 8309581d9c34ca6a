"""Views of the runs that the tables, claims and figures share."""

from functools import lru_cache
from typing import Any

import numpy as np
import pandas as pd

from evoreplica.experiment.frames import where
from evoreplica.experiment.results import Results
from evoreplica.papers.mgpma.design import COMPETITORS, NICHING
from evoreplica.stats import ranks
from evoreplica.stats.comparisons import holm
from evoreplica.stats.effects import Effect
from evoreplica.stats.exact import Shift, rank_sum
from evoreplica.stats.standard import Finding, Tested, one

CONTESTANTS = [*COMPETITORS, NICHING]
PUBLISHED_RUNS = 51


def protocol(results: Results) -> pd.DataFrame:
    return results.runs("protocol").astype({"function": int})


def contest(results: Results, reading: str) -> pd.DataFrame:
    """The runs of the four competitors, and of Niching MG-PMA under one reading."""
    runs = protocol(results)
    niching = (runs["algorithm"] == NICHING) & (runs["reading"] == reading)
    return runs[runs["algorithm"].isin(COMPETITORS) | niching]


@lru_cache(maxsize=1)
def worst_results(results: Results) -> pd.Series:
    """Of all five algorithms on each function: how bad a run that goes astray can be."""
    runs = results.all_runs
    runs = where(runs, experiment="protocol") if "experiment" in runs else runs
    return runs[runs["algorithm"].isin(CONTESTANTS)].groupby("function")["best"].max()


def mean_errors(results: Results, reading: str) -> pd.DataFrame:
    """To nine decimals, since the competition counts errors below 1e-8 as 0."""
    means = contest(results, reading).pivot_table("error", "function", "algorithm")
    return means[CONTESTANTS].round(9)


def three_digits(values: Any) -> Any:
    """Halves up. The method's column of Table 3 has no more, and Table 4 follows from such."""
    numbers = np.asarray(values, dtype=float)
    unit = 10.0 ** (np.floor(np.log10(numbers)) - 2)
    return np.floor(numbers / unit + 0.5) * unit


def printed_scores(results: Results) -> pd.DataFrame:
    table = results.published("table3").pivot(index="function", columns="algorithm")["value"]
    return table[CONTESTANTS].apply(three_digits)


def our_scores(results: Results, reading: str) -> pd.DataFrame:
    """The input of the paper's test: mean fitness to three digits."""
    means = contest(results, reading).pivot_table("best", "function", "algorithm")
    return means[CONTESTANTS].apply(three_digits)


def beside_the_printed(results: Results, runs: pd.DataFrame) -> pd.DataFrame:
    """The same with the competitors' printed means, and the method's from those runs."""
    means = where(runs, algorithm=NICHING).groupby("function")["best"].mean()
    printed = printed_scores(results).rename(index=int).loc[means.index]
    return printed.assign(**{NICHING: three_digits(means)})


def against(
    results: Results,
    reading: str,
    rival: str,
    functions: list[int] | None = None,
    algorithm: str = NICHING,
) -> dict[int, Shift]:
    """On each function: is the algorithm's result lower than the rival's, in three digits?"""
    runs = protocol(results)
    sides = where(runs, algorithm=algorithm, reading=reading), where(runs, algorithm=rival)

    def test(number: int) -> Shift:
        ours, theirs = (where(side, function=number)["best"] for side in sides)
        if three_digits(ours.mean()) == three_digits(theirs.mean()):  # the paper would print a tie
            return Shift(False, 1.0)
        return rank_sum(three_digits(ours), three_digits(theirs))

    return holm({number: test(number) for number in functions or results.settings.functions})


def by_the_papers_test(scores: pd.DataFrame, effect: Effect) -> Finding:
    """Holm's procedure on aligned ranks, against the best, as in Table 4."""
    table, (n, k) = ranks.holm_against_best(scores), scores.shape
    row, best = table.loc[NICHING], table["rank"].min()
    test = f"which gives p = {row['p_value']:.2g} where Holm's level is {row['holm_level']:.3f}"
    most = row["rank"] - best + 1.96 * ranks.printed_standard_error(n, k)
    place = (table["rank"] < row["rank"]).sum() + 1
    return one(Tested(effect, rejected=row["reject"] == 1)).noting(
        f"Its aligned rank is {row['rank']:.1f}, in place {place} of {k}"
        + f", and the best is {best:.1f}, {test}" * int(pd.notna(row["p_value"]))
        + f". By that test's own error, it may still be {most:.0f} ranks behind."
    )
