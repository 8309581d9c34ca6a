"""The figures that docs/ga_tuning.md quotes."""

from evoreplica.experiment.results import Facts, Results


def facts(results: Results) -> Facts:
    cells, outliers = results.table("table2", reading="closest"), results.table("outliers")
    differing = results.table("table2", reading="closest", verdict="differs")
    fit = results.table("scaling", measure="exponent").iloc[0]
    return {
        "within_10": f"{len(cells) - len(outliers)} of {len(cells)}",
        "outliers": len(outliers),
        "outliers_lower": sum(outliers["ours"] < outliers["published"]),
        "differing": len(differing),
        "differing_lower": sum(differing["ours"] < differing["published"]),
        "exponent": "{ours:.2f}, with the interval {ci_low:.2f} to {ci_high:.2f}".format(**fit),
    }
