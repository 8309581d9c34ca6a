"""The paper's prose claims, each tested under both readings."""

from collections.abc import Iterator, Sequence

import numpy as np
import pandas as pd

from evoreplica.experiment.frames import where
from evoreplica.experiment.results import Results
from evoreplica.papers.tlde import measures
from evoreplica.papers.tlde.design import ADAPTIVE, FIXED
from evoreplica.stats import intervals
from evoreplica.stats.claims import Claim, all_of, holm, lower_values, tally, within

RIVALS_OF_NTLDE = [name for name in ADAPTIVE if name != "NTLDE"]
NICHING_SHOWCASE = ("f4", "f15", "f19", "f20")  # Section IV-C
ABOUT_TWICE = (1.5, 2.5)


def succeeds_more(
    claim: str, runs: pd.DataFrame, champion: str, rivals: Sequence[str], column: str = "best"
) -> Claim:
    rates = {
        name: measures.success_percent_by_seed(where(runs, algorithm=name), column)
        for name in (champion, *rivals)
    }
    tests = holm({name: lower_values(rates[name], rates[champion]) for name in rivals})
    leads = [
        f"{name} {intervals.difference_of_means(rates[champion], rates[name]):+.1f} "
        f"(p = {test.p_value:.2g})"
        for name, test in tests.items()
    ]
    evidence = f"{champion} succeeds in {rates[champion].mean():.1f}% of runs. Lead in points over "
    return Claim(claim, all_of(tests.values()), evidence + "; ".join(leads))


def niching_lowers_errors(runs: pd.DataFrame) -> Claim:
    def errors(algorithm: str, function: str) -> pd.Series:
        return where(runs, algorithm=algorithm, function=function)["error"]

    functions = list(runs["function"].unique())
    tests = {name: lower_values(errors("NTLDE", name), errors("TLDE", name)) for name in functions}
    named = holm({name: tests[name] for name in NICHING_SHOWCASE if name in tests})
    medians = [
        f"{name} {errors('NTLDE', name).median():.2g} against {errors('TLDE', name).median():.2g} "
        f"(p = {test.p_value:.2g})"
        for name, test in named.items()
    ]
    return Claim(
        "Niching lowers TLDE's error on f4, f15, f19 and f20",
        all_of(named.values()),
        f"Median error with and without: {'; '.join(medians)}. Over all {len(functions)} "
        f"functions, lower/undecided/higher: {tally(holm(tests))}",
    )


def converges_fastest(runs: pd.DataFrame) -> Claim:
    needed = {
        name: where(runs, algorithm=name, function="f8")["evaluations_to_success"].fillna(np.inf)
        for name in ADAPTIVE
    }
    tests = holm({name: lower_values(needed["NTLDE"], needed[name]) for name in RIVALS_OF_NTLDE})
    first = runs.groupby("algorithm").first()
    generations = {
        name: sample.median() * first.loc[name, "generations"] / first.loc[name, "evaluations"]
        for name, sample in needed.items()
    }
    medians = [
        f"{name} {needed[name].median():,.0f} (p = {test.p_value:.2g})"
        for name, test in tests.items()
    ]
    return Claim(
        "NTLDE converges fastest on f8",
        all_of(tests.values()),
        f"Median evaluations to an error of 0.01: NTLDE {needed['NTLDE'].median():,.0f}; "
        + "; ".join(medians)
        + ". In generations, where TLDE and NTLDE make two trials per member: "
        + "; ".join(f"{name} {count:.0f}" for name, count in generations.items()),
    )


def costs_twice(results: Results, reading: str) -> Claim:
    whole, short = (
        intervals.ratio_of_means(
            measures.cpu_seconds_on_f8(results, experiment, "NTLDE", reading),
            measures.cpu_seconds_on_f8(results, experiment, "TLDE", reading),
        )
        for experiment in ("protocol", "short_timing")
    )
    return Claim(
        "NTLDE costs about twice TLDE's time on f8 (1.5 to 2.5 times)",
        within(whole, *ABOUT_TWICE),
        f"CPU time ratio of our kernels: {whole:.2f} over the whole run; {short:.2f} over the "
        f"first {results.settings.short_timing.generations} generations",
    )


def claims(results: Results) -> Iterator[Claim]:
    for reading in results.settings.readings:
        runs = measures.under_reading(results.runs("protocol"), reading)
        best_rate = "NTLDE has the best success rate"
        equal = measures.BUDGETS["equal evaluations"]
        for claim in (
            succeeds_more("TLDE beats every fixed DE in success rate", runs, "TLDE", FIXED),
            succeeds_more("Niching raises TLDE's success rate", runs, "NTLDE", ["TLDE"]),
            niching_lowers_errors(runs),
            succeeds_more(best_rate, runs, "NTLDE", RIVALS_OF_NTLDE),
            succeeds_more(
                f"{best_rate} at equal evaluations", runs, "NTLDE", RIVALS_OF_NTLDE, equal
            ),
            converges_fastest(runs),
            costs_twice(results, reading),
        ):
            yield claim._replace(claim=f"{claim.claim} ({reading})")
