"""The paper's claims: what each one's effect is, and what was published."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import product
from operator import itemgetter
from typing import Any

import numpy as np
import pandas as pd

from evoreplica.experiment.frames import where
from evoreplica.experiment.results import Results
from evoreplica.papers.tlde import measures
from evoreplica.papers.tlde.design import FIXED, label_of
from evoreplica.papers.tlde.measures import COLLAPSED, PUBLISHED_RUNS, SOLVED
from evoreplica.problems.tlde import SUITE
from evoreplica.stats import effects
from evoreplica.stats.effects import MISSING, Effect
from evoreplica.stats.intervals import deviation
from evoreplica.stats.standard import (
    Case,
    Claim,
    Finding,
    NotWorse,
    Within,
    by_threshold,
    every,
    one,
    timed,
    varied,
)

RIVALS = ("JADE", "jDE", "SDE")
NICHING_SHOWCASE = ("f4", "f15", "f19", "f20")
SHIFTED = [f"f{number}" for number in range(14, 21)]
LEFT_OUT = ("f1", "f5", "f9", "f10", "f11", "f12", "f13", "f16", "f17")  # of Table III
EARLY = 300  # generations of TLDE, in Section IV-E
POINTS, DIGITS = "points of success", "powers of ten in the error"
_BEST_FIXED = f"TLDE against {label_of('0505')}"  # in Table II
Pairs = Sequence[tuple[str, str]]


def _success(runs: pd.DataFrame, algorithm: str, column: str = "best") -> Effect:
    own = where(runs, algorithm=algorithm)
    counts = measures.succeeded(own, column).groupby(own["function"]).agg(["sum", "size"])
    is_known = own[column].notna().all()
    return effects.average_rate(counts.itertuples(index=False)) if is_known else MISSING


def _printed_success(results: Results, runs: pd.DataFrame, algorithm: str) -> Effect:
    """Over the same functions. Table II has only the fixed DEs' averages over all twenty."""
    functions = runs["function"].unique()
    if algorithm not in FIXED:
        rates = measures.printed_rates(results).xs(algorithm, level="algorithm")[functions]
        counts = (rates.astype(float) * PUBLISHED_RUNS / 100).round()
        return effects.average_rate((count, PUBLISHED_RUNS) for count in counts)
    printed = results.published("table2_fixed_de", "algorithm")["success_rate_percent"][algorithm]
    ours = _success(runs, algorithm) if len(functions) == len(SUITE) else MISSING
    return ours.standing_for(float(printed), PUBLISHED_RUNS)


def _leads(results: Results, runs: pd.DataFrame, pairs: Pairs) -> dict[str, Case]:
    """A pair that the paper's table has level needs only not to lose."""
    cases: dict[str, Case] = {}
    for first, second in pairs:
        theirs = _printed_success(results, runs, first) - _printed_success(results, runs, second)
        kind = NotWorse if abs(theirs.value) < 0.01 else Case
        ours = _success(runs, first) - _success(runs, second)
        cases[f"{label_of(first)} against {label_of(second)}"] = kind(ours, theirs)
    return cases


def _errors(runs: pd.DataFrame, algorithm: str, function: str, column: str = "error") -> pd.Series:
    return where(runs, algorithm=algorithm, function=function)[column]


def _digits(errors: pd.Series) -> Effect:
    return effects.mean(np.log10(errors.clip(lower=1e-300)))


def _most_best(results: Results, runs: pd.DataFrame) -> Finding:
    """The paper does not say which results tie for the best."""
    functions, names = runs["function"].unique(), ["TLDE", *FIXED]

    def lead(floor: float | pd.Series) -> Finding:
        def statistic(draws: list[Any]) -> Any:
            means = np.array([draw.mean(axis=-1) for draw in draws])
            counts = measures.times_best(means.reshape(len(functions), len(names), -1))
            return np.squeeze(counts[0] - counts[1:].max(axis=0))

        gaps = measures.gap_to_minimum(runs, floor=floor)
        cells = dict(list(gaps.groupby([runs["function"], runs["algorithm"]])))
        ours = effects.resampled(statistic, (cells.get(c, ()) for c in product(functions, names)))
        counts = results.published("table2_fixed_de", "algorithm")["num_of_best"].astype(int)
        printed = ours.standing_for(counts["TLDE"] - counts.drop("TLDE").max(), PUBLISHED_RUNS)
        return one(Case(ours, printed if len(functions) == len(SUITE) else MISSING))

    accepted = runs["function"].map(lambda name: SUITE[name].accept)
    others = {"every digit counted": lead(0.0), "all successes tied": lead(accepted)}
    return varied("what counts as best", lead(SOLVED), others)


def _niching_lowers(results: Results, runs: pd.DataFrame) -> tuple[Finding, Finding]:
    """The mean error, and its standard deviation."""
    printed = results.published("table3_errors", "function", "algorithm").astype(float)

    def sides(name: str, function: str) -> tuple[Effect, Effect, Effect, Effect]:
        errors, (mean, std) = _errors(runs, name, function), printed.loc[function, name]
        spread = effects.resampled(lambda draws: draws[0].std(axis=-1, ddof=1), [errors])
        # Relative to its size, their spread is as uncertain as ours would be from their runs.
        blur = spread.standing_for(0, PUBLISHED_RUNS).error / (deviation(errors) or math.inf)
        theirs = effects.normal(std, std * max(blur, (2 * PUBLISHED_RUNS - 2) ** -0.5))
        return effects.mean(errors), effects.mean_of(mean, std, PUBLISHED_RUNS), spread, theirs

    means, spreads = {}, {}
    for function in NICHING_SHOWCASE:
        gains = list(map(Effect.__sub__, sides("TLDE", function), sides("NTLDE", function)))
        means[function], spreads[function] = Case(gains[0], gains[1]), Case(gains[2], gains[3])
    spreads.pop("f19")  # which the paper's own table shows lost
    return every(means), every(spreads)


def _on_shifted(results: Results, runs: pd.DataFrame) -> Finding:
    """On the whole, since Table III has NTLDE behind on some. Its measure is the mean error."""
    printed = results.published("table3_errors", "function", "algorithm")["mean"].astype(float)
    shown = [name for name in SHIFTED if name in printed and name in set(runs["function"])]
    by_means, by_ranks = {}, {}
    for rival in RIVALS:
        pairs = [[_errors(runs, name, f) for name in ("NTLDE", rival)] for f in shown]
        leads = [
            effects.relative_lead(printed[f, "NTLDE"], printed[f, rival], SOLVED) for f in shown
        ]
        ours = effects.average_lead(pairs, SOLVED)
        by_means[rival] = Case(ours, ours.standing_for(pd.Series(leads).mean(), PUBLISHED_RUNS))
        both = runs[runs["algorithm"].isin(["NTLDE", rival]) & runs["function"].isin(SHIFTED)]
        both = both.assign(
            rank=100 * measures.gap_to_minimum(both).groupby(both["function"]).rank(pct=True)
        )
        mine, theirs = (
            where(both, algorithm=n).groupby("seed")["rank"].mean() for n in ("NTLDE", rival)
        )
        by_ranks[rival] = Case(effects.mean(theirs) - effects.mean(mine))
    return varied(
        "the measure", every(by_means), {"the single runs' percentile ranks": every(by_ranks)}
    )


def _as_good_on_the_rest(runs: pd.DataFrame) -> Finding:
    """Differences below the paper's acceptable error are ties, and so are small shares."""
    pairs = {
        (rival, name): [effects.mean(_errors(runs, side, name)) for side in (rival, "NTLDE")]
        for name, rival in product(LEFT_OUT, (*RIVALS, "TLDE"))
    }

    def within(share: float) -> Finding:
        return every(
            {
                f"{rival} on {name}": NotWorse(
                    theirs - ours, resolution=max(SUITE[name].accept, share * theirs.value)
                )
                for (rival, name), (theirs, ours) in pairs.items()
            }
        )

    return by_threshold(within, 0.01, 0.1, 0.001)


def _faster_on_f8(runs: pd.DataFrame) -> Finding:
    """A generation of TLDE costs two of the others'. We lack Fig. 6, and so its axis."""

    def at(generations: int) -> Finding:
        def digits(name: str, generation: int) -> Effect:
            return _digits(_errors(runs, name, "f8", f"best_at_generation_{generation}"))

        pairs = product(("TLDE", "NTLDE"), RIVALS)
        return every(
            {f"{a} against {b}": Case(digits(b, generations) - digits(a, EARLY)) for a, b in pairs}
        )

    return varied("the axis of Fig. 6", at(EARLY), {"evaluations on the axis": at(2 * EARLY)})


def _costs_twice(runs: pd.DataFrame) -> Finding:
    ratio = effects.ratio(*(_errors(runs, name, "f8", "cpu_seconds") for name in ("NTLDE", "TLDE")))
    return by_threshold(lambda d: timed(one(Within(ratio, low=2 - d, high=2 + d))), 0.5, 0.75, 0.25)


def _about_success(results: Results, runs: pd.DataFrame) -> Iterator[Claim]:
    shifted = runs[runs["function"].isin(SHIFTED)]
    over_rivals = [("NTLDE", name) for name in RIVALS]
    stated: Mapping[str, tuple[str, str, pd.DataFrame, Pairs]] = {
        "fixed_de_success": (
            "IV-B",
            "TLDE succeeds more often than every fixed DE",
            runs,
            [("TLDE", name) for name in FIXED],
        ),
        "niching_success": (
            "IV-D",
            "Niching raises TLDE's success rate",
            runs,
            [("NTLDE", "TLDE")],
        ),
        "best_success": (
            "IV-D",
            "NTLDE has the best success rate",
            runs,
            [*over_rivals, ("NTLDE", "TLDE")],
        ),
        # Not above SDE, which Table IV has ahead of it.
        "success_order": (
            "IV-D",
            "TLDE succeeds more often than jDE, and less often than JADE",
            runs,
            [("TLDE", "jDE"), ("JADE", "TLDE")],
        ),
        "shifted_success": (
            "IV-D",
            "On f14 to f20, NTLDE succeeds a little more often than its rivals",
            shifted,
            over_rivals,
        ),
    }
    for name, (section, text, rows, pairs) in stated.items():
        cases = _leads(results, rows, pairs)
        finding = every(cases)
        if name == "fixed_de_success" and (best := cases[_BEST_FIXED]).published.is_finite:
            finding = finding.noting(
                f"Over the paper's best fixed DE our lead is {best.effect.value:.1f} points, for "
                f"its {best.published.value:.1f}."
            )
        yield Claim(name, section, text, POINTS, finding)


def from_runs(results: Results, runs: pd.DataFrame) -> Iterator[Claim]:
    """From each algorithm's runs under one reading."""
    yield from _about_success(results, runs)
    text = "TLDE has the best result on more functions than any fixed DE"
    yield Claim("most_best", "IV-B", text, "functions more", _most_best(results, runs))
    means, spreads = _niching_lowers(results, runs)
    text = "Niching lowers the mean error on f4, f15, f19 and f20"
    yield Claim("niching_error", "IV-C", text, "less error", means)
    text = "Niching lowers the errors' spread on f4, f15 and f20"
    yield Claim("niching_spread", "IV-C", text, "less deviation", spreads)
    text = "On f14 to f20 as a whole, NTLDE has lower errors than JADE, jDE and SDE"
    yield Claim("shifted_errors", "IV-C", text, "% of both errors' sum", _on_shifted(results, runs))
    text = "On the functions left out of Table III, NTLDE is as good as the best"
    yield Claim("as_good_on_the_rest", "IV-C", text, "less error", _as_good_on_the_rest(runs))
    lags = {
        f: Case(_digits(_errors(runs, "NTLDE", f)) - _digits(_errors(runs, "JADE", f)))
        for f in ("f3", "f4", "f6")
    }
    text = "JADE is more precise than NTLDE on f3, f4 and f6"
    yield Claim("jade_more_precise", "IV-C", text, DIGITS, every(lags), "competitor")
    text = "TLDE and NTLDE converge faster than JADE, jDE and SDE on f8"
    yield Claim("faster_on_f8", "IV-E", text, DIGITS, _faster_on_f8(runs))
    text = "NTLDE takes about twice TLDE's time on f8"
    yield Claim("time_of_niching", "IV-E", text, "times as long", _costs_twice(runs))


def _more_diverse(results: Results, reading: str) -> Claim:
    """The paper gives no measure. Ours pools its four functions, in powers of ten."""
    runs = where(results.runs("diversity"), reading=reading)
    runs = runs[runs["radius"].isna()]

    def gain(summary: Callable[[Any], float]) -> Finding:
        digits = runs["diversity"].map(lambda own: summary(np.log10(np.maximum(own, COLLAPSED))))
        sides = runs.assign(digits=digits).groupby("function")
        gains = (
            effects.mean(where(own, algorithm="NTLDE")["digits"])
            - effects.mean(where(own, algorithm="TLDE")["digits"])
            for _, own in sides
        )
        return one(Case(effects.average(gains)))

    # By the last generation both have converged, and the more precise one is the narrower.
    others = {"the last generation too": gain(np.mean), "that alone": gain(itemgetter(-1))}
    finding = varied(
        "the measure", gain(lambda own: np.mean(own[:-1] if own[1:].size else own)), others
    )
    note = "The spread is the members' mean distance from their centroid, before the run's end."
    text, unit = "Niching keeps the population more diverse", "powers of ten in its spread"
    return Claim("niching_diversity", "V", text, unit, finding.noting(note))


def _controls(results: Results, runs: pd.DataFrame, reading: str) -> Iterator[Claim]:
    def control(name: str, text: str, ours: Effect, others: Mapping[str, Effect]) -> Claim:
        cases = {label_of(other): Case(ours - theirs) for other, theirs in others.items()}
        return Claim(name, "", text, POINTS, every(cases), "control")

    longer, tlde = measures.until_success(results), _success(runs, "TLDE")
    generations = results.settings.explanations.long_budget * results.settings.generations
    text = f"TLDE also beats every fixed DE that gets {generations:,} generations"
    yield control(
        "fixed_de_long_budget", text, tlde, {name: _success(longer, name) for name in FIXED}
    )
    column = measures.BUDGETS["equal evaluations"]
    others = {name: _success(runs, name, column) for name in (*RIVALS, "TLDE")}
    text = "NTLDE has the best success rate at equal evaluations"
    yield control("best_at_equal_evaluations", text, _success(runs, "NTLDE", column), others)
    unlearned = _success(where(measures.without_learning(results), reading=reading), "TLDE")
    yield control(
        "learning_success", "Learning F and CR raises TLDE's success rate", tlde, {"": unlearned}
    )


def claims(results: Results) -> Iterator[Claim]:
    for reading in results.settings.readings:
        runs = measures.under_reading(results.runs("protocol"), reading)
        stated = [*from_runs(results, runs), _more_diverse(results, reading)]
        for claim in (*stated, *_controls(results, runs, reading)):
            yield claim._replace(reading=reading)
    finding = every(
        _leads(results, where(results.runs("protocol"), reading="closest"), [("0505", "0101")])
    )
    text = "A fixed DE's success depends on its F and CR"
    yield Claim("fixed_de_sensitive", "IV-B", text, POINTS, finding, "competitor")
