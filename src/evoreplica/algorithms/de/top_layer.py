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


@kernel
def propose_rival_pairs(top: TopLayer, rng: Rng) -> None:
    """Eq. 5"""
    size, F, CR = len(top.kept), top.F, top.CR
    for i in range(size):
        r1 = integer(rng, size)
        r2 = integer_except(rng, size, r1)
        omega = uniform(rng)
        rival_F = F[i] + omega * (F[r1] - F[r2])
        F[size + i] = min(rival_F, 1.0) if rival_F > 0.0 else F[i]
        CR[size + i] = clip_rate(CR[i] + omega * (CR[r1] - CR[r2]))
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


@kernel
def redraw_other_pairs(top: TopLayer, rule: Rule, rng: Rng) -> None:
    """Eq. 8, or lines 8-9 of Algorithm 2."""
    for i in range(len(top.kept)):
        if not top.kept[i]:
            scale = _draw_scale(rule, rng)
            top.F[i] = draw_factor(rng, top.learned.mu_F, scale, rule == Rule.EQUATIONS)
            top.CR[i] = clip_rate(normal(rng, top.learned.mu_CR, _draw_scale(rule, rng)))
