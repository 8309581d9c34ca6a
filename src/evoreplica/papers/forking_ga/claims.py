"""The paper's prose claims, each tested on all seeds under both readings."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import product

import pandas as pd

from evoreplica.experiment.results import Results
from evoreplica.experiment.vocabulary import READINGS
from evoreplica.papers.forking_ga import measures
from evoreplica.papers.forking_ga.design import BASELINES, RIPPLES, SECTION_4
from evoreplica.stats import intervals
from evoreplica.stats.claims import Claim, Support, all_of, holm, lower_rate, lower_values, within
from evoreplica.stats.intervals import Estimate

RunsOf = Callable[[str, str], pd.DataFrame]
# A rate above this would hardly give the paper's 0 of 30 (chance 4%).
NEVER = 10


def _summary(runs: pd.DataFrame) -> str:
    return f"{runs['success'].mean():.0%} / {measures.successful_trials(runs).mean():,.0f}"


def beats(
    claim: str, runs_of: RunsOf, first: str, second: str, functions: tuple[str, ...]
) -> Claim:
    pairs = {name: (runs_of(first, name), runs_of(second, name)) for name in functions}
    tests = holm({name: lower_values(*map(measures.trials_needed, p)) for name, p in pairs.items()})
    cases = [
        f"{name} {_summary(a)} against {_summary(b)} (p = {tests[name].p_value:.2g})"
        for name, (a, b) in pairs.items()
    ]
    return Claim(claim, all_of(tests.values()), f"Successes / MNT: {'; '.join(cases)}")


def window_cuts_mnt(runs_of: RunsOf) -> Claim:
    """5 and 27 are the paper's own extremes, so a real cut need only reach that range."""
    cuts, tests = {}, {}
    for name in SECTION_4:
        moving, fixed = (measures.successful_trials(runs_of(a, name)) for a in ("mp-fGA", "p-fGA"))
        ratio = intervals.ratio_of_means(moving, fixed)
        cuts[name] = Estimate(1 - ratio.value, 1 - ratio.high, 1 - ratio.low).times(100)
        tests[name] = lower_values(moving, fixed)
    tests = holm(tests)
    outside = [s for cut in cuts.values() if (s := within(cut, 5, 27)) == Support.CONTRADICTED]
    cases = [f"{name} {cut:.0f} (p = {tests[name].p_value:.2g})" for name, cut in cuts.items()]
    return Claim(
        "The moving window cuts MNT on every function, by 5 to 27%",
        all_of([*tests.values(), *outside]),
        f"Cut in percent: {'; '.join(cases)}",
    )


def more_in_children(runs_of: RunsOf) -> Claim:
    found = {
        name: [measures.outcomes(runs_of(a, name))["opt_child"] for a in ("p-fGA", "mp-fGA")]
        for name in SECTION_4
    }
    tests = holm({name: lower_rate(*pair) for name, pair in found.items()})
    cases = [
        f"{name} {intervals.percent(moving):.0f} against {intervals.percent(fixed):.0f} "
        f"(p = {tests[name].p_value:.2g})"
        for name, (fixed, moving) in found.items()
    ]
    claim = "The moving window finds more optima in children on every function"
    return Claim(claim, all_of(tests.values()), f"Percent of runs: {'; '.join(cases)}")


def baselines_fail(runs_of: RunsOf) -> Claim:
    rates = {
        f"{algorithm} on {name}": intervals.percent(runs_of(algorithm, name)["success"])
        for algorithm, name in product(BASELINES, RIPPLES)
    }
    return Claim(
        f"Both baselines always fail on the two ripple functions (under {NEVER}% successes)",
        all_of(within(rate, 0, NEVER) for rate in rates.values()),
        "Percent of runs, with 20 bits per variable: "
        + "; ".join(f"{case} {rate:.0f}" for case, rate in rates.items()),
    )


def claims(results: Results) -> Iterator[Claim]:
    for reading in READINGS:
        runs_of = partial(measures.runs_of, results, reading=reading)
        for claim in (
            *(
                beats(f"Forking beats {name} on every function", runs_of, "p-fGA", name, SECTION_4)
                for name in BASELINES
            ),
            window_cuts_mnt(runs_of),
            more_in_children(runs_of),
            beats("vp-fGA beats fp-fGA on f_ripple", runs_of, "vp-fGA", "fp-fGA", ("f_ripple",)),
            baselines_fail(runs_of),
        ):
            yield claim._replace(claim=f"{claim.claim} ({reading})")
