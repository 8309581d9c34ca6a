"""The claims that the paper reports from its earlier study, on the CEC 2013 niching suite."""

from collections.abc import Iterator

import pandas as pd

from evoreplica.experiment.frames import where
from evoreplica.experiment.results import Results
from evoreplica.papers.mgpma import measures, niching
from evoreplica.papers.mgpma.design import NICHING, PARTS, SEEKERS
from evoreplica.stats import effects, ranks
from evoreplica.stats.effects import Effect
from evoreplica.stats.standard import (
    FOR,
    Case,
    Claim,
    Finding,
    NotWorse,
    Tested,
    Within,
    by_threshold,
    every,
    one,
    some,
    varied,
)

FEW_OPTIMA = range(1, 6)  # the paper's p1 to p5
_TIE = 0.005  # in peak ratio; below what the entrants' 50 runs resolve
RATIO = "in peak ratio"


def _peak_ratio(runs: pd.DataFrame, algorithm: str = NICHING) -> Effect:
    return effects.mean(where(runs, algorithm=algorithm).groupby("seed")["share"].mean())


def _no_difference(results: Results, runs: pd.DataFrame, reading: str) -> Finding:
    """We do not know the earlier study's test. This paper's is the likeliest, then Friedman's."""
    scores, best = -niching.contest(results, reading), niching.entrants(results).mean().max()
    lead, means = _peak_ratio(runs) - effects.normal(best, 0), ranks.mean_ranks(scores)
    against = ranks.p_values_against(scores, NICHING)
    loses = (against[means[against.index] < means[NICHING]] < FOR).any()
    plain = {"Friedman's ranks": one(Tested(lead, rejected=loses))}
    return varied("the test", measures.by_the_papers_test(scores, lead), plain)


def _of_the_study(results: Results, reading: str) -> Iterator[Claim]:
    runs = niching.by_run(results, reading)
    text = "On the niching suite, no entrant of the competition is significantly better"
    finding = _no_difference(results, runs, reading).noting("Our rivals may not be the authors'.")
    yield Claim("no_difference_from_entrants", "1", text, f"{RATIO} over the best entrant", finding)
    is_few = runs["function"].isin(FEW_OPTIMA)
    few, text = (
        _peak_ratio(runs[is_few]),
        "Its peak ratio is higher on the five functions with the fewest optima than on the rest",
    )
    yield Claim(
        "best_with_few_optima", "1", text, RATIO, one(Case(few - _peak_ratio(runs[~is_few])))
    )
    rivals = niching.entrants(results).query("function in @FEW_OPTIMA").mean()
    cases = {
        name: Case(few - effects.normal(ratio, 0), resolution=_TIE)
        for name, ratio in rivals.items()
    }
    text = "It outperforms the other methods on the five functions with the fewest optima"
    yield Claim("outperforms_with_few_optima", "4", text, RATIO, every(cases))


def _about_its_parts(results: Results) -> Iterator[Claim]:
    """By the paper's count, each change against the unchanged method."""
    runs = niching.by_run(results, "niching_parts")

    def loss(change: str, **keys: object) -> Effect:
        changed = where(runs, algorithm=change, **keys)
        same = runs[runs["function"].isin(changed["function"])]
        return _peak_ratio(same) - _peak_ratio(changed, change)

    rarer, linear, *rates = (name for name in PARTS if name != NICHING)
    text = "Searching less often than in every generation is no better"
    yield Claim(
        "search_every_generation",
        "2.4",
        text,
        RATIO,
        every({rarer: NotWorse(loss(rarer), resolution=_TIE)}),
    )
    finding = some(
        {f"f{n}": Case(loss(linear, function=n), resolution=_TIE) for n in PARTS[linear][1]}
    ).noting("The paper names no function. These are ours, as is clipping what leaves the box.")
    text = "On some periodic function with several solutions, Eq. 1 does worse than wrapping around"
    yield Claim("linear_mapping_fails", "3", text, RATIO, finding)
    finding = by_threshold(
        lambda most: every({name: Within(loss(name), low=-most, high=most) for name in rates}),
        0.05,
        0.1,
        0.025,
    )
    yield Claim(
        "mutation_rate_matters_little", "4", "The mutation rate matters little", RATIO, finding
    )


def claims(results: Results) -> Iterator[Claim]:
    for claim in (*_of_the_study(results, "literal"), *_about_its_parts(results)):
        yield claim._replace(reading="literal")
    for claim in _of_the_study(results, "closest"):  # not the budget that the authors counted
        yield claim._replace(text=f"At equal calls: {claim.text}", about="control")
    runs = niching.by_run(results)
    for key, name in zip(("beats_no_clearing", "beats_restarts"), list(SEEKERS)[1:], strict=True):
        finding = one(Case(_peak_ratio(runs) - _peak_ratio(runs, name)))
        text = f"On the niching suite it finds more optima than with {name}"
        yield Claim(key, "", text, RATIO, finding, "control")
