"""The paper's claims: what each one's effect is, and what was published."""

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import product

import pandas as pd

from evoreplica.experiment.frames import where
from evoreplica.experiment.results import Results
from evoreplica.experiment.vocabulary import READINGS
from evoreplica.papers.forking_ga import measures
from evoreplica.papers.forking_ga.design import BASELINES, NAMES, RIPPLES, SECTION_4, WINDOWS
from evoreplica.papers.forking_ga.measures import PUBLISHED_RUNS
from evoreplica.stats import effects
from evoreplica.stats.effects import Effect
from evoreplica.stats.standard import (
    Case,
    Claim,
    Finding,
    NotWorse,
    Within,
    by_threshold,
    every,
    one,
    varied,
)

SIMILAR = {("n-fGA", "f7"), ("GENESIS", "f6")}  # where Section 4 calls a baseline's performance so
POINTS, CUT = "points of success", "% fewer trials"


def _success(runs: pd.DataFrame, algorithm: str, function: str) -> Effect:
    return effects.rate(where(runs, algorithm=algorithm, function=function)["success"])


def _beats(
    results: Results, runs: pd.DataFrame, pair: Sequence[str], functions: Iterable[str]
) -> Finding:
    """In OPT. The paper's MNT averages successful runs alone, so it favours a method that fails."""
    printed = pd.concat(
        results.published(name, "algorithm", "function") for name in ("table1", "table3")
    )
    cases = {}
    for name in (name for name in functions if name in set(runs["function"])):
        first, second = (_success(runs, algorithm, name) for algorithm in pair)
        a, b = (
            effects.rate_of(int(printed["opt"][algorithm, name]), PUBLISHED_RUNS)
            for algorithm in pair
        )
        cases[NAMES[name]] = (NotWorse if (pair[1], name) in SIMILAR else Case)(
            first - second, a - b
        )
    return every(cases)


def _converges_faster(results: Results, runs: pd.DataFrame) -> Finding:
    """By the area under Fig. 5's curve. Table 1 gives theirs: OPT's share of 1 - MNT / limit."""
    printed, cases = results.published("table1", "algorithm", "function").astype(float), {}

    def areas(algorithm: str, name: str) -> tuple[Effect, Effect]:
        limit = getattr(results.settings.functions, name).trials
        needed = measures.trials_needed(where(runs, algorithm=algorithm, function=name))
        ours = effects.mean(100 * (1 - needed / limit).clip(lower=0))
        opt, mnt = printed.loc[(algorithm, name), ["opt", "mnt"]]
        return ours, ours.standing_for(
            100 * opt / PUBLISHED_RUNS * (1 - mnt / limit), PUBLISHED_RUNS
        )

    for baseline, name in product(BASELINES, SECTION_4):
        leads = map(Effect.__sub__, areas("p-fGA", name), areas(baseline, name))
        kind = NotWorse if (baseline, name) in SIMILAR else Case
        cases[f"{baseline} on {NAMES[name]}"] = kind(next(leads), next(leads))
    return every(cases)


def _log_trials(runs: pd.DataFrame, algorithm: str, function: str) -> Effect:
    own = where(runs, algorithm=algorithm, function=function)
    return effects.log_mean(measures.successful_trials(own))


def _cut(pairs: Iterable[Sequence[Effect]]) -> Effect:
    """In percent of MNT, from the geometric mean of the ratios of moving to fixed windows."""
    ratio = effects.average(moving - fixed for moving, fixed in pairs)
    return ratio.mapped(lambda logarithm: -100 * math.expm1(logarithm))


def _about_the_window(results: Results, runs: pd.DataFrame) -> Iterator[Claim]:
    """On the whole, since the paper's 30 runs cannot resolve its gain on any one function."""
    printed = results.published("table2", "function", "algorithm").astype(float)
    ours = {name: [_log_trials(runs, a, name) for a in WINDOWS] for name in SECTION_4}
    theirs = (
        [
            side.standing_for(math.log(printed["mnt"][name, a]), PUBLISHED_RUNS)
            for a, side in zip(WINDOWS, pair, strict=True)
        ]
        for name, pair in ours.items()
    )
    singly = ", ".join(f"{_cut([pair]):.0f} on {NAMES[name]}" for name, pair in ours.items())
    finding = one(Case(_cut(ours.values()), _cut(theirs))).noting(f"Ours is {singly}.")
    text = "On the whole, the moving window cuts the trials to success (MNT)"
    yield Claim("moving_window_trials", "5.1", text, CUT, finding)

    def in_children(algorithm: str) -> tuple[Effect, Effect]:
        cells = (where(runs, algorithm=algorithm, function=name) for name in SECTION_4)
        counts = ((measures.outcomes(own)["opt_child"].sum(), len(own)) for own in cells)
        published = ((printed["opt_child"][name, algorithm], PUBLISHED_RUNS) for name in SECTION_4)
        return effects.average_rate(counts), effects.average_rate(published)

    moving, fixed = map(in_children, WINDOWS)
    finding = one(Case(moving[0] - fixed[0], moving[1] - fixed[1]))
    text = "The moving window finds more optima in child populations"
    yield Claim("moving_window_children", "5.1", text, "points of all runs", finding)


def _at_other_sizes(results: Results, reading: str) -> Claim:
    runs = where(results.runs("sensitivity"), reading=reading)
    pairs = [
        [_log_trials(where(runs, child_bits=bits), algorithm, name) for algorithm in WINDOWS]
        for extra, name in product(
            filter(None, results.settings.sensitivity.extra_child_bits), SECTION_4
        )
        for bits in [getattr(results.settings.functions, name).child_bits + extra]
    ]
    # A cell with under two successes has no MNT to speak of.
    cut = _cut(pair for pair in pairs if all(side.is_finite for side in pair))
    text = "The moving window cuts the trials at other sizes of window too"
    return Claim("moving_window_sizes", "5.1", text, CUT, one(Case(cut)))


def _level_without_ripples(runs: pd.DataFrame) -> Finding:
    """The paper calls equal OPT, and MNT 1.24 times as high, almost the same."""
    pair, name = ("vp-fGA", "fp-fGA"), "f_non_ripple"
    lead = _success(runs, pair[0], name) - _success(runs, pair[1], name)
    logarithm = _log_trials(runs, pair[0], name) - _log_trials(runs, pair[1], name)
    more = logarithm.mapped(lambda value: 100 * math.expm1(value))

    def within(points: float) -> Finding:
        most = 5 * points
        return every(
            {
                "success, in points": Within(lead, low=-points, high=points),
                "trials, in percent": Within(more, low=-100 * most / (100 + most), high=most),
            }
        )

    return by_threshold(within, 10, 20, 7)


def _baselines_fail(runs: pd.DataFrame, most: float) -> Finding:
    cases = product(BASELINES, RIPPLES)
    return every({f"{a} on {NAMES[f]}": Within(_success(runs, a, f), high=most) for a, f in cases})


def from_runs(results: Results, runs: pd.DataFrame) -> Iterator[Claim]:
    """From each algorithm's runs under one reading."""
    for name, baseline in zip(("beats_no_forking", "beats_genesis"), BASELINES, strict=True):
        finding = _beats(results, runs, ("p-fGA", baseline), SECTION_4)
        yield Claim(
            name, "4", f"Forking finds the optimum more often than {baseline}", POINTS, finding
        )
    finding = _beats(results, runs, ("vp-fGA", "fp-fGA"), ["f_ripple"])
    text = "With ripples the vp-fGA beats the fp-fGA"
    yield Claim("variable_resolution", "5.2", text, POINTS, finding)
    text = "Without ripples the vp-fGA and the fp-fGA are almost level"
    yield Claim(
        "level_without_ripples", "5.2", text, "more for the vp-fGA", _level_without_ripples(runs)
    )
    text, unit = "Forking converges faster than both baselines", "points of Fig. 5's area"
    yield Claim("converges_faster", "4", text, unit, _converges_faster(results, runs))


def claims(results: Results) -> Iterator[Claim]:
    coarse = results.runs("sensitivity").dropna(subset="bits")
    for reading in READINGS:
        runs, many = (where(results.runs(name), reading=reading) for name in ("protocol", "window"))
        # A rate above 10% would hardly give the paper's 0 of 30.
        fail = by_threshold(lambda most, runs=runs: _baselines_fail(runs, most), 10, 20, 7)  # type: ignore[misc]
        fail = varied(
            "the baselines' bits", fail, {"the vp-fGA's bits": _baselines_fail(coarse, 10)}
        )
        text = "Both baselines fail on the two ripple functions"
        for claim in (
            *from_runs(results, runs),
            *_about_the_window(results, many),
            _at_other_sizes(results, reading),
            Claim("baselines_fail", "5.2", text, "% successes", fail, "competitor"),
        ):
            yield claim._replace(reading=reading)
