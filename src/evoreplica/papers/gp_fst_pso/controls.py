"""The controls that the paper lacks, each tested cell by cell."""

import numpy as np
import pandas as pd

from evoreplica.experiment.frames import grouped, where
from evoreplica.experiment.results import Results
from evoreplica.papers.gp_fst_pso.simulate import RUNGS
from evoreplica.stats.comparisons import holm
from evoreplica.stats.exact import Shift, rank_sum

ERRORS = {
    "error": "GP-FST-PSO",
    "fresh_error": "fresh solve of its surrogate",
    "random_search_error": "random search",
    "fst_pso_error": "FST-PSO alone",
}
Family = dict[tuple[str, int], Shift]


def _cells(results: Results, reading: str, optimum: str) -> dict[tuple[str, int], pd.DataFrame]:
    runs = where(results.runs("protocol"), reading=reading, optimum=optimum)
    return {(k["function"], k["dimension"]): g for k, g in grouped(runs, "function", "dimension")}


def against(
    results: Results, reading: str, optimum: str, control: str, ours: str = "error"
) -> Family:
    """Is GP-FST-PSO's error lower than the control's?"""
    cells = _cells(results, reading, optimum)
    return holm({cell: rank_sum(runs[ours], runs[control]) for cell, runs in cells.items()})


def against_shifted(results: Results, reading: str) -> Family:
    """Is the error lower with the optimum where the paper has it?"""
    before, after = _cells(results, reading, "published"), _cells(results, reading, "shifted")
    return holm({cell: rank_sum(before[cell]["error"], after[cell]["error"]) for cell in after})


def random_places(results: Results, reading: str) -> pd.DataFrame:
    """The `distance` of a random search for each run, at the budget nearest to that run's."""
    keys = ["function", "dimension", "seed"]
    runs = where(results.runs("protocol"), reading=reading, optimum="published")[
        [*keys, "evaluations"]
    ]
    both = runs.merge(where(results.runs("random_places"), reading=reading)[[*keys, "distances"]])
    rungs = np.abs(np.log(np.outer(1 / both["evaluations"], RUNGS))).argmin(axis=1)
    return both.assign(distance=[own[k] for own, k in zip(both["distances"], rungs, strict=True)])
