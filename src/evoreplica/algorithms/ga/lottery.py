"""The stochastic variation operator (Eq. 10), for a whole brood at once and without a branch."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from evoreplica.core.arrays import Words
from evoreplica.core.jit import inlined
from evoreplica.core.random import Rng, fill_words


class Lottery(NamedTuple):
    threshold: int  # the chance, resolved to 32 bits
    winners: Words
    words: Words
    dice: NDArray[np.uint32]  # the same memory as `words`


def new_lottery(chance: float, entrants: int) -> Lottery:
    words = np.zeros((entrants + 1) // 2, dtype=np.uint64)
    winners = np.arange(entrants, dtype=np.uint64)
    return Lottery(round(chance * 2**32), winners, words, words.view(np.uint32))


@inlined
def draw_winners(lottery: Lottery, rng: Rng) -> int:
    """Lists them in `winners`, and returns their number."""
    if lottery.threshold == 2**32:
        return len(lottery.winners)
    fill_words(lottery.words, rng)
    count = np.uint64(0)
    for entrant in range(len(lottery.winners)):
        lottery.winners[count] = entrant
        count += np.uint64(lottery.dice[entrant] < lottery.threshold)
    return int(np.int64(count))
