"""FST-PSO's fuzzy rule base: Sugeno inference from a particle's progress and its distance."""

from evoreplica.core.jit import inlined
from evoreplica.core.lanes import Lanes, maximum, minimum

# An output's value under each rule. The rules' conditions, in order:
#           phi is Worse, Same, Better;  delta is Same, Near, Far
INERTIA = (0.3, 0.5, 1.0, 0.3, 0.5, 0.3)
COGNITIVE = (1.5, 1.5, 3.0, 1.5, 1.5, 1.5)
SOCIAL = (3.0, 2.0, 1.0, 2.0, 1.0, 2.0)
MIN_SPEED = (0.01, 0.0, 0.0, 0.001, 0.001, 0.001)
MAX_SPEED = (0.2, 0.15, 0.15, 0.1, 0.15, 0.1)


@inlined
def _unit_clip(value: Lanes) -> Lanes:
    return minimum(maximum(value, 0.0), 1.0)  # NaN becomes 0


@inlined
def memberships(phi: Lanes, relative_delta: Lanes) -> tuple[Lanes, Lanes, Lanes, Lanes]:
    """Of Worse, Better, Same and Far. What is left of each input's 1 is Same and Near."""
    beyond = 5.0 * relative_delta - 2.0
    return _unit_clip(phi), _unit_clip(0.0 - phi), _unit_clip(0.0 - beyond), _unit_clip(beyond)


@inlined
def infer(rules: tuple[float, ...], weights: tuple[Lanes, Lanes, Lanes, Lanes]) -> Lanes:
    """The mean of the six rules' values, weighted by memberships that total 2."""
    if_worse, if_steady, if_better, if_same, if_near, if_far = rules
    worse, better, same, far = weights
    progress = worse * (0.5 * (if_worse - if_steady)) + better * (0.5 * (if_better - if_steady))
    distance = same * (0.5 * (if_same - if_near)) + far * (0.5 * (if_far - if_near))
    return progress + (distance + 0.5 * (if_steady + if_near))
