"""The figures that docs/tlde.md quotes."""

from evoreplica.display.phrases import agreement, share
from evoreplica.experiment.frames import where
from evoreplica.experiment.results import Facts, Results


def facts(results: Results) -> Facts:
    rates, runs = results.table("table4", reading="closest"), results.runs("protocol")
    winners, kept = (
        where(runs, algorithm=name, reading=reading).groupby("function")[column].mean()
        for name, reading, column in (
            ("NTLDE", "literal", "mean_winners"),
            ("TLDE", "closest", "share_of_pairs_kept"),
        )
    )
    learning = results.table("no_learning", function="average").itertuples()
    pooled = results.table("sde_pool", stops="at the end", measure="success_rate_percent")
    (gain,) = results.table("claims", id="niching_success", reading="nearest")["effect"]
    return {
        **{f"{row.pairs}_{row.reading}": f"{row.ours:.1f}" for row in learning},
        "literal_winners": f"{winners.min():.0f} to {winners.max():.0f}",
        "few_pairs": share(kept.round(2) <= 0.05),
        "nearest_gain": f"{gain:.1f}",
        "table4_jade_ntlde": agreement(rates[rates["algorithm"].isin(["JADE", "NTLDE"])]),
        "jade_agrees": agreement(results.table("jade_check")),
        "sde_pool": agreement(pooled),
    }
