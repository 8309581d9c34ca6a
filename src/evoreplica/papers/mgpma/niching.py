"""The method on the CEC 2013 niching suite, beside its controls and the published entrants."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np
import pandas as pd

from evoreplica.display.phrases import outcomes
from evoreplica.display.rank_tables import posthoc_table, rank_table
from evoreplica.display.tables import Table, claims_table, pivot, result_row
from evoreplica.experiment.frames import grouped, where
from evoreplica.experiment.results import Results
from evoreplica.papers.mgpma.design import NICHING, SEEKERS
from evoreplica.problems.niching import ACCURACIES, global_optima
from evoreplica.stats import intervals, ranks
from evoreplica.stats.claims import (
    CONTRADICTION_LEVEL,
    LEVEL,
    Claim,
    Support,
    holm,
    lower_values,
)
from evoreplica.stats.intervals import Estimate

FEW_OPTIMA = range(1, 6)  # the paper's p1 to p5
_TIE = 0.005  # in peak ratio; below what 50 runs resolve
EXPERIMENTS = {"closest": "niching", "literal": "niching_steps"}
COUNTED = {"closest": "In true calls", "literal": "By the paper's count"}
CREDIT = (
    "The entrants' figures are published ones, from the organisers' result files of the 2013 and "
    "2015 competitions (Li, Engelbrecht and Epitropakis)."
)


def shares_found(results: Results, reading: str = "closest") -> pd.DataFrame:
    """A row per run and accuracy, with the `share` of the global optima that it found."""
    runs = results.runs(EXPERIMENTS[reading]).astype({"function": int})
    optima = {number: len(global_optima(f"f{number}")) for number in runs["function"].unique()}
    runs = runs.assign(accuracy=[ACCURACIES] * len(runs)).explode(["accuracy", "optima_found"])
    share = runs["optima_found"].astype(float) / runs["function"].map(optima)
    return runs.assign(share=share).astype({"accuracy": float}).reset_index(drop=True)


def by_run(results: Results, reading: str = "closest") -> pd.DataFrame:
    """The same, averaged over the accuracies."""
    keys = ["function", "algorithm", "reading", "seed"]
    return shares_found(results, reading).groupby(keys, sort=False, as_index=False)["share"].mean()


def entrants(results: Results) -> pd.DataFrame:
    """Their peak ratios, averaged over the accuracies: functions by entrants."""
    table = results.published("niching_entrants").astype({"function": int})
    means = table.set_index(["function", "algorithm"]).astype(float).mean(axis="columns").unstack()
    return means.loc[results.settings.niching.functions, table["algorithm"].unique()]


def contest(results: Results, reading: str = "closest") -> pd.DataFrame:
    """The method and the entrants, to three decimals, so that equal ratios tie."""
    ours = where(by_run(results, reading), algorithm=NICHING).groupby("function")["share"].mean()
    return entrants(results).assign(**{NICHING: ours}).round(3)


def peak_ratios(results: Results) -> Table:
    runs, rows = by_run(results), []
    every = runs.groupby(["algorithm", "reading", "seed"], sort=False, as_index=False)[
        "share"
    ].mean()
    theirs = entrants(results)
    theirs = pd.concat([theirs, theirs.mean().to_frame("mean").T])
    for keys, own in grouped(
        pd.concat([runs, every.assign(function="mean")]), "function", "algorithm", "reading"
    ):
        rows.append(result_row(keys, "peak_ratio", intervals.mean(own["share"])))
    for (function, name), ratio in theirs.stack().items():
        keys = {"function": function, "algorithm": name, "reading": "closest"}
        rows.append(result_row(keys, "peak_ratio", Estimate(np.nan), ratio))
    layout = partial(pivot, rows=["function"], columns=["algorithm"], spec=".3f")
    note = (
        "The share of the global optima found, averaged over the runs and the five accuracies. "
        f"{CREDIT} They stand in brackets."
    )
    return Table("niching_peak_ratios", pd.DataFrame(rows), "Peak ratios on CEC 2013", layout, note)


def accuracies(results: Results) -> Table:
    rows = []
    for keys, runs in grouped(
        shares_found(results), "function", "algorithm", "accuracy", "reading"
    ):
        rows.append(result_row(keys, "peak_ratio", intervals.mean(runs["share"])))
        rows.append(
            result_row(keys, "success_rate", intervals.percent(runs["share"] == 1).times(0.01))
        )
    layout = partial(
        pivot, rows=["algorithm", "function", "measure"], columns=["accuracy"], spec=".3f"
    )
    note = (
        "A column per accuracy, the distance in value within which a point counts as an optimum. "
        "peak_ratio: the share of the optima found. success_rate: the share of runs that find all."
    )
    title = "Peak ratio and success rate at each accuracy"
    return Table("niching_accuracies", pd.DataFrame(rows), title, layout, note)


def by_count(results: Results) -> Table:
    rows = []
    for reading, experiment in EXPERIMENTS.items():
        runs = where(by_run(results, reading), algorithm=NICHING)
        calls = where(results.runs(experiment), algorithm=NICHING).astype({"function": int})
        for keys, own in grouped(runs, "function", "reading"):
            rows.append(result_row(keys, "peak_ratio", intervals.mean(own["share"])))
            millions = where(calls, function=keys["function"])["evaluations"] / 1e6
            rows.append(result_row(keys, "million_calls", intervals.mean(millions)))
    layout = partial(pivot, rows=["function"], columns=["measure", "reading"], spec=".3f")
    note = (
        "The closest reading charges the official budget with every call of the function, and the "
        "literal one only with new individuals and the local searches' steps."
    )
    title = "The method's peak ratios under both counts of the budget"
    return Table("niching_counts", pd.DataFrame(rows), title, layout, note)


def _rankings(results: Results) -> list[tuple[dict[str, str], pd.DataFrame]]:
    return [({"reading": "closest"}, -contest(results))]


def mean_ranks(results: Results) -> Table:
    note = f"Ranked on each function by peak ratio; 1 is best. {CREDIT}"
    return replace(rank_table(_rankings(results)), title="Mean ranks on CEC 2013", note=note)


def level_with_entrants(ratios: pd.DataFrame, counted: str) -> Claim:
    """We do not know the earlier study's test, so a verdict needs both of the likely ones."""
    means = ranks.mean_ranks(-ratios)
    against = ranks.p_values_against(-ratios, NICHING)
    plain = min(against[means[against.index] < means[NICHING]], default=1.0)
    aligned = ranks.holm_against_best(-ratios)["p_holm"].fillna(1.0)[NICHING]
    verdict = Support.SUPPORTED if min(plain, aligned) >= LEVEL else Support.INCONCLUSIVE
    return Claim(
        "On the niching suite, no entrant of the competition is significantly better",
        Support.CONTRADICTED if max(plain, aligned) < CONTRADICTION_LEVEL else verdict,
        f"{counted} its mean peak ratio is {ratios[NICHING].mean():.3f}, and the best entrant's "
        f"{ratios.drop(columns=NICHING).mean().max():.3f}. Its mean rank among {len(means)} is "
        f"{means[NICHING]:.2f}, and the best is {means.min():.2f}. That gap has p = {plain:.2g} "
        f"on Friedman's ranks, and p = {aligned:.2g} by this paper's test on aligned ranks. Our "
        "rivals may not be the authors', and finding no difference does not show equality.",
    )


def with_few_optima(ratios: pd.DataFrame, counted: str) -> Iterator[Claim]:
    is_few = ratios.index.isin(FEW_OPTIMA)
    few, others = ratios[is_few].mean(), ratios[~is_few].mean()
    own, rivals = few[NICHING], few.drop(NICHING)
    verdict = Support.SUPPORTED if own > others[NICHING] else Support.CONTRADICTED
    yield Claim(
        "It does best on the five functions with the fewest optima",
        verdict if 0 < is_few.sum() < len(is_few) else Support.INCONCLUSIVE,
        f"{counted} its peak ratio is {own:.3f} on f1 to f5 and {others[NICHING]:.3f} on the rest.",
    )
    verdict = Support.SUPPORTED if own > rivals.max() + _TIE else Support.INCONCLUSIVE
    yield Claim(
        "It outperforms the other methods on the five functions with the fewest optima",
        Support.CONTRADICTED if own < rivals.min() - _TIE else verdict,
        f"{counted} its peak ratio there is {own:.3f}. The entrants have {rivals.min():.3f} to "
        f"{rivals.max():.3f}, and {(rivals >= own - _TIE).sum()} of the {len(rivals)} are level "
        "with it or ahead. The authors may have had other rivals, or another measure.",
    )


def beats_control(results: Results, control: str) -> Claim:
    runs = by_run(results)
    ours, theirs = where(runs, algorithm=NICHING), where(runs, algorithm=control)
    singly = {
        number: lower_values(where(theirs, function=number)["share"], own["share"])
        for number, own in ours.groupby("function")
    }
    test = lower_values(*(side.groupby("seed")["share"].mean() for side in (theirs, ours)))
    return Claim(
        f"Our control: on the niching suite it finds more optima than with {control}",
        test.verdict,
        f"Its mean peak ratio is {ours['share'].mean():.3f} against {theirs['share'].mean():.3f} "
        f"(p = {test.p_value:.2g}). "
        f"It is {outcomes(holm(singly), 'functions', ('higher', 'lower'))}.",
    )


def claims(results: Results) -> Iterator[Claim]:
    for reading, counted in COUNTED.items():
        ratios = contest(results, reading)
        theirs = [level_with_entrants(ratios, counted), *with_few_optima(ratios, counted)]
        yield from (claim.under(reading) for claim in theirs)
    yield from (beats_control(results, name) for name in SEEKERS if name != NICHING)


TABLES = {
    "niching_claims": lambda results: claims_table(claims(results), "The claims about niching"),
    "niching_peak_ratios": peak_ratios,
    "niching_accuracies": accuracies,
    "niching_counts": by_count,
    "niching_ranks": mean_ranks,
    "niching_posthoc": lambda results: posthoc_table(_rankings(results)),
}
