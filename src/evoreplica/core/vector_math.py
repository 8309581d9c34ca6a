"""Sines and cosines as polynomials, because a loop that calls the C library does not vectorise.

The absolute error is below 2e-15 for the argument as given.
"""

import math

import numpy as np

from evoreplica.core.jit import inlined

# Taylor coefficients of sin(pi r), from r^21 down to r.
_SINE = tuple((-1) ** k * math.pi ** (2 * k + 1) / math.factorial(2 * k + 1) for k in range(11))[
    ::-1
]


@inlined
def _sin_pi_near_zero(r: float) -> float:
    """For |r| <= 1/2. Spelled out, since only innermost loops are vectorised."""
    c21, c19, c17, c15, c13, c11, c9, c7, c5, c3, c1 = _SINE
    s = r * r
    s2 = s * s
    s4 = s2 * s2
    high = (c15 + c17 * s) + (c19 + c21 * s) * s2
    middle = (c7 + c9 * s) + (c11 + c13 * s) * s2
    return r * (c1 + s * (c3 + s * (c5 + s * (middle + high * s4))))


@inlined
def sin_pi(x: float) -> float:
    """sin(pi x)"""
    nearest = np.rint(x)
    odd = abs(nearest - 2.0 * np.rint(0.5 * nearest))
    return (1.0 - 2.0 * odd) * _sin_pi_near_zero(x - nearest)


@inlined
def sin_pi_squared(x: float) -> float:
    """sin(pi x)^2"""
    sine = _sin_pi_near_zero(x - np.rint(x))
    return sine * sine


@inlined
def cos_2pi(x: float) -> float:
    """cos(2 pi x)"""
    return 1.0 - 2.0 * sin_pi_squared(x)


@inlined
def sin(x: float) -> float:
    return sin_pi(x * (1.0 / math.pi))


@inlined
def cos(x: float) -> float:
    return cos_2pi(x * (0.5 / math.pi))
