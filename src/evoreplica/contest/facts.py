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
    title, count = settings.paper.about.title, len(settings.chosen_functions)
    return {
        "summary": f"By mean rank over {count} function{'s' * (count > 1)} of the {title} paper, "
        f"{places} among {len(means)} algorithms. Errors below 1e-8 rank alike. "
        + measures.conditions(results)
    }
