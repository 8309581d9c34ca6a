"""The figures that docs/forking_ga.md quotes."""

from evoreplica.papers.design import READINGS
from evoreplica.papers.results import Facts, Results, agreement


def facts(results: Results) -> Facts:
    return {
        f"all_seeds_{reading}": agreement(results.table("all_seeds", reading=reading))
        for reading in READINGS
    }
