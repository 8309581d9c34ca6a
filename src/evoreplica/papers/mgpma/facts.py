"""The figures that docs/mgpma.md quotes."""

from evoreplica.display.phrases import agreement
from evoreplica.experiment.results import Facts, Results


def facts(results: Results) -> Facts:
    own = results.table("table3", algorithm="Niching MG-PMA", reading="literal", measure="value")
    own = own[own["function"].isin([4, 6, 8])]
    ratios = (own["published"] - 100 * own["function"]) / (own["ours"] - 100 * own["function"])
    recomputed = results.table("table4_published")
    p_values = recomputed.set_index(["algorithm", "measure"])["ours"]
    spent = results.table("budget", reading="literal").pivot(index="function", columns="measure")
    millions = spent["ours", "calls"][spent["ours", "steps"] >= results.settings.evaluations] / 1e6
    return {
        "calls": f"{millions.min():.1f} to {millions.max():.1f}",
        "better_by": f"{ratios.min():.0f} to {ratios.max():.0f}",
        "nearest": agreement(results.table("nearest", measure="value")),
        "table4": agreement(recomputed),
        "proper_p": f"{p_values['Aligned Friedman', 'p_value']:.3f}",
    }
