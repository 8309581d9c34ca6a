"""The figures that docs/tlde.md quotes."""

from evoreplica.display.phrases import agreement, share
from evoreplica.experiment.frames import where
from evoreplica.experiment.results import Facts, Results
from evoreplica.papers.tlde.measures import SOLVED
from evoreplica.stats.effects import relative_lead


def _on_leads(results: Results) -> Facts:
    """What lies behind the leads over the fixed DEs, over jDE and over TLDE."""
    case = "TLDE against DE(0.5, 0.5)"
    fixed = results.table("cases", id="fixed_de_success", reading="closest", case=case).iloc[0]
    runs, nearest = where(results.runs("protocol"), reading="closest"), results.runs("nearest")
    means = runs.pivot_table("error", "function", "algorithm").loc[
        ["f14", "f15", "f18", "f19", "f20"]
    ]
    leads = relative_lead(means["NTLDE"], means["jDE"], SOLVED)
    others = nearest[~nearest["function"].isin(results.runs("sweep")["function"])]
    rates = 100 * others.astype({"success": float}).groupby("algorithm")["success"].mean()
    failed = ~where(runs, algorithm="jDE", function="f14")["success"].astype(bool)
    spread = results.table("claims", id="niching_diversity").itertuples()
    return {
        "over_best_fixed": f"{fixed['effect']:.0f}",
        "lead_from_f14": f"{leads['f14'] / leads.sum():.0%}",
        "jde_fails_f14": share(failed),
        "niching_costs": f"{rates['TLDE'] - rates['NTLDE']:.1f}",
        **{
            f"spread_{r.reading}": f"{10**r.effect:.2f} ({10**r.ci_low:.2f} to {10**r.ci_high:.2f})"
            for r in spread
        },
    }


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
    checked = results.table("jade_check")
    return {
        **_on_leads(results),
        **{f"check_{a}": agreement(where(checked, algorithm=a)) for a in ("JADE", "jDE", "0509")},
        **{f"{row.pairs}_{row.reading}": f"{row.ours:.1f}" for row in learning},
        "literal_winners": f"{winners.min():.0f} to {winners.max():.0f}",
        "few_pairs": share(kept.round(2) <= 0.05),
        "nearest_gain": f"{gain:.1f}",
        "table4_jade_ntlde": agreement(rates[rates["algorithm"].isin(["JADE", "NTLDE"])]),
        "sde_pool": agreement(pooled),
    }
