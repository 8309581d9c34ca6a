"""The paper's prose claims under both readings, and what the controls add."""

from collections.abc import Iterator

import pandas as pd

from evoreplica.display.phrases import listing, outcomes
from evoreplica.experiment.frames import where
from evoreplica.experiment.results import Results
from evoreplica.experiment.vocabulary import READINGS
from evoreplica.papers.gp_fst_pso import controls
from evoreplica.papers.gp_fst_pso.design import NAMES
from evoreplica.papers.gp_fst_pso.simulate import FEW_GENERATIONS
from evoreplica.stats import intervals
from evoreplica.stats.claims import Claim, Support, all_of, within

# The paper's claims name no thresholds. Each of ours asks only that most runs meet a mild one.
NEAR = 0.05  # of the box's diagonal
LOW = 0.01  # of a random point's mean error
# Their minima lie so densely that a random point is usually that near to one.
MANY_MINIMA = ["alpine", "vincent"]
# Section 5 concedes that the value is not reached on these, and with four variables on those.
CONCEDED, CONCEDED_AT_4 = ["michalewicz", "vincent"], ["rosenbrock", "schwefel"]
QUICK = ("alpine", "griewank", "rastrigin")  # said to be solved after a few generations
ALIKE = 0.5  # Spearman's correlation


def _in_most_runs(claim: str, outcomes: pd.Series, meaning: str, more: str = "") -> Claim:
    share = intervals.percent(outcomes)
    evidence = f"In {share:.0f}% of {len(outcomes)} runs {meaning}. {more}"
    return Claim(claim, within(share, 50, 101), evidence.strip())


def _is_low(runs: pd.DataFrame, column: str) -> pd.Series:
    runs = runs.dropna(subset="typical_error")
    return runs[column] <= LOW * runs["typical_error"]


def converges_early(published: pd.DataFrame) -> Claim:
    shares = {
        name: intervals.percent(_is_low(where(published, function=name), "early_error"))
        for name in QUICK
        if name in set(published["function"])
    }
    return Claim(
        "On Alpine, Griewank and Rastrigin it converges within a few generations",
        all_of(within(share, 50, 101) for share in shares.values()),
        f"After {FEW_GENERATIONS} generations the error is below {LOW:.0%} of a random point's in "
        + listing(f"{share:.0f}% of runs on {NAMES[name]}" for name, share in shares.items())
        + ".",
    )


def reaches_the_minimum(published: pd.DataFrame) -> Claim:
    """Section 4 takes a value at the minimum to show that the surrogate keeps its location."""
    names = published["function"]
    conceded = names.isin(CONCEDED) | (names.isin(CONCEDED_AT_4) & (published["dimension"] == 4))
    return _in_most_runs(
        "The surrogate keeps the optimum, as shown by a reported value close to the minimum",
        _is_low(published[~conceded], "error"),
        f"the error, measured as in Table 3, is below {LOW:.0%} of a random point's",
        "That leaves out the cells where the paper concedes a miss.",
    )


def works_off_the_origin(rosenbrock: pd.DataFrame) -> Claim:
    """A random point is so bad on this function that the origin is the better yardstick."""
    runs = rosenbrock[rosenbrock["dimension"] < 4]
    at_origin = runs["dimension"] - 1
    medians = runs.groupby("dimension")["error"].median()
    return _in_most_runs(
        "It also succeeds where the minimum is off the origin, as on Rosenbrock's function",
        runs["error"] <= LOW * at_origin,
        f"on that function as printed, the error is below {LOW:.0%} of the origin's",
        "The median errors are "
        + listing(f"{error:.2g} with {dim:g} variables" for dim, error in medians.items())
        + ".",
    )


def _about_the_optimum(results: Results, reading: str) -> Iterator[Claim]:
    published = where(results.runs("protocol"), reading=reading, optimum="published")
    yield reaches_the_minimum(published)
    yield converges_early(published)
    as_printed = results.runs("off_origin") if reading == "closest" else published
    yield works_off_the_origin(where(as_printed, function="rosenbrock"))


def _solved_afresh(results: Results, reading: str) -> Iterator[Claim]:
    runs = where(results.runs("protocol"), reading=reading)
    runs = runs[~runs["function"].isin(MANY_MINIMA)]
    near = (
        f"a fresh solve of the final surrogate ends within {NEAR:.0%} of the box's diagonal from "
        "the optimum (Alpine and Vincent aside, where most points are that near to one)"
    )
    fresh = controls.against(results, reading, "published", "fresh_error")
    yield _in_most_runs(
        "Our control: solving the final surrogate afresh finds the optimum",
        where(runs, optimum="published")["distance"] <= NEAR,
        near,
        f"Against that solve's error, the reported one is {outcomes(fresh, 'cells')}.",
    )
    moved = controls.against_shifted(results, reading)
    yield _in_most_runs(
        "Our control: it finds an optimum that we shift off the origin",
        where(runs, optimum="shifted")["distance"] <= NEAR,
        near,
        f"With the shift, the reported error is {outcomes(moved, 'cells', ('higher', 'lower'))}.",
    )


def _against_controls(results: Results, reading: str) -> Iterator[Claim]:
    for optimum, place in (("published", "on the paper's benchmarks"), ("shifted", "once shifted")):
        for control in ("random_search_error", "fst_pso_error"):
            tests = controls.against(results, reading, optimum, control)
            lenient = controls.against(results, reading, optimum, control, "lowest_error_seen")
            yield Claim(
                f"Our control: it beats {controls.ERRORS[control]} in every cell {place}",
                all_of(tests.values()),
                f"At equal evaluations its error is {outcomes(tests, 'cells')}. Credited like the "
                f"control with the lowest value seen, it is {outcomes(lenient, 'cells')}.",
            )


def about_the_shape(pictured: pd.DataFrame) -> Iterator[Claim]:
    """The paper shows examples, so only functions without any likeness count against it."""
    alike = pictured["correlation"] >= ALIKE
    counts = alike.groupby(pictured["function"], sort=False).sum()
    claim = _in_most_runs(
        "With Fig. 3's configuration the surrogate resembles the function",
        alike,
        f"its rank correlation with the function is {ALIKE} or more",
        f"These runs number {listing(f'{n} on {NAMES[name]}' for name, n in counts.items())}.",
    )
    has_examples = claim.verdict == Support.CONTRADICTED and (counts > 0).mean() > 0.5
    yield claim._replace(verdict=Support.INCONCLUSIVE) if has_examples else claim
    smooth = "With Fig. 3's configuration the surrogate is smooth"
    yield _in_most_runs(smooth, ~pictured["has_pole"], "we find no pole in the box")


def claims(results: Results) -> Iterator[Claim]:
    for reading in READINGS:
        yield from (claim.under(reading) for claim in _about_the_optimum(results, reading))
    yield from (claim.under("closest") for claim in about_the_shape(results.runs("pictured")))
    for reading in READINGS:
        ours = [*_solved_afresh(results, reading), *_against_controls(results, reading)]
        yield from (claim.under(reading) for claim in ours)
