"""The figures that docs/mgpma.md quotes."""

from evoreplica.display.phrases import agreement
from evoreplica.experiment.results import Facts, Results
from evoreplica.experiment.vocabulary import READINGS
from evoreplica.papers.mgpma import measures
from evoreplica.papers.mgpma.design import NICHING
from evoreplica.stats.ranks import holm_against_best


def facts(results: Results) -> Facts:
    own = results.table("table3", algorithm="Niching MG-PMA", reading="literal", measure="value")
    own = own[own["function"].isin([4, 6, 8])]
    ratios = (own["published"] - 100 * own["function"]) / (own["ours"] - 100 * own["function"])
    recomputed = results.table("table4_published")
    p_values = recomputed.set_index(["algorithm", "measure"])["ours"]
    spent = results.table("budget", reading="literal").pivot(index="function", columns="measure")
    millions = spent["ours", "calls"][spent["ours", "steps"] >= results.settings.evaluations] / 1e6
    scores = {
        r: measures.beside_the_printed(results, measures.contest(results, r)) for r in READINGS
    }
    scores["printed"] = measures.printed_scores(results)
    tests = {
        key: holm_against_best(one.drop(columns="DEsPA")).loc[NICHING]
        for key, one in scores.items()
    }
    short = results.table("short_searches")
    rank, p_value = short["ours"].iloc[-2:]
    return {
        **{f"p_without_despa_{key}": f"{test['p_value']:.2g}" for key, test in tests.items()},
        **{
            f"p_{r}": f"{holm_against_best(scores[r]).loc[NICHING, 'p_value']:.2g}"
            for r in READINGS
        },
        "short_searches": agreement(short),
        "short_rank": f"{rank:.1f} (p = {p_value:.2g})",
        "calls": f"{millions.min():.1f} to {millions.max():.1f}",
        "better_by": f"{ratios.min():.0f} to {ratios.max():.0f}",
        "nearest": agreement(results.table("nearest", measure="value")),
        "table4": agreement(recomputed),
        "proper_p": f"{p_values['Aligned Friedman', 'p_value']:.3f}",
    }
