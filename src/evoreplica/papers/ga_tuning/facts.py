"""The figures that docs/ga_tuning.md quotes."""

from evoreplica.display.phrases import agreement, share
from evoreplica.experiment.results import Facts, Results
from evoreplica.papers.ga_tuning.race import TABLE_KEYS


def facts(results: Results) -> Facts:
    cells, outliers = results.table("table2", reading="closest"), results.table("outliers")
    differing = results.table("table2", reading="closest", verdict="differs")
    fit = results.table("scaling", measure="exponent").iloc[0]
    rates = results.runs("winners"), results.runs("literal")
    closest, literal = (runs.groupby(TABLE_KEYS)["success"].any() for runs in rates)
    claims = results.table("claims").itertuples()
    is_trivial = (cells["ours"] == cells["published"]) & cells["ours"].isin([0, 100])
    few = cells["n"][(cells["n"] < 50) & (cells["verdict"] == "agrees") & ~is_trivial]
    leader = results.runs("colville3")
    settings = "{parents:g} parents, p_r = {p_r:g}, p_m = {p_m:g} and r = {r:g}"
    return {
        "few_runs": f"{len(few)} of them rest on only {few.min():.0f} to {few.max():.0f} runs",
        "gaussian": share(cells["variation"] != "reset_single"),
        "program": agreement(results.table("program")),
        "recount": share(results.runs("recount")["success"]),
        "colville_race": share(leader["success"]),
        "colville_leader": f"{{selection}}, {settings}".format(**leader.iloc[0]),
        **{claim.id: f"{claim.effect:.1f}".removesuffix(".0") for claim in claims},
        "fall_to_zero": sum(closest[literal.index] & ~literal),
        "within_10": f"{len(cells) - len(outliers)} of {len(cells)}",
        "differing": len(differing),
        "differing_lower": sum(differing["ours"] < differing["published"]),
        "exponent": "{ours:.2f}, with the interval {ci_low:.2f} to {ci_high:.2f}".format(**fit),
    }
