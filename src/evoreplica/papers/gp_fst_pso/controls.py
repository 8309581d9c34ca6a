"""The controls that the paper lacks, each tested cell by cell."""

import pandas as pd

from evoreplica.papers.study import Study, grouped, where
from evoreplica.stats.claims import Comparison, holm, lower_values

ERRORS = {
    "error": "GP-FST-PSO",
    "fresh_error": "fresh solve of its surrogate",
    "random_search_error": "random search",
    "fst_pso_error": "FST-PSO alone",
}
Family = dict[tuple[str, int], Comparison]


def _cells(study: Study, reading: str, optimum: str) -> dict[tuple[str, int], pd.DataFrame]:
    runs = where(study.runs("protocol"), reading=reading, optimum=optimum)
    return {(k["function"], k["dimension"]): g for k, g in grouped(runs, "function", "dimension")}


def against(study: Study, reading: str, optimum: str, control: str, ours: str = "error") -> Family:
    """Is GP-FST-PSO's error lower than the control's?"""
    cells = _cells(study, reading, optimum)
    return holm({cell: lower_values(runs[ours], runs[control]) for cell, runs in cells.items()})


def against_shifted(study: Study, reading: str) -> Family:
    """Is the error lower with the optimum where the paper has it?"""
    before, after = _cells(study, reading, "published"), _cells(study, reading, "shifted")
    return holm({cell: lower_values(before[cell]["error"], after[cell]["error"]) for cell in after})
