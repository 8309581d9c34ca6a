"""A swarm's random numbers: four streams side by side, and three fractions from each word."""

from typing import NamedTuple

import numpy as np

from evoreplica.core import lanes
from evoreplica.core.arrays import Words
from evoreplica.core.jit import inlined
from evoreplica.core.lanes import WIDTH, Lanes, load, store
from evoreplica.core.random import advance

_BITS = 21  # of a fraction, which lead a double's mantissa of 52
_FRACTION = np.uint64((2**_BITS - 1) << 52 - _BITS)
_ONE_AND_HALF_A_STEP = np.uint64(0x3FF << 52 | 1 << 51 - _BITS)


class Dice(NamedTuple):
    state: Words  # the first word of each stream, then the second, and so on
    words: Words  # the last throw: a row per coordinate, a column per particle
    columns: int  # those that are thrown: the particles, padded to the streams


def new_dice(dim: int, size: int) -> Dice:
    state = np.zeros(4 * WIDTH, dtype=np.uint64)
    return Dice(state, lanes.zero_blocks(dim, size, np.uint64), lanes.padded(size))


@inlined
def throw(dice: Dice) -> None:
    """All the words of a step at once, so that the state stays in registers."""
    state = dice.state
    s = load(state, 0), load(state, WIDTH), load(state, 2 * WIDTH), load(state, 3 * WIDTH)
    for k in range(0, dice.columns, WIDTH):
        for d in range(len(dice.words)):
            word, s0, s1, s2, s3 = advance(*s)
            s = s0, s1, s2, s3
            store(dice.words[d], k, word)
    for place in range(4):
        store(state, place * WIDTH, s[place])


@inlined
def _fraction(bits: Lanes) -> Lanes:
    return lanes.from_bits(bits & _FRACTION | _ONE_AND_HALF_A_STEP) - 1.0


@inlined
def uniform_triple(words: Lanes) -> tuple[Lanes, Lanes, Lanes]:
    """Three independent uniforms on (0, 1), from the low, middle and high bits."""
    low, middle, high = words << 52 - _BITS, words << 52 - 2 * _BITS, words >> 3 * _BITS - 52
    return _fraction(low), _fraction(middle), _fraction(high)
