"""The figures that docs/arena.md quotes."""

from evoreplica.display.phrases import listing
from evoreplica.experiment.results import Facts, Results
from evoreplica.stats.claims import LEVEL


def facts(results: Results) -> Facts:
    ranks = results.table("ranks", placement="shifted", measure="rank").set_index("algorithm")
    bias = results.table("origin_bias").pivot(index="algorithm", columns="measure")["ours"]
    biased = bias[(bias["decades"] > 0) & (bias["p_holm"] < LEVEL)]["decades"]
    return {
        "leaders": listing(f"`{name}`" for name in ranks["ours"].nsmallest(4).index),
        "biased": listing(f"`{n}` ({d:.1f})" for n, d in biased.nlargest(len(biased)).items()),
    }
