"""One run. A real paper's algorithm is a kernel in `algorithms/`."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from evoreplica.core.method import Measures
from evoreplica.core.random import Rng


def run(setup: dict[str, Any], rng: Rng) -> Measures:
    generator, x = np.random.default_rng(rng), 3.0
    for _ in range(setup["evaluations"]):
        x = min(x, x + setup["step"] * generator.normal(), key=abs)
    return {"evaluations": setup["evaluations"], "best": abs(x)}


def warm_up(setups: Iterable[dict[str, Any]]) -> None:
    """There is no kernel to compile."""
