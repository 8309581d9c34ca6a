"""The figures that docs/hill.md quotes."""

from evoreplica.experiment.results import Facts, Results


def facts(results: Results) -> Facts:
    return {"least_error": f"{results.table('table1')['ours'].min():.2g}"}
