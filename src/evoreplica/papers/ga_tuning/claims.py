"""The conclusions of the paper's Section 2.4, under the `closest` reading."""

from collections import Counter
from collections.abc import Callable, Iterator
from itertools import pairwise
from typing import Any

import numpy as np
import pandas as pd

from evoreplica.display.phrases import listing
from evoreplica.experiment.frames import grouped, where
from evoreplica.experiment.results import Results
from evoreplica.papers.ga_tuning import measures
from evoreplica.papers.ga_tuning.design import ALWAYS_SOLVED, BEST_SERIES
from evoreplica.papers.ga_tuning.duels import Outcome, duels
from evoreplica.papers.ga_tuning.race import TABLE_KEYS
from evoreplica.problems.ga_tuning import EPSILON_F, SUITE
from evoreplica.stats import intervals
from evoreplica.stats.claims import (
    Claim,
    Comparison,
    Support,
    all_of,
    holm,
    lower_rate,
    lower_values,
    within,
)

UNSOLVED = ("Colville", "Hosaki")


def _effort(runs: pd.DataFrame) -> pd.Series:
    """Unique genotypes until success; a failure ranks last."""
    return runs["unique"].fillna(np.inf)


def parameters_matter(results: Results) -> Claim:
    screening = dict(list(results.runs("screening").groupby(TABLE_KEYS)["success"]))
    finals = results.runs("winners").groupby(TABLE_KEYS)["success"]
    perfect = {cell: runs for cell, runs in finals if runs.all()}
    tests = holm({cell: lower_rate(screening[cell], runs) for cell, runs in perfect.items()})
    count = sum(test.support == Support.SUPPORTED for test in tests.values())
    return Claim(
        "On one function, some parameterisations fail where another always succeeds",
        Support.SUPPORTED if count else Support.INCONCLUSIVE,
        f"In {len(perfect)} cells our winner succeeds in every run. In {count} of them the other "
        "parameterisations together succeed significantly less often.",
    )


def _is_a_trend(test: Callable[[Any, Any], Comparison], samples: list[Any]) -> Support:
    """The first is lower than the last, and no step in between goes clearly the other way."""
    if len(samples) < 2:
        return Support.INCONCLUSIVE
    steps = holm(dict(enumerate(test(*pair) for pair in pairwise(samples))))
    reversals = [step for step in steps.values() if step.verdict == Support.CONTRADICTED]
    return all_of([test(samples[0], samples[-1]), *reversals])


def dimension_hurts(results: Results) -> Iterator[Claim]:
    any_length = [name for name, entry in SUITE.items() if len(entry.x_opt) == 1]
    runs = results.runs("screening")
    runs = runs[runs["function"].isin(any_length) & (runs["variation"] == "reset_single")]
    by_length = dict(list(runs.groupby("c")["success"]))
    rates = listing(f"{intervals.percent(s):.0f}% at c = {c}" for c, s in by_length.items())
    yield Claim(
        "The success rate falls as the number of variables c grows",
        _is_a_trend(lower_rate, list(by_length.values())[::-1]),
        f"With random reset, on the functions of any length, the screening succeeds in {rates}.",
    )
    samples = measures.scaling_samples(results)
    means = listing(f"{sample.mean():,.0f} at c = {c}" for c, sample in samples.items())
    yield Claim(
        "The effort (AUS) rises as the number of variables c grows",
        _is_a_trend(lower_values, list(samples.values())),
        f"On Ackley it is {means}.",
    )


def most_efficient(results: Results) -> Claim:
    runs = results.all_runs[results.all_runs["experiment"].str.match("scaling|efficiency|duel")]
    found = list(duels(runs))
    count = Counter(duel.outcome for duel in found)
    verdicts = {Outcome.BETTER: Support.CONTRADICTED, Outcome.OPEN: Support.INCONCLUSIVE}
    exceptions = [
        "At c = {}, 2k = {}, p_r = {:g} and p_m = {:g} ".format(*duel.rival)
        + f"needs {duel.aus:,.0f} against {duel.named_aus:,.0f}, in {duel.runs} runs."
        for duel in found
        if duel.outcome in verdicts
    ]
    evidence = (
        f"Of {len(found)} duels with another parameterisation at one c, the rival fails too often "
        f"in {count[Outcome.UNRELIABLE]}, is no better in {count[Outcome.NO_BETTER]}, and is "
        f"better in {count[Outcome.BETTER] or 'none'}; {count[Outcome.OPEN] or 'none'} are "
        "undecided. Better means by more than the paper's 100 runs could resolve."
    )
    return Claim(
        "On Ackley, 64 parents, p_r = 1 and p_m = 0.5 are the most efficient choice at every c",
        all_of(verdicts.get(duel.outcome, Support.SUPPORTED) for duel in found),
        " ".join([evidence, *exceptions[:4]]),
    )


def best_series(results: Results) -> Iterator[Claim]:
    finals = where(results.runs("winners"), **BEST_SERIES)
    rates = [
        intervals.percent(where(finals, function=function, c=c)["success"])
        for function in ALWAYS_SOLVED
        for c in results.settings.grid.lengths
    ]
    yield Claim(
        "Random reset with linear ranking solves Ackley, exponential and sphere at every c (in 95% "
        "of runs or more)",
        all_of(within(rate, 95, np.inf) for rate in rates),
        f"Every run succeeds in {sum(rate.value == 100 for rate in rates)} of these {len(rates)} "
        f"cells, and the lowest rate is {min(rates):.0f}%.",
    )
    fit, centre = measures.exponent(results), measures.PUBLISHED_EXPONENT
    margin = 2 * measures.PUBLISHED_EXPONENT_ERROR
    yield Claim(
        "The effort on Ackley grows as c^(1.85 ± 0.08), give or take twice that error",
        within(fit, centre - margin, centre + margin),
        f"Our fit gives the exponent {fit:.2f}.",
    )
    yield most_efficient(results)


def unsolved_functions(results: Results) -> Iterator[Claim]:
    runs = {name: where(results.runs("screening"), function=name) for name in UNSOLVED}
    rates = {name: intervals.percent(rows["success"]) for name, rows in runs.items()}
    yield Claim(
        "Colville and Hosaki are solved in under 2% of runs",
        all_of(within(rate, 0, 2) for rate in rates.values()),
        f"The screening runs succeed in {listing(f'{r:.1f}% on {f}' for f, r in rates.items())}.",
    )
    below = {name: intervals.percent(rows["error"] < -EPSILON_F) for name, rows in runs.items()}
    yield Claim(
        "Colville and Hosaki fail because the GA cannot optimise them, as no-free-lunch allows",
        all_of(within(share, 0, 50) for share in below.values()),
        "The printed minimum is not the lowest point of either domain. The runs that fail by going "
        f"below it are {listing(f'{share:.1f}% on {f}' for f, share in below.items())}.",
    )


def easy_sphere(results: Results) -> Iterator[Claim]:
    """As in Table 2, each set-up has the r that suits it best."""

    def best_effort(gaussian: str, centred: bool) -> pd.Series:
        runs = where(results.runs("sphere"), gaussian=gaussian, centred=centred)
        return min((_effort(own) for _, own in grouped(runs, "r")), key=pd.Series.median)

    corner, centre = best_effort("paper", False), best_effort("paper", True)
    test, coded = lower_values(corner, centre), best_effort("program", False)
    yield Claim(
        "With Gaussian mutation, an optimum on the domain's edge makes sphere easier",
        test.verdict,
        f"With the paper's mutation and the best r, the median effort is {corner.median():,.0f} "
        f"with the optimum in the corner and {centre.median():,.0f} with it in the centre "
        f"(p = {test.p_value:.2g}).",
    )
    ratio = intervals.ratio_of_means(corner[corner < np.inf], coded[coded < np.inf])
    yield Claim(
        "Our control: the edge alone accounts for how easy sphere was (within a factor of 2)",
        within(ratio, 0.5, 2),
        f"The paper's mutation needs {ratio:.1f} times the effort of the program's, which also "
        "sets the other genes to the lower bound.",
    )


def claims(results: Results) -> Iterator[Claim]:
    yield parameters_matter(results)
    for group in (dimension_hurts, best_series, unsolved_functions, easy_sphere):
        yield from group(results)
