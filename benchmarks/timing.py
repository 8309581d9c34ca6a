"""How a comparison is timed."""

import statistics
import time
from collections.abc import Callable
from typing import NamedTuple

REPEATS = 5


class Comparison(NamedTuple):
    """`ours` and `peer` do some work and return how many units of it they did."""

    title: str
    unit: str
    ours: Callable[[], float]
    peer: Callable[[], float]
    target: float | None = None


def _rate(work: Callable[[], float]) -> float:
    started = time.process_time()
    return work() / (time.process_time() - started)


def measure(comparison: Comparison) -> tuple[float, float]:
    """Median units per CPU second of each side, taking turns so that both meet the same load."""
    comparison.ours()  # compiles
    rates = [(_rate(comparison.ours), _rate(comparison.peer)) for _ in range(REPEATS)]
    ours, peer = zip(*rates, strict=True)
    return statistics.median(ours), statistics.median(peer)
