"""The paper's prose claims, each tested under both readings."""

from collections.abc import Callable, Iterator, Mapping, Sequence

import pandas as pd

from evoreplica.display.phrases import listing, outcomes
from evoreplica.experiment.frames import where
from evoreplica.experiment.results import Results
from evoreplica.papers.tlde import measures
from evoreplica.papers.tlde.design import FIXED, label_of
from evoreplica.stats import intervals
from evoreplica.stats.claims import (
    Claim,
    Comparison,
    Support,
    all_of,
    holm,
    lower_mean,
    lower_spread,
    lower_values,
    within,
)

RIVALS = ("JADE", "jDE", "SDE")
NICHING_SHOWCASE = ("f4", "f15", "f19", "f20")  # Section IV-C
SHIFTED = [f"f{number}" for number in range(14, 21)]
PRINTED_GAIN = 7.0  # of niching, in points of Table IV's average
PRINTED_ORDER = [("NTLDE", "JADE"), ("JADE", "TLDE"), ("TLDE", "jDE"), ("TLDE", "SDE")]
ABOUT_TWICE = (1.5, 2.5)
EARLY = 300  # generations of TLDE, in Section IV-E

Rates = Mapping[str, pd.Series]


def _rates(runs: pd.DataFrame, column: str = "best") -> Rates:
    groups = runs.groupby("algorithm")
    return {name: measures.success_percent_by_seed(own, column) for name, own in groups}


def succeeds_more(claim: str, rates: Rates, pairs: Sequence[tuple[str, str]]) -> Claim:
    tests = holm({pair: lower_values(rates[pair[1]], rates[pair[0]]) for pair in pairs})
    leaders = dict.fromkeys(first for first, _ in pairs)
    sentences = [
        f"{first} succeeds in {rates[first].mean():.1f}% of runs. Its lead, in points, is "
        + listing(
            f"{intervals.difference_of_means(rates[first], rates[second]):+.1f} over "
            f"{label_of(second)} (p = {test.p_value:.2g})"
            for (leader, second), test in tests.items()
            if leader == first
        )
        + "."
        for first in leaders
    ]
    return Claim(claim, all_of(tests.values()), " ".join(sentences))


def niching_raises_success(rates: Rates) -> Claim:
    claim = succeeds_more("Niching raises TLDE's success rate", rates, [("NTLDE", "TLDE")])
    gain = intervals.difference_of_means(rates["NTLDE"], rates["TLDE"])
    holds = "includes" if gain.low <= PRINTED_GAIN <= gain.high else "excludes"
    remark = f" The interval {holds} the published gain of {PRINTED_GAIN:.0f} points."
    return claim._replace(evidence=claim.evidence + remark)


def niching_lowers(
    measure: str,
    of_sample: Callable[[pd.Series], float],
    test: Callable[[pd.Series, pd.Series], Comparison],
    runs: pd.DataFrame,
) -> Claim:
    pairs = {
        name: [where(runs, algorithm=a, function=name)["error"] for a in ("NTLDE", "TLDE")]
        for name in NICHING_SHOWCASE
        if name in set(runs["function"])
    }
    tests = holm({name: test(*pair) for name, pair in pairs.items()})
    figures = {name: [of_sample(sample) for sample in pair] for name, pair in pairs.items()}
    cases = [
        f"{ours:.3g} against {plain:.3g} on {name} (p = {tests[name].p_value:.2g})"
        for name, (ours, plain) in figures.items()
    ]
    lower = sum(ours < plain for ours, plain in figures.values())
    return Claim(
        f"Niching lowers the {measure} on f4, f15, f19 and f20",
        all_of(tests.values()),
        f"NTLDE's value is lower than TLDE's on {lower or 'none'} of the {len(pairs)}. "
        f"It is {listing(cases)}.",
    )


def leads_on_shifted_functions(runs: pd.DataFrame) -> Claim:
    """On the whole, since the paper's own Table III has NTLDE behind on some of them."""
    runs, tests, sentences = runs[runs["function"].isin(SHIFTED)], {}, []
    for rival in RIVALS:
        both = runs[runs["algorithm"].isin(["NTLDE", rival])]
        both = both.assign(gap=measures.gap_to_minimum(both))
        both = both.assign(rank=both.groupby("function")["gap"].rank(pct=True))
        ours, theirs = where(both, algorithm="NTLDE"), where(both, algorithm=rival)
        tests[rival] = lower_values(*(own.groupby("seed")["rank"].mean() for own in (ours, theirs)))
        singly = {
            name: lower_values(own["gap"], where(theirs, function=name)["gap"])
            for name, own in ours.groupby("function")
        }
        sentences.append(f"Against {rival} its errors are {outcomes(holm(singly), 'functions')}")
    tests = holm(tests)
    evidence = (
        f"{sentence}; ranked over all of them, they are {'lower' if test.lower else 'higher'} "
        f"(p = {test.p_value:.2g})."
        for sentence, test in zip(sentences, tests.values(), strict=True)
    )
    claim = "On f14 to f20 as a whole, NTLDE has lower errors than JADE, jDE and SDE"
    return Claim(claim, all_of(tests.values()), " ".join(evidence))


def converges_faster(runs: pd.DataFrame, rivals_generations: int) -> Claim:
    def errors(name: str, generations: int) -> pd.Series:
        own = where(runs, algorithm=name, function="f8")
        return own[f"best_at_generation_{generations}"].dropna()

    ours = {name: errors(name, EARLY) for name in ("TLDE", "NTLDE")}
    theirs = {name: errors(name, rivals_generations) for name in RIVALS}
    tests = holm({(a, b): lower_values(ours[a], theirs[b]) for a in ours for b in theirs})

    def medians(samples: Mapping[str, pd.Series]) -> str:
        return listing(f"{sample.median():.3g} for {name}" for name, sample in samples.items())

    return Claim(
        "TLDE and NTLDE converge faster than JADE, jDE and SDE on f8",
        all_of(tests.values()),
        f"After {EARLY} generations the median error is {medians(ours)}. After "
        f"{rivals_generations} it is {medians(theirs)}. "
        f"Theirs is {outcomes(tests, 'pairs', ('higher', 'lower'))}.",
    )


def costs_twice(results: Results, reading: str) -> Claim:
    """The times of another program can bear this out, but not refute it."""
    whole, short = (
        intervals.ratio_of_means(
            measures.cpu_seconds_on_f8(results, experiment, "NTLDE", reading),
            measures.cpu_seconds_on_f8(results, experiment, "TLDE", reading),
        )
        for experiment in ("protocol", "short_timing")
    )
    fits = Support.SUPPORTED in (within(whole, *ABOUT_TWICE), within(short, *ABOUT_TWICE))
    return Claim(
        "NTLDE takes about twice TLDE's time on f8 (1.5 to 2.5 times)",
        Support.SUPPORTED if fits else Support.INCONCLUSIVE,
        f"In our program it takes {whole:.2f} times as long over the whole run, and {short:.2f} "
        f"times over the first {results.settings.short_timing.generations} generations. The "
        "authors' MATLAB program may differ.",
    )


def _under(results: Results, reading: str, runs: pd.DataFrame) -> Iterator[Claim]:
    rates, over_fixed = _rates(runs), [("TLDE", name) for name in FIXED]
    longer = {**rates, **_rates(measures.until_success(results))}
    at_equal_cost = _rates(runs, measures.BUDGETS["equal evaluations"])
    over_all = [("NTLDE", name) for name in (*RIVALS, "TLDE")]
    generations = results.settings.explanations.long_budget * results.settings.generations

    yield succeeds_more("TLDE succeeds more often than every fixed DE", rates, over_fixed)
    yield succeeds_more(
        f"Our control: TLDE also beats every fixed DE that gets {generations:,} generations",
        longer,
        over_fixed,
    )
    yield niching_raises_success(rates)
    yield niching_lowers("mean error", pd.Series.mean, lower_mean, runs)
    yield niching_lowers("errors' standard deviation", intervals.deviation, lower_spread, runs)
    yield succeeds_more("NTLDE has the best success rate", rates, over_all)
    order = "In success rate the order is NTLDE, JADE, TLDE, and then jDE and SDE"
    yield succeeds_more(order, rates, PRINTED_ORDER)
    equal = "Our control: NTLDE has the best success rate at equal evaluations"
    yield succeeds_more(equal, at_equal_cost, over_all)
    if runs["function"].isin(SHIFTED).any():
        yield leads_on_shifted_functions(runs)
    yield costs_twice(results, reading)


def claims(results: Results) -> Iterator[Claim]:
    for reading in results.settings.readings:
        runs = measures.under_reading(results.runs("protocol"), reading)
        yield from (claim.under(reading) for claim in _under(results, reading, runs))
        yield converges_faster(runs, EARLY).under(f"{reading}, by generation")
        yield converges_faster(runs, 2 * EARLY).under(f"{reading}, by evaluations")
    rates = {
        "TLDE": _rates(where(results.runs("protocol"), reading="closest"))["TLDE"],
        "TLDE without learning": _rates(results.runs("no_learning"))["TLDE"],
    }
    control = "Our control: learning F and CR raises TLDE's success rate"
    yield succeeds_more(control, rates, [("TLDE", "TLDE without learning")]).under("closest")
