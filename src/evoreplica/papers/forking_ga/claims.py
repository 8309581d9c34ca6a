"""The paper's prose claims, each tested on all seeds under both readings."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import product
from typing import Any

import numpy as np
import pandas as pd

from evoreplica.display.phrases import listing
from evoreplica.experiment.frames import where
from evoreplica.experiment.results import Results
from evoreplica.experiment.vocabulary import READINGS
from evoreplica.papers.forking_ga import measures
from evoreplica.papers.forking_ga.design import BASELINES, NAMES, RIPPLES, SECTION_4
from evoreplica.stats import intervals
from evoreplica.stats.claims import Claim, Support, all_of, holm, lower_rate, lower_values, within
from evoreplica.stats.intervals import Estimate

RunsOf = Callable[[str, str], pd.DataFrame]
WINDOWS = ("mp-fGA", "p-fGA")
NEVER = 10  # percent; a rate above this would hardly give the paper's 0 of 30 (chance 4%)
SIMILAR = {"n-fGA": "f7", "GENESIS": "f6"}  # where Section 4 calls a baseline's performance so
LEAST_PRINTED_CUT = 5  # percent of MNT
ALMOST = 1.5  # a factor in MNT; the paper calls 1.24 almost the same


def _summary(runs: pd.DataFrame) -> str:
    trials = measures.successful_trials(runs)
    effort = f" (MNT {trials.mean():,.0f})" if len(trials) else ""
    return f"{runs['success'].mean():.0%} of runs{effort}"


def beats(claim: str, runs_of: RunsOf, first: str, second: str, functions: Iterable[str]) -> Claim:
    """Where the paper sees them level, it is enough not to lose."""
    pairs = {name: (runs_of(first, name), runs_of(second, name)) for name in functions}
    tests = holm({name: lower_values(*map(measures.trials_needed, p)) for name, p in pairs.items()})
    deciding = [
        test
        for name, test in tests.items()
        if name != SIMILAR.get(second) or test.verdict == Support.CONTRADICTED
    ]
    cases = [
        f"On {NAMES[name]} the {first} succeeds in {_summary(a)}, against {_summary(b)}, "
        f"with p = {tests[name].p_value:.2g}."
        for name, (a, b) in pairs.items()
    ]
    return Claim(claim, all_of(deciding), " ".join(cases))


def _cut(pairs: Iterable[Iterable[pd.DataFrame]]) -> Estimate:
    """In percent of MNT, from the geometric mean of the ratios of moving to fixed windows."""
    trials = [list(map(measures.successful_trials, pair)) for pair in pairs]
    samples = [sample for pair in trials if min(map(len, pair)) > 1 for sample in pair]

    def cut(*samples: Any, axis: int) -> Any:
        logarithms = np.log([sample.mean(axis) for sample in samples])
        return 100 * (1 - np.exp(np.mean(logarithms[::2] - logarithms[1::2], axis=0)))

    return intervals.bootstrap(cut, *samples) if samples else Estimate(np.nan)


def _is_a_cut(cut: Estimate) -> Support:
    """Contradicted only if even the smallest published cut is out of reach."""
    if cut.low > 0:
        return Support.SUPPORTED
    return Support.CONTRADICTED if cut.high < LEAST_PRINTED_CUT else Support.INCONCLUSIVE


def window_cuts_mnt(runs_of: RunsOf) -> Claim:
    """Over all four functions, since 30 runs cannot resolve the paper's cut on any one."""
    pairs = {name: [runs_of(algorithm, name) for algorithm in WINDOWS] for name in SECTION_4}
    cut = _cut(pairs.values())
    singly = listing(f"{_cut([pair]):.0f}% on {NAMES[name]}" for name, pair in pairs.items())
    return Claim(
        "The moving window cuts the trials to success (MNT)",
        _is_a_cut(cut),
        f"The cut is {cut:.0f}% over the four functions: {singly}. Published: 5 to 27%.",
    )


def window_cuts_at_other_sizes(results: Results, reading: str) -> Claim:
    runs, pairs = where(results.runs("sensitivity"), reading=reading), {}
    for extra in filter(None, results.settings.sensitivity.extra_child_bits):
        pairs[extra] = [
            [where(runs, algorithm=a, function=name, child_bits=bits) for a in WINDOWS]
            for name in SECTION_4
            for bits in [getattr(results.settings.functions, name).child_bits + extra]
        ]
    cut = _cut(pair for size in pairs.values() for pair in size)
    singly = listing(f"{_cut(size):.0f}% at {2.0**extra:g}" for extra, size in pairs.items())
    return Claim(
        "The moving window cuts the trials at other sizes of window too",
        _is_a_cut(cut),
        f"The cut is {cut:.0f}% over all sizes and functions. "
        f"It is {singly} times the paper's side.",
    )


def more_in_children(runs_of: RunsOf) -> Claim:
    """Over all four functions, since the paper's gains are one or two runs in 30."""
    moving, fixed = (
        pd.concat(measures.outcomes(runs_of(algorithm, name))["opt_child"] for name in SECTION_4)
        for algorithm in WINDOWS
    )
    test = lower_rate(fixed, moving)
    return Claim(
        "The moving window finds more optima in child populations",
        test.verdict,
        f"Over the four functions a child finds the optimum in {intervals.percent(moving):.0f}% "
        f"of runs, against {intervals.percent(fixed):.0f}% with the fixed window "
        f"(p = {test.p_value:.2g}).",
    )


def level_without_ripples(runs_of: RunsOf) -> Claim:
    variable, fixed = (runs_of(algorithm, "f_non_ripple") for algorithm in ("vp-fGA", "fp-fGA"))
    lead = intervals.difference_of_means(variable["success"], fixed["success"]).times(100)
    ratio = intervals.ratio_of_means(*map(measures.successful_trials, (variable, fixed)))
    return Claim(
        "Without ripples the vp-fGA and the fp-fGA are almost level (within 10 points of success "
        f"and a factor of {ALMOST} in trials)",
        all_of([within(lead, -10, 10), within(ratio, 1 / ALMOST, ALMOST)]),
        f"The vp-fGA succeeds in {_summary(variable)}, and the fp-fGA in {_summary(fixed)}."
        + f" The ratio of their trials is {ratio:.2f}." * (ratio.n > 0),
    )


def baselines_fail(runs: pd.DataFrame) -> Claim:
    rates = {
        (algorithm, name): intervals.percent(
            where(runs, algorithm=algorithm, function=name)["success"]
        )
        for algorithm, name in product(BASELINES, RIPPLES)
    }
    cases = listing(f"{rate:.0f}% for {a} on {NAMES[f]}" for (a, f), rate in rates.items())
    return Claim(
        f"Both baselines fail on the two ripple functions (under {NEVER}% successes)",
        all_of(within(rate, 0, NEVER) for rate in rates.values()),
        f"The success rates are {cases}.",
    )


def claims(results: Results) -> Iterator[Claim]:
    for reading in READINGS:
        runs_of = partial(measures.runs_of, results, reading=reading)
        for claim in (
            *(
                beats(f"Forking does better than {name}", runs_of, "p-fGA", name, SECTION_4)
                for name in BASELINES
            ),
            window_cuts_mnt(runs_of),
            window_cuts_at_other_sizes(results, reading),
            more_in_children(runs_of),
            beats(
                "With ripples the vp-fGA beats the fp-fGA", runs_of, "vp-fGA", "fp-fGA", RIPPLES[1:]
            ),
            level_without_ripples(runs_of),
        ):
            yield claim.under(reading)
        bits = results.settings.functions.f_ripple.bits
        yield baselines_fail(where(results.runs("protocol"), reading=reading)).under(
            f"{reading}, {bits} bits"
        )
    coarse = results.runs("sensitivity").dropna(subset="bits")
    yield baselines_fail(coarse).under(f"closest, {coarse['bits'].max():.0f} bits")
