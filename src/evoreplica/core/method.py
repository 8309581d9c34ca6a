"""What an algorithm offers to `minimize` and to the experiments."""

from collections.abc import Callable
from typing import Any, NamedTuple

from evoreplica.core.evaluator import Evaluator
from evoreplica.core.random import Rng

Measures = dict[str, Any]


class Method(NamedTuple):
    """`solve` runs until the evaluator stops it, and returns the algorithm's own measures."""

    settings_class: type[Any]
    solve: Callable[[Evaluator, Any, Rng], Measures]
