"""FST-PSO's fuzzy rule base: Sugeno inference from a particle's progress and its distance."""

from evoreplica.core.jit import inlined
from evoreplica.core.lanes import Lanes, absolute, maximum, minimum, spread_block

# An output's value under each rule. The rules' conditions, in order:
#           phi is Worse, Same, Better;  delta is Near, or else Same or Far, whose rules agree
INERTIA = (0.3, 0.5, 1.0, 0.5, 0.3)
COGNITIVE = (1.5, 1.5, 3.0, 1.5, 1.5)
SOCIAL = (3.0, 2.0, 1.0, 1.0, 2.0)
MIN_SPEED = (0.01, 0.0, 0.0, 0.001, 0.001)
MAX_SPEED = (0.2, 0.15, 0.15, 0.15, 0.1)


@inlined
def _unit_clip(value: Lanes) -> Lanes:
    return minimum(maximum(value, 0.0), 1.0)  # NaN becomes 0


@inlined
def memberships(phi: Lanes, relative_delta: Lanes) -> tuple[Lanes, Lanes, Lanes]:
    """Of Worse, Better, and Same or Far. What is left of each input's 1 is Same and Near."""
    not_near = minimum(absolute(5.0 * relative_delta - 2.0), 1.0)
    return _unit_clip(phi), _unit_clip(0.0 - phi), not_near


@inlined
def _add(total: Lanes, weight: Lanes, gain: float) -> Lanes:
    return total + weight * gain if gain != 0.0 else total  # decided when compiling


@inlined
def infer(rules: tuple[float, ...], weights: tuple[Lanes, Lanes, Lanes]) -> Lanes:
    """The mean of the rules' values, weighted by memberships that total 2."""
    if_worse, if_steady, if_better, if_near, if_not_near = rules
    worse, better, not_near = weights
    total = spread_block(0.5 * (if_steady + if_near))
    total = _add(total, not_near, 0.5 * (if_not_near - if_near))
    total = _add(total, worse, 0.5 * (if_worse - if_steady))
    return _add(total, better, 0.5 * (if_better - if_steady))
