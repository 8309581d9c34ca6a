"""The figures that docs/forking_ga.md quotes."""

from evoreplica.display.phrases import agreement
from evoreplica.experiment.results import Facts, Results
from evoreplica.experiment.vocabulary import READINGS


def facts(results: Results) -> Facts:
    return {
        f"all_seeds_{reading}": agreement(results.table("all_seeds", reading=reading))
        for reading in READINGS
    }
