"""The figures that docs/mgpma.md quotes."""

from evoreplica.display.phrases import agreement
from evoreplica.experiment.results import Facts, Results


def facts(results: Results) -> Facts:
    own = results.table("table3", algorithm="Niching MG-PMA", reading="closest", measure="value")
    recomputed = results.table("table4_published")
    p_values = recomputed.set_index(["algorithm", "measure"])["ours"]
    spent = results.table("budget", reading="literal").pivot(index="function", columns="measure")
    millions = spent["ours", "calls"][spent["ours", "steps"] >= results.settings.evaluations] / 1e6
    return {
        "calls": f"{millions.min():.1f} to {millions.max():.1f}",
        "own_column": agreement(own),
        "table4": agreement(recomputed),
        "proper_p": f"{p_values['Aligned Friedman', 'p_value']:.3f}",
    }
