"""Views of the runs that the tables, claims and figures share."""

from decimal import ROUND_HALF_UP, Context
from functools import lru_cache

import pandas as pd

from evoreplica.experiment.frames import where
from evoreplica.experiment.results import Results
from evoreplica.papers.mgpma.design import COMPETITORS, NICHING
from evoreplica.stats.claims import Comparison, holm, lower_values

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
    return runs[runs["algorithm"].isin(CONTESTANTS)].groupby("function")["best"].max()


def mean_errors(results: Results, reading: str) -> pd.DataFrame:
    """To nine decimals, since the competition counts errors below 1e-8 as 0."""
    means = contest(results, reading).pivot_table("error", "function", "algorithm")
    return means[CONTESTANTS].round(9)


def three_digits(value: float | str) -> float:
    """Halves up. The method's column of Table 3 has no more, and Table 4 follows from such."""
    return float(Context(prec=3, rounding=ROUND_HALF_UP).create_decimal(str(value)))


def printed_scores(results: Results) -> pd.DataFrame:
    table = results.published("table3").pivot(index="function", columns="algorithm")["value"]
    return table[CONTESTANTS].map(three_digits)


def our_scores(results: Results, reading: str) -> pd.DataFrame:
    """The input of the paper's test: mean fitness to three digits."""
    means = contest(results, reading).pivot_table("best", "function", "algorithm")
    return means[CONTESTANTS].map(three_digits)


def against(
    results: Results,
    reading: str,
    rival: str,
    functions: list[int] | None = None,
    algorithm: str = NICHING,
) -> dict[int, Comparison]:
    """On each function: is the algorithm's result lower than the rival's, in three digits?"""
    runs = protocol(results)
    sides = where(runs, algorithm=algorithm, reading=reading), where(runs, algorithm=rival)

    def test(number: int) -> Comparison:
        ours, theirs = (where(side, function=number)["best"] for side in sides)
        if three_digits(ours.mean()) == three_digits(theirs.mean()):  # the paper would print a tie
            return Comparison(False, 1.0)
        return lower_values(ours.map(three_digits), theirs.map(three_digits))

    return holm({number: test(number) for number in functions or results.settings.functions})


def reading_in_words(results: Results, reading: str) -> str:
    return "the paper's count" if reading in results.settings.counted_in_steps else "equal calls"
