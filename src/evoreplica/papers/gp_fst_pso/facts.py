"""The figures that docs/gp_fst_pso.md quotes."""

from evoreplica.display.phrases import agreement, share
from evoreplica.experiment.frames import where
from evoreplica.experiment.results import Facts, Results
from evoreplica.experiment.vocabulary import READINGS
from evoreplica.papers.gp_fst_pso.claims import yardsticks
from evoreplica.papers.gp_fst_pso.places import NEAR, isolated
from evoreplica.stats.comparisons import LEVEL


def facts(results: Results) -> Facts:
    def significantly(lower: bool, optimum: str, control: str) -> str:
        tests = results.table("control_tests", reading="closest", optimum=optimum, control=control)
        return share((tests["gp_is_lower"] == lower) & (tests["p_holm"] < LEVEL))

    found: Facts = {
        "beats_random_search": significantly(True, "published", "random_search_error"),
        "beats_fst_pso": significantly(True, "published", "fst_pso_error"),
        "loses_to_fst_pso": significantly(False, "published", "fst_pso_error"),
        "worse_when_shifted": significantly(True, "published", "shifted_error"),
        "loses_when_shifted": significantly(False, "shifted", "random_search_error"),
        "fresh_is_worse": significantly(True, "published", "fresh_error"),
    }
    shares = results.table("claims", reading="closest").set_index("id")["effect"].to_dict()
    shares |= {name: effect.value for name, effect in yardsticks(results).items()}
    found = {name: f"{value:.0f}" for name, value in shares.items()} | found
    runs = where(results.runs("protocol"), reading="closest", optimum="published")
    found["cells_missed"] = share(
        runs.groupby(["function", "dimension"])["distance"].median() > NEAR[0]
    )
    errors = where(results.runs("off_origin"), function="rosenbrock", dimension=2)
    found["rosenbrock"] = (
        f"{errors['error'].median():.2g}, against 1 at the origin and "
        f"{errors['random_search_error'].median():.2g} for random search"
    )
    found["along_lines"] = share(~isolated(results.runs("pictured"), results.settings))
    (alpine,) = results.table("places", function="alpine", runs="Fig. 3", measure="chance")["ours"]
    found |= {"chance_alpine": f"{alpine:.0f}", "program": agreement(results.table("program"))}
    theirs = results.published("program_runs", "function", "optimum")
    columns = theirs[["reported_min_loss", "random_search_equal_evaluations"]].astype(float)
    for (name, optimum), loss, searched in columns.groupby(level=[0, 1]).median().itertuples():
        found[f"theirs_{name}_{optimum}"] = f"{loss:.2g}, against {searched:.2g} for random search"
    for reading in READINGS:
        ratios = results.table("table3", reading=reading, measure="error_ratio")["ours"]
        found[f"within_10_{reading}"] = share(ratios.between(0.1, 10))
    return found
