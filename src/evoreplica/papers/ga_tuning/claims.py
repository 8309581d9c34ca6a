"""The conclusions of the paper's Section 2.4: what each one's effect is, and what was published.

None is judged on Table 2's maxima.
"""

from collections.abc import Iterator, Mapping
from itertools import product

import numpy as np
import pandas as pd

from evoreplica.experiment.frames import grouped, where
from evoreplica.experiment.results import Results
from evoreplica.papers.ga_tuning import duels, measures
from evoreplica.papers.ga_tuning.design import ALWAYS_SOLVED, NAMES, UNSOLVED
from evoreplica.papers.ga_tuning.race import TABLE_KEYS
from evoreplica.problems.ga_tuning import EPSILON_F, SUITE
from evoreplica.stats import effects
from evoreplica.stats.effects import MISSING, Effect
from evoreplica.stats.standard import (
    Case,
    Claim,
    Finding,
    NotWorse,
    Within,
    by_threshold,
    every,
    one,
    some,
)

SECTION, POINTS, RATE = "2.4", "points of success", "% successes"
MENDED = {
    "Hosaki": "on [0, 10]², where the stated minimum is the lowest point",
    "Colville": "in its textbook form",
}


def _parameters_matter(results: Results) -> Finding:
    """The winner's fresh runs, against one run of each parameterisation."""
    screening = dict(list(results.runs("screening").groupby(TABLE_KEYS)["success"]))
    return some(
        {
            "{}, {}, c = {:g}, {}".format(*cell): Case(
                effects.rate(fresh) - effects.rate(screening[cell])
            )
            for cell, fresh in results.runs("winners").groupby(TABLE_KEYS)["success"]
        }
    )


def _rises(steps: Mapping[int, Effect], sign: int) -> Finding:
    """On the whole: from the smallest c to the largest."""
    if len(steps) < 2:
        return one(Case(MISSING))
    values = ", ".join(f"{effect.value:,.0f} at c = {c:g}" for c, effect in steps.items())
    return one(Case((steps[max(steps)] - steps[min(steps)]) * sign)).noting(f"It is {values}.")


def _dimension_hurts(results: Results) -> Iterator[Claim]:
    any_length = [name for name, entry in SUITE.items() if len(entry.x_opt) == 1]
    runs = where(results.runs("screening"), variation="reset_single")
    rates = {
        c: effects.rate(own)
        for c, own in runs[runs["function"].isin(any_length)].groupby("c")["success"]
    }
    finding = _rises(rates, -1).noting(
        "That is the screening with random reset, on the functions of any length."
    )
    yield Claim(
        "success_falls",
        SECTION,
        "The success rate falls as the number of variables c grows",
        POINTS,
        finding,
    )
    efforts = {c: effects.mean(sample) for c, sample in measures.scaling_samples(results).items()}
    text = "The effort (AUS) rises as the number of variables c grows"
    yield Claim("effort_rises", SECTION, text, "more genotypes on Ackley", _rises(efforts, 1))


def _most_efficient(results: Results) -> Finding:
    """Among the parameterisations that always succeed. The paper's 100 runs set what is a tie."""
    runs = results.all_runs[results.all_runs["experiment"].str.match("scaling|efficiency|duel")]
    cases: dict[str, Case] = {}
    for key, named, rival in duels.pairings(runs):
        if duels.is_reliable(rival):
            ours, theirs = named["unique"].dropna(), rival["unique"].dropna()
            name = "c = {:g}, 2k = {:g}, p_r = {:g}, p_m = {:g}".format(*key)
            lead = effects.mean(theirs) - effects.mean(ours)
            cases[name] = NotWorse(lead, resolution=duels.resolution(ours, theirs))
    return every(cases)


def _best_series(results: Results) -> Iterator[Claim]:
    runs, cells = results.runs("series"), product(ALWAYS_SOLVED, results.settings.grid.lengths)
    rates = {}
    for name, c in cells:
        again = where(results.runs("recount"), function=name, c=c)  # which then decides alone
        own = again if len(again) else where(runs, function=name, c=c)
        rates[f"{name} at c = {c}"] = effects.rate(own["success"])
    printed = effects.rate_of(duels.PUBLISHED_RUNS, duels.PUBLISHED_RUNS)
    # The paper's 100 of 100 vouch for 96%.
    finding = by_threshold(
        lambda least: every({n: Within(r, printed, low=least) for n, r in rates.items()}),
        95,
        90,
        96,
    )
    text = "Random reset with linear ranking solves Ackley, exponential and sphere at every c"
    yield Claim("best_series", SECTION, text, RATE, finding)
    fit, centre, error = (
        measures.exponent(results),
        measures.PUBLISHED_EXPONENT,
        measures.PUBLISHED_EXPONENT_ERROR,
    )
    case = Within(
        effects.from_interval(fit),
        effects.normal(centre, error),
        low=centre - 2 * error,
        high=centre + 2 * error,
    )
    text = "The effort on Ackley grows as c^(1.85 ± 0.08)"
    yield Claim(
        "effort_exponent",
        SECTION,
        text,
        "as the exponent",
        one(case).noting("The range is twice the printed error."),
    )
    text = "On Ackley, 64 parents, p_r = 1 and p_m = 0.5 are the most efficient choice at every c"
    yield Claim("most_efficient", SECTION, text, "genotypes saved", _most_efficient(results))


def _seldom(rates: Mapping[str, Effect]) -> Finding:
    return by_threshold(
        lambda most: every({name: Within(r, high=most) for name, r in rates.items()}), 10, 20, 7
    )


def _unsolved_functions(results: Results) -> Iterator[Claim]:
    printed = {name: where(results.runs("screening"), function=name) for name in UNSOLVED}
    finding = _seldom({name: effects.rate(runs["success"]) for name, runs in printed.items()})
    yield Claim(
        "unsolved_as_printed",
        SECTION,
        "Colville and Hosaki are not solved, as printed",
        RATE,
        finding,
    )
    for name, mended in MENDED.items():
        runs, below = (
            where(results.runs("unsolved"), function=name),
            printed[name]["error"] < -EPSILON_F,
        )
        rates = {NAMES[v]: effects.rate(own) for v, own in runs.groupby("variation")["success"]}
        if name == "Colville":
            rates["the leader of a race"] = effects.rate(results.runs("colville3")["success"])
        finding = _seldom(rates)
        note = f"That is {mended}. As printed, {effects.rate(below):.0f}% of runs fail by going "
        note += "below the stated minimum."
        text = f"The GA's own limits are why {name}'s function goes unsolved"
        yield Claim(f"{name.lower()}_unsolvable", SECTION, text, RATE, finding.noting(note))


def _easy_sphere(results: Results) -> Iterator[Claim]:
    """As in Table 2, each set-up has the r that suits it best."""

    def effort(gaussian: str, centred: bool) -> pd.Series:
        runs = where(results.runs("sphere"), gaussian=gaussian, centred=centred)
        samples = [own["unique"] for _, own in grouped(runs, "r")] or [pd.Series([np.nan])]
        return min(samples, key=lambda sample: sample.fillna(np.inf).median()).dropna()

    corner = effort("paper", False)
    finding = one(Case(effects.mean(effort("paper", True)) - effects.mean(corner)))
    text = "With Gaussian mutation, an optimum on the domain's edge makes sphere easier"
    yield Claim("sphere_edge", SECTION, text, "genotypes saved", finding)
    ratio = effects.ratio(corner, effort("program", False))
    finding = by_threshold(
        lambda factor: one(Within(ratio, low=1 / factor, high=factor)), 2, 3, 1.5
    )
    note = "The program's mutation also sets the other genes to the lower bound."
    text, unit = (
        "The edge alone accounts for how easy sphere was",
        "times the effort of the program's mutation",
    )
    yield Claim("sphere_edge_alone", "", text, unit, finding.noting(note), "control")


def claims(results: Results) -> Iterator[Claim]:
    text = "On one function, some parameterisations fail where another succeeds"
    yield Claim("parameters_matter", SECTION, text, POINTS, _parameters_matter(results))
    for group in (_dimension_hurts, _best_series, _unsolved_functions, _easy_sphere):
        yield from group(results)
