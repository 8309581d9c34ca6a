"""The sentences that open such a study's page."""

from evoreplica.contest import measures
from evoreplica.display.phrases import listing
from evoreplica.experiment.results import Facts, Results


def facts(results: Results) -> Facts:
    settings, means = results.settings, measures.mean_errors(results).rank(axis=1).mean()
    places = listing(
        f"{name} takes place {(means < means[name]).sum() + 1}"
        + " (shared)" * int((means == means[name]).sum() > 1)
        for name in settings.labels
    )
    budgets: dict[int, list[str]] = {settings.evaluations: [*settings.labels]}
    for cell in settings.cells[: len(settings.entry.RIVALS)]:
        most = settings.entry.traced_evaluations(cell.setup)[-1]
        budgets.setdefault(most, []).append(cell.keys["algorithm"])
    sides = "; ".join(f"{count:,} for {listing(names)}" for count, names in budgets.items())
    about, count = settings.paper.about, len(settings.chosen_functions)
    instance = f", on the {about.entry} instance" * bool(about.entry)
    origin = "are our stored ones" if settings.reuses_runs else "were made again for this study"
    return {
        "summary": f"By mean rank over {count} function{'s' * (count > 1)} of the {about.title} "
        f"paper{instance}, {places} among {len(means)} algorithms. Errors below 1e-8 rank alike. "
        f"Evaluations per run: {sides}. "
        f"The runs of the paper's algorithms {origin}."
    }
