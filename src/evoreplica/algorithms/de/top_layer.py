"""The top layer of the two-layered DE: a DE without crossover that evolves (F, CR) pairs.

Member i of NP has its own pair at index i and a rival pair at index NP + i.
"""

from typing import NamedTuple

import numpy as np

from evoreplica.algorithms.de.operators import Trials, clip_rate, draw_factor, successful_means
from evoreplica.core.arrays import Flags, Floats, Ints, Record, record
from evoreplica.core.jit import inlined, kernel
from evoreplica.core.random import Rng, integer, integer_except, normal, uniform
from evoreplica.core.settings import Choice


class Rule(Choice):
    """The paper gives the end of a learning period twice, and the two differ."""

    ALGORITHM_2 = 0  # both rates must exceed tau; F is redrawn from a normal
    EQUATIONS = 1  # Eqs. 7-8: the better rate must reach tau; F is redrawn from a Cauchy


class Repair(Choice):
    """Of an F outside (0, 1] or a CR outside [0, 1], on which the paper is silent."""

    CLIP = 0  # as in JADE; a rival F that is not positive becomes the member's own
    REDRAW = 1


class TopLayer(NamedTuple):
    F: Floats
    CR: Floats
    successes: Ints
    kept: Flags  # per member, at the end of the last period
    learned: Record  # mu_F, mu_CR, and how many pairs were judged and kept so far


def new_top_layer(trials: Trials) -> TopLayer:
    count = len(trials.F)
    learned = record(mu_F=0.5, mu_CR=0.5, judged=0, kept=0)
    successes, kept = np.zeros(count, dtype=np.int64), np.zeros(count // 2, dtype=bool)
    return TopLayer(trials.F, trials.CR, successes, kept, learned)


@kernel
def draw_first_pairs(top: TopLayer, rng: Rng) -> None:
    for i in range(len(top.kept)):
        top.F[i], top.CR[i] = 1.0 - uniform(rng), uniform(rng)


@inlined
def _stands(F: float, CR: float, repair: Repair) -> bool:
    return repair == Repair.CLIP or (0.0 < F <= 1.0 and 0.0 <= CR <= 1.0)


@inlined
def _rival_pair(top: TopLayer, i: int, repair: Repair, rng: Rng) -> tuple[float, float]:
    while True:
        r1 = integer(rng, len(top.kept))
        r2 = integer_except(rng, len(top.kept), r1)
        omega = uniform(rng)
        F = top.F[i] + omega * (top.F[r1] - top.F[r2])
        CR = top.CR[i] + omega * (top.CR[r1] - top.CR[r2])
        if _stands(F, CR, repair):
            return min(F, 1.0) if F > 0.0 else top.F[i], clip_rate(CR)


@kernel
def propose_rival_pairs(top: TopLayer, repair: Repair, rng: Rng) -> None:
    """Eq. 5"""
    size = len(top.kept)
    for i in range(size):
        top.F[size + i], top.CR[size + i] = _rival_pair(top, i, repair, rng)
    top.successes.fill(0)


@kernel
def keep_successful_pairs(top: TopLayer, period: int, tau: float, rule: Rule) -> None:
    size = len(top.kept)
    for i in range(size):
        own, rival = top.successes[i] / period, top.successes[size + i] / period  # Eq. 6
        if rule == Rule.ALGORITHM_2:
            top.kept[i] = min(own, rival) > tau and own != rival
        else:
            top.kept[i] = max(own, rival) >= tau  # Eq. 7
        if top.kept[i] and rival > own:
            top.F[i], top.CR[i] = top.F[size + i], top.CR[size + i]
        top.learned.kept += top.kept[i]
    top.learned.judged += size


@kernel
def learn_means(top: TopLayer, c: float) -> None:
    """Eq. 9"""
    if top.kept.any():
        F, CR = successful_means(top.F, top.CR, top.kept)
        top.learned.mu_F = (1.0 - c) * 0.5 + c * F
        top.learned.mu_CR = (1.0 - c) * 0.5 + c * CR


@inlined
def _draw_scale(rule: Rule, rng: Rng) -> float:
    return uniform(rng) if rule == Rule.ALGORITHM_2 else abs(normal(rng, 0.0, 1.0))


@inlined
def _new_F(top: TopLayer, rule: Rule, repair: Repair, rng: Rng) -> float:
    scale = _draw_scale(rule, rng)
    while True:
        F = draw_factor(rng, top.learned.mu_F, scale, rule == Rule.EQUATIONS)
        if repair == Repair.CLIP or F < 1.0:  # else it was capped
            return F


@inlined
def _new_CR(top: TopLayer, rule: Rule, repair: Repair, rng: Rng) -> float:
    scale = _draw_scale(rule, rng)
    while True:
        CR = normal(rng, top.learned.mu_CR, scale)
        if _stands(1.0, CR, repair):
            return clip_rate(CR)


@kernel
def redraw_other_pairs(top: TopLayer, rule: Rule, repair: Repair, rng: Rng) -> None:
    """Eq. 8, or lines 8-9 of Algorithm 2."""
    for i in range(len(top.kept)):
        if not top.kept[i]:
            top.F[i] = _new_F(top, rule, repair, rng)
            top.CR[i] = _new_CR(top, rule, repair, rng)
