"""The conclusions of the paper's Section 2.4, under the `closest` reading."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np
import pandas as pd

from evoreplica.experiment.frames import grouped, where
from evoreplica.experiment.results import Results
from evoreplica.papers.ga_tuning import measures
from evoreplica.papers.ga_tuning.design import ALWAYS_SOLVED, BEST_SERIES
from evoreplica.papers.ga_tuning.race import PARAMETERS, TABLE_KEYS
from evoreplica.papers.ga_tuning.simulate import EPSILON_F
from evoreplica.problems.ga_tuning import SUITE
from evoreplica.stats import intervals
from evoreplica.stats.claims import (
    Claim,
    Support,
    all_of,
    holm,
    lower_rate,
    lower_values,
    tally,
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
        f"{len(perfect)} cells have a winner with SR 100; in {count} of them the grid as a whole "
        "succeeds significantly less often",
    )


def dimension_hurts(results: Results) -> Iterator[Claim]:
    any_length = [name for name, entry in SUITE.items() if len(entry.x_opt) == 1]
    runs = results.runs("screening")
    runs = runs[runs["function"].isin(any_length) & (runs["variation"] == "reset_single")]
    by_length = dict(list(runs.groupby("c")["success"]))
    tests = holm({b: lower_rate(by_length[b], by_length[a]) for a, b in pairwise(by_length)})
    rates = "; ".join(f"c = {c}: {intervals.percent(s):.0f}" for c, s in by_length.items())
    evidence = f"Percent of the random-reset screening runs on the functions of any length: {rates}"
    yield Claim("SR falls at each doubling of c", all_of(tests.values()), evidence)

    samples = measures.scaling_samples(results)
    tests = holm({b: lower_values(samples[a], samples[b]) for a, b in pairwise(samples)})
    means = "; ".join(f"c = {c}: {sample.mean():,.0f}" for c, sample in samples.items())
    yield Claim("AUS rises at each doubling of c", all_of(tests.values()), f"On Ackley, {means}")


def best_series(results: Results) -> Iterator[Claim]:
    finals = where(results.runs("winners"), **BEST_SERIES)
    rates = [
        intervals.percent(where(finals, function=function, c=c)["success"])
        for function in ALWAYS_SOLVED
        for c in results.settings.grid.lengths
    ]
    yield Claim(
        "Random reset with lin-RS solves Ackley, exponential and sphere at every c (SR 95 or more)",
        all_of(within(rate, 95, np.inf) for rate in rates),
        f"SR is 100 in {sum(rate.value == 100 for rate in rates)} of {len(rates)} cells; the "
        f"lowest is {min(rates):.0f}",
    )

    fit, centre = measures.exponent(results), measures.PUBLISHED_EXPONENT
    margin = 2 * measures.PUBLISHED_EXPONENT_ERROR
    yield Claim(
        "AUS on Ackley grows as c^(1.85 ± 0.08), taken as within two such errors",
        within(fit, centre - margin, centre + margin),
        f"Fitted exponent {fit:.2f}",
    )

    named = {keys["c"]: _effort(runs) for keys, runs in grouped(results.runs("scaling"), "c")}
    rivals = {
        tuple(keys.values()): _effort(runs)
        for keys, runs in grouped(results.runs("efficiency"), "c", *PARAMETERS[:3])
    }
    tests = holm({key: lower_values(named[key[0]], effort) for key, effort in rivals.items()})
    ahead = sum(effort.median() < named[key[0]].median() for key, effort in rivals.items())
    yield Claim(
        "On Ackley, 2k = 64, p_r = 1, p_m = 0.5 is the most efficient parameterisation at every c",
        all_of(tests.values()),
        f"Against {len(rivals)} rivals with {results.settings.efficiency_seeds} seeds each it "
        f"needs fewer/undecided/more genotypes: {tally(tests)}; {ahead} rivals have a lower median",
    )


def unsolved_functions(results: Results) -> Iterator[Claim]:
    runs = {name: where(results.runs("screening"), function=name) for name in UNSOLVED}
    rates = {name: intervals.percent(rows["success"]) for name, rows in runs.items()}
    yield Claim(
        "Colville and Hosaki are not solved (SR below 2)",
        all_of(within(rate, 0, 2) for rate in rates.values()),
        "Percent of all screening runs: " + "; ".join(f"{f} {r:.1f}" for f, r in rates.items()),
    )
    below = {name: intervals.percent(rows["error"] < -EPSILON_F) for name, rows in runs.items()}
    yield Claim(
        "That is because the GA cannot optimise them, as no-free-lunch allows",
        all_of(within(share, 0, 5) for share in below.values()),
        "Percent of runs that fail by going below the printed minimum, which is not the lowest "
        "point of the domain: " + "; ".join(f"{f} {share:.1f}" for f, share in below.items()),
    )


def easy_sphere(results: Results) -> Iterator[Claim]:
    def efforts(gaussian: str, centred: bool) -> dict[float, pd.Series]:
        runs = where(results.runs("sphere"), gaussian=gaussian, centred=centred)
        return {keys["r"]: _effort(group) for keys, group in grouped(runs, "r")}

    corner, centre, coded = (
        efforts("paper", False),
        efforts("paper", True),
        efforts("program", False),
    )
    tests = holm({r: lower_values(corner[r], centre[r]) for r in corner})
    medians = [
        f"r = {r}: {corner[r].median():,.0f} against {centre[r].median():,.0f} "
        f"(p = {t.p_value:.2g})"
        for r, t in tests.items()
    ]
    yield Claim(
        "With Gaussian mutation, an optimum on the domain's edge makes sphere easier at every r",
        all_of(tests.values()),
        "Median unique genotypes with the paper's mutation, optimum in the corner against the "
        f"centre: {'; '.join(medians)}",
    )
    ratios = {
        r: intervals.ratio_of_means(corner[r][corner[r] < np.inf], coded[r][coded[r] < np.inf])
        for r in corner
    }
    yield Claim(
        "Stopping at the edge accounts for how easy sphere was (AUS within a factor of 2)",
        all_of(within(ratio, 0.5, 2) for ratio in ratios.values()),
        "AUS with the paper's mutation over AUS with the program's, which also sets the other "
        "genes to the lower bound: " + "; ".join(f"r = {r}: {x:.0f}" for r, x in ratios.items()),
    )


def claims(results: Results) -> Iterator[Claim]:
    yield parameters_matter(results)
    for group in (dimension_hurts, best_series, unsolved_functions, easy_sphere):
        yield from group(results)
