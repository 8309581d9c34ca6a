"""The figures that docs/ga_tuning.md quotes."""

from evoreplica.experiment.results import Facts, Results
from evoreplica.papers.ga_tuning.design import TABLE_KEYS


def facts(results: Results) -> Facts:
    cells, outliers = results.table("table2", reading="closest"), results.table("outliers")
    differing = results.table("table2", reading="closest", verdict="differs")
    fit = results.table("scaling", measure="exponent").iloc[0]
    rates = results.runs("winners"), results.runs("literal")
    closest, literal = (runs.groupby(TABLE_KEYS)["success"].any() for runs in rates)
    claims = results.table("claims").itertuples()
    return {
        **{claim.id: f"{claim.effect:.1f}".removesuffix(".0") for claim in claims},
        "fall_to_zero": sum(closest[literal.index] & ~literal),
        "within_10": f"{len(cells) - len(outliers)} of {len(cells)}",
        "outliers": len(outliers),
        "outliers_lower": sum(outliers["ours"] < outliers["published"]),
        "differing": len(differing),
        "differing_lower": sum(differing["ours"] < differing["published"]),
        "exponent": "{ours:.2f}, with the interval {ci_low:.2f} to {ci_high:.2f}".format(**fit),
    }
