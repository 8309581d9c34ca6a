"""The paper's prose claims under both readings, and what the controls add."""

from collections.abc import Iterator

import pandas as pd

from evoreplica.experiment.frames import where
from evoreplica.experiment.results import Results
from evoreplica.experiment.vocabulary import READINGS
from evoreplica.papers.gp_fst_pso import controls
from evoreplica.stats import intervals
from evoreplica.stats.claims import Claim, all_of, tally, within

# The paper's claims name no thresholds. Each of ours asks only that most runs meet a mild one.
NEAR = 0.05  # of the box's diagonal
# Their minima lie so densely that a random point is usually that near to one.
MANY_MINIMA = ["alpine", "vincent"]
ALIKE = 0.5  # Spearman's correlation


def _in_most_runs(claim: str, outcomes: pd.Series, meaning: str, more: str = "") -> Claim:
    share = intervals.percent(outcomes)
    evidence = f"{share:.0f} percent of {len(outcomes)} final surrogates {meaning}"
    return Claim(claim, within(share, 50, 101), evidence + more)


def _claims_for(results: Results, reading: str) -> Iterator[Claim]:
    runs = where(results.runs("protocol"), reading=reading)
    published, shifted = where(runs, optimum="published"), where(runs, optimum="shifted")
    near = f"have their minimum within {NEAR:.0%} of the diagonal from the true one"
    near += " (Alpine and Vincent aside)"

    def located(runs: pd.DataFrame) -> pd.Series:
        return runs.loc[~runs["function"].isin(MANY_MINIMA), "distance"] <= NEAR

    yield _in_most_runs(
        "The surrogate keeps the optimum's location",
        located(published),
        near,
        ". Cells where the reported error is lower/undecided/higher than a fresh solve's: "
        + tally(controls.against(results, reading, "published", "fresh_error")),
    )
    yield _in_most_runs(
        "It does so away from the origin too",
        located(shifted),
        near,
        ". Cells where shifting makes the reported error higher/undecided/lower: "
        + tally(controls.against_shifted(results, reading)),
    )
    yield _in_most_runs(
        "The surrogate resembles the function",
        published["correlation"] >= ALIKE,
        f"have a rank correlation with it of {ALIKE} or more",
        f"; the median is {intervals.median(published['correlation']):.2f}",
    )
    yield _in_most_runs(
        "The surrogate is smooth", ~published["has_pole"], "show no pole in the box"
    )
    for optimum, place in (("published", "on the paper's benchmarks"), ("shifted", "once shifted")):
        for control in ("random_search_error", "fst_pso_error"):
            tests = controls.against(results, reading, optimum, control)
            lenient = controls.against(results, reading, optimum, control, "lowest_error_seen")
            yield Claim(
                f"Our control, not a claim of the paper: it beats {controls.ERRORS[control]} in "
                f"every cell {place}",
                all_of(tests.values()),
                f"Cells with a lower/undecided/higher error at equal evaluations: {tally(tests)}. "
                f"Crediting it, like the control, with the lowest value seen: {tally(lenient)}",
            )


def claims(results: Results) -> Iterator[Claim]:
    for reading in READINGS:
        for claim in _claims_for(results, reading):
            yield claim._replace(claim=f"{claim.claim} ({reading})")
