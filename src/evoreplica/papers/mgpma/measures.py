"""Views of the runs that the tables, claims and figures share."""

from decimal import ROUND_HALF_UP, Context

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


def mean_errors(results: Results, reading: str) -> pd.DataFrame:
    """To nine decimals, since the competition counts errors below 1e-8 as 0."""
    means = contest(results, reading).pivot_table("error", "function", "algorithm")
    return means[CONTESTANTS].round(9)


def printed_scores(results: Results) -> pd.DataFrame:
    """Table 3 to three digits, halves up: the input from which the printed Table 4 follows."""
    three_digits = Context(prec=3, rounding=ROUND_HALF_UP)
    table = results.published("table3").pivot(index="function", columns="algorithm")["value"]
    return table[CONTESTANTS].map(lambda text: float(three_digits.create_decimal(text)))


def against(
    results: Results, reading: str, rival: str, functions: list[int] | None = None
) -> dict[int, Comparison]:
    """On each function: is Niching MG-PMA's error lower than the rival's?"""
    runs = protocol(results)
    ours, theirs = where(runs, algorithm=NICHING, reading=reading), where(runs, algorithm=rival)
    return holm(
        {
            number: lower_values(
                where(ours, function=number)["error"].round(9),
                where(theirs, function=number)["error"].round(9),
            )
            for number in functions or results.settings.functions
        }
    )
