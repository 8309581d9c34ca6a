"""The paper's claims about CEC 2015: what each one's effect is, and what was published."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
import pandas as pd
from scipy.stats import rankdata

from evoreplica.experiment.frames import where
from evoreplica.experiment.results import Results
from evoreplica.experiment.vocabulary import READINGS
from evoreplica.papers.mgpma import measures
from evoreplica.papers.mgpma.design import COMPETITORS, NICHING, counts_steps
from evoreplica.papers.mgpma.measures import PUBLISHED_RUNS
from evoreplica.stats import effects
from evoreplica.stats.effects import MISSING, Effect
from evoreplica.stats.ranks import holm_against_best
from evoreplica.stats.standard import (
    Case,
    Claim,
    Finding,
    Within,
    by_threshold,
    every,
    one,
    varied,
)

WORSE_ON, AHEAD_OF_DESPA = (4, 5, 7, 8, 10, 11), (3, 9, 13, 14, 15)
# The ablations with feedback, by what triggers it.
FEEDBACK = ("MG-PMA with feedback", "MG-PMA with feedback on stagnation")
RANKS, FITNESS = "in aligned rank over the best competitor", "in mean fitness"


def _best(runs: pd.DataFrame, algorithm: str, number: int) -> pd.Series:
    return where(runs, algorithm=algorithm, function=number)["best"]


def _resolution(number: int) -> float:
    """Half a unit of the third digit, which is the last of the method's column."""
    return 0.5 if number < 9 else 5.0


def _no_difference(
    runs: pd.DataFrame, rivals: pd.DataFrame, printed: pd.Series | None = None
) -> Finding:
    """The paper's test, of our means against the competitors' given ones. `printed` are its own."""
    numbers = sorted(runs["function"].unique())
    samples, rivals = (
        [_best(runs, NICHING, n) for n in numbers],
        rivals.loc[numbers, [name for name in COMPETITORS if name in rivals]],
    )

    def lead(draws: list[Any]) -> Any:
        own = (
            measures.three_digits(np.array([draw.mean(axis=-1) for draw in draws]))
            .reshape(len(draws), -1)
            .T
        )
        table = np.dstack([np.broadcast_to(rivals, (len(own), *rivals.shape)), own])
        aligned = table.shape[2] * table - table.sum(axis=2, keepdims=True)
        means = rankdata(aligned.reshape(len(own), -1), axis=1).reshape(table.shape).mean(axis=1)
        return np.squeeze(means[:, :-1].min(axis=1) - means[:, -1])

    if len(numbers) < 2 or not (effect := effects.resampled(lead, samples)).is_finite:
        return one(Case(MISSING))
    scores = rivals.assign(**{NICHING: measures.three_digits([s.mean() for s in samples])})
    finding = measures.by_the_papers_test(scores, effect)
    if printed is None:
        return finding
    theirs = effects.normal(float(lead(list(printed[numbers].to_numpy()[:, None]))), effect.error)
    return finding._replace(case=replace(finding.case, published=theirs))


def _against_printed(
    results: Results, runs: pd.DataFrame, number: int, rivals: Sequence[str], sign: int
) -> Case:
    """Our mean against the worst of those printed ones. A sign of 1 says that it is lower."""
    if results.settings.instance != "official":
        return Case(MISSING)
    printed = results.published("table3", "function", "algorithm")["value"].astype(float)[
        str(number)
    ]
    rival, ours = printed[list(rivals)].idxmax(), effects.mean(_best(runs, NICHING, number))
    theirs = effects.mean(_best(runs, rival, number)).standing_for(printed[rival], PUBLISHED_RUNS)
    published = effects.normal(printed[rival], 0) - ours.standing_for(
        printed[NICHING], PUBLISHED_RUNS
    )
    return Case((theirs - ours) * sign, published * sign, _resolution(number))


def _solved(results: Results, runs: pd.DataFrame, algorithm: str) -> Finding:
    """Section 5 counts the functions on which a method "was able to find the global solution"."""
    if results.settings.instance != "official" or algorithm == "DEsPA":
        return one(Case(MISSING)).noting("The published count is for another instance.")
    claimed = int(results.published("solved_counts", "algorithm").loc[algorithm, "solved"])
    cells = dict(list(where(runs, algorithm=algorithm).groupby("function")["error"]))

    def count(limits: Sequence[float], slack: float) -> Finding:
        def solved(draws: list[Any]) -> Any:
            return sum(
                1.0 * (draw.min(axis=-1) <= limit)
                for draw, limit in zip(draws, limits, strict=True)
            )

        ours = effects.resampled(solved, cells.values())
        return one(
            Within(
                ours, effects.normal(claimed, ours.error), low=claimed - slack, high=claimed + slack
            )
        )

    hidden = [_resolution(number) / (1 if algorithm == NICHING else 10) for number in cells]
    strictly = by_threshold(partial(count, [0.0] * len(cells)), 1, 2, 0.5)
    return varied(
        "what counts as solved", strictly, {"errors that Table 3's digits hide": count(hidden, 1)}
    )


def from_runs(results: Results, runs: pd.DataFrame) -> Iterator[Claim]:
    """From each algorithm's runs under one reading. The paper compares with printed results."""
    runs = runs.astype({"function": int})
    printed = measures.printed_scores(results).rename(index=int)
    finding = (
        _no_difference(runs, printed, printed[NICHING])
        if results.settings.instance == "official"
        else one(Case(MISSING))
    )
    text = "The paper's test finds no significant difference from the competition's winners"
    finding = finding.noting('The abstract says that it "performs similarly to the winners".')
    yield Claim("no_difference_from_winners", "5", text, RANKS, finding)
    same_instance = [name for name in COMPETITORS if name != "DEsPA"]
    cases = {f"c{n}": _against_printed(results, runs, n, same_instance, -1) for n in WORSE_ON}
    text = "It is worse than the winners on c4, c5, c7, c8, c10 and c11"
    yield Claim("worse_on_six", "5", text, FITNESS, every(cases))
    finding = one(_against_printed(results, runs, 14, ["LSHADE-ND"], 1))
    yield Claim(
        "better_than_lshade_nd", "5", "It is better than LSHADE-ND on c14", FITNESS, finding
    )

    def lead(number: int) -> Effect:
        return effects.mean(_best(runs, "DEsPA", number)) - effects.mean(
            _best(runs, NICHING, number)
        )

    finding = every({f"c{n}": Case(lead(n), resolution=_resolution(n)) for n in AHEAD_OF_DESPA})
    finding = finding.noting(
        "That is our rerun of DEsPA, whose printed column is from another instance."
    )
    yield Claim(
        "better_than_despa",
        "5",
        "It is better than DEsPA on c3, c9, c13, c14 and c15",
        FITNESS,
        finding,
    )
    text = "It finds the global minimum of 5 functions"
    yield Claim("solves_five", "5", text, "functions", _solved(results, runs, NICHING))


def _about_its_parts(runs: pd.DataFrame) -> Iterator[Claim]:
    """Sections 2.3 and 2.4 report these from preliminary tests."""

    def gain(algorithm: str) -> Finding:
        cells = (own for _, own in runs.groupby("function"))
        pairs = (
            [where(own, algorithm=name)["error"] for name in (algorithm, "MG-PMA")] for own in cells
        )
        return one(Case(effects.average_lead(pairs, _resolution(1))))

    finding = varied(
        "the feedback's trigger", gain(FEEDBACK[0]), {"feedback on stagnation": gain(FEEDBACK[1])}
    )
    yield Claim("feedback_helps", "2.3", "Feedback helps MG-PMA", "% of both errors' sum", finding)
    stuck = 1.0 - where(runs, algorithm="quasi-Newton restarts")["success"].astype(float)
    finding = by_threshold(lambda least: one(Within(effects.rate(stuck), low=least)), 50, 25, 75)
    text = "The local search alone often fails to find the global optimum"
    yield Claim(
        "local_search_stagnates",
        "2.4",
        text,
        "% of runs",
        finding.noting("Ours is restarted."),
        "competitor",
    )


def _without_despa(results: Results) -> Iterator[Claim]:
    """Its printed column is from another instance, and so ranks far behind the rest."""
    printed = measures.printed_scores(results).rename(index=int).drop(columns="DEsPA")
    text = "Without DEsPA's column, that test still finds no significant difference"
    for reading in reversed(READINGS) if results.settings.instance == "official" else ():
        finding = _no_difference(measures.contest(results, reading), printed)
        yield Claim("no_difference_without_despa", "", text, RANKS, finding, "control", reading)
    ranked = holm_against_best(printed)["rank"]
    lead = effects.normal(ranked.drop(NICHING).min() - ranked[NICHING], 0)
    finding = measures.by_the_papers_test(printed, lead).noting("No run of ours enters this.")
    text = "Without DEsPA's column, it finds none on the paper's own Table 3"
    yield Claim("printed_without_despa", "", text, RANKS, finding, "control", "literal")


def claims(results: Results) -> Iterator[Claim]:
    for reading in reversed(READINGS):
        runs = measures.contest(results, reading)
        for claim in from_runs(results, runs):
            if not counts_steps(results.settings, reading):  # not the authors' budget
                claim = claim._replace(text=f"At equal calls: {claim.text}", about="control")
            yield claim._replace(reading=reading)
        finding = _no_difference(runs, measures.our_scores(results, reading))
        text = "That test finds no significant difference from our reruns of the winners"
        yield Claim("no_difference_from_reruns", "", text, RANKS, finding, "control", reading)
    yield from _without_despa(results)
    runs = measures.protocol(results)
    for name, claimed in results.published("solved_counts").itertuples(index=False):
        if name != NICHING:
            text = f"{name} finds the global minimum of {claimed} functions"
            key = f"solved_by_{name.lower().replace('-', '_')}"
            yield Claim(key, "5", text, "functions", _solved(results, runs, name), "competitor")
    yield from _about_its_parts(runs)
