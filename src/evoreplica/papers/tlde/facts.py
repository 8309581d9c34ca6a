"""The figures that docs/tlde.md quotes."""

from evoreplica.papers.results import Facts, Results, agreement, share


def facts(results: Results) -> Facts:
    jade, rates = results.table("jade_check"), results.table("table4", reading="closest")
    return {
        "table3": agreement(results.table("table3", reading="closest")),
        "table4": agreement(rates),
        "table4_jade_ntlde": agreement(rates[rates["algorithm"].isin(["JADE", "NTLDE"])]),
        "jade_within_2": share((jade["ours"] / jade["published"]).between(0.5, 2)),
        "jade_agrees": agreement(jade),
    }
