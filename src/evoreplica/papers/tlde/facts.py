"""The figures that docs/tlde.md quotes."""

from evoreplica.display.phrases import agreement
from evoreplica.experiment.counting import distinct_cells
from evoreplica.experiment.frames import where
from evoreplica.experiment.results import Facts, Results


def facts(results: Results) -> Facts:
    errors, rates = (
        results.table(name, reading="closest").query("algorithm != 'SDE'")
        for name in ("table3", "table4")
    )
    cells = distinct_cells(results.subject, map(results.table, results.subject.scored))
    two_layered = cells[cells["algorithm"].isin(["TLDE", "NTLDE"])]
    learning = results.table("no_learning", function="average", reading="closest").set_index(
        "pairs"
    )["ours"]
    pooled = results.table("sde_pool", stops="at the end", measure="success_rate_percent")
    return {
        "closest_on_the_same": agreement(where(two_layered, reading="closest")),
        "table3": agreement(errors),
        "table4": agreement(rates),
        "table4_jade_ntlde": agreement(rates[rates["algorithm"].isin(["JADE", "NTLDE"])]),
        "jade_agrees": agreement(results.table("jade_check")),
        "with_learning": f"{learning['learned']:.1f}",
        "without_learning": f"{learning['random']:.1f}",
        "sde_pool": agreement(pooled),
    }
