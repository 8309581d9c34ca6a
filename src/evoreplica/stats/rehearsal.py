"""How often the standard gives each verdict, where our own runs stand for the truth."""

from collections import Counter
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np

from evoreplica.stats import effects
from evoreplica.stats.calibration import SPLITS, Sample
from evoreplica.stats.effects import Effect
from evoreplica.stats.standard import Case, Support, one

Side = list[Sample]  # a sample for each function


class Contest(NamedTuple):
    effect: str
    source: str
    pairs: Sequence[Any]  # of sides; higher values are better
    published_n: int
    measure: Callable[[Side, Side], tuple[Effect, Effect]]  # of our side, and of the paper's


def pooled_rates(ours: Side, theirs: Side) -> tuple[Effect, Effect]:
    mine, printed = (
        effects.average_rate((s.sum(), len(s)) for s in side) for side in (ours, theirs)
    )
    return mine, printed


def means_with_spreads(ours: Side, theirs: Side) -> tuple[Effect, Effect]:
    return effects.mean(ours[0]), effects.mean(theirs[0])


def bare_means(ours: Side, theirs: Side) -> tuple[Effect, Effect]:
    """Of costs, which are given as negative, by their ratio."""
    mine = effects.log_mean(-ours[0])
    return mine * -1, mine.standing_for(np.log(-theirs[0].mean()), len(theirs[0])) * -1


def verdict_shares(contest: Contest, is_true: bool) -> dict[str, float]:
    """The pairs take turns. If the effect is not true, both our sides are the worse one."""
    generator, found = np.random.default_rng(0), Counter[str]()

    def truth(side: Side) -> float:
        return float(np.mean([np.mean(sample) for sample in side]))

    def drawn(side: Side, n: int | None = None) -> Side:
        return [generator.choice(np.asarray(s, float), n or len(s)) for s in side]

    pairs = [sorted(pair, key=truth) for pair in contest.pairs if truth(pair[0]) != truth(pair[1])]
    for turn in range(SPLITS):
        worse, better = pairs[turn % len(pairs)]
        first = contest.measure(
            drawn(better if is_true else worse), drawn(better, contest.published_n)
        )
        second = contest.measure(drawn(worse), drawn(worse, contest.published_n))
        if (case := Case(first[0] - second[0], first[1] - second[1])).published.value > 0:
            found[one(case).verdict] += 1
    return {verdict: found[verdict] / found.total() for verdict in Support}
