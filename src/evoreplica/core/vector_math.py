"""Elementary functions from + - * / alone.

They give the same bits on every platform, which the C library's do not, and loops over them
vectorise. exp, log, power and tan_pi are within about 2 ulp. Sines and cosines have an absolute
error below 2e-15 for the argument as given.
"""

import math
from decimal import Decimal
from fractions import Fraction

import numpy as np

from evoreplica.core.jit import inlined

_PI = Fraction("3.14159265358979323846264338327950288")
_PI_LOW = float(_PI - Fraction(math.pi))
_LN_2 = Fraction(Decimal(2).ln())
LN_2 = float(_LN_2)
_LN_2_HIGH = round(_LN_2 * 2**32) / 2**32  # its product with an exponent is exact
_LN_2_LOW = float(_LN_2 - Fraction(_LN_2_HIGH))

# Taylor coefficients, from the lowest power up.
_SINE = tuple(float((-1) ** k * _PI ** (2 * k + 1) / math.factorial(2 * k + 1)) for k in range(11))
_COSINE = tuple(float((-1) ** k * _PI ** (2 * k) / math.factorial(2 * k)) for k in range(1, 9))
_EXP = tuple(1 / math.factorial(k) for k in range(2, 14))
_ATANH = tuple(2 / (2 * k + 1) for k in range(1, 13))

_TWO_52 = float(2**52)  # a whole number added to it lands in the last bits
_SMALLEST_NORMAL = float(np.finfo(np.float64).tiny)
_ROOT_OF_HALF = np.float64(math.sqrt(0.5)).view(np.uint64)
_ONE = np.float64(1.0).view(np.uint64)


@inlined
def _polynomial_8(c: tuple[float, ...], x: float) -> float:
    """Of the first eight coefficients. Spelled out, since only innermost loops are vectorised."""
    x2 = x * x
    low = (c[0] + c[1] * x) + (c[2] + c[3] * x) * x2
    return low + ((c[4] + c[5] * x) + (c[6] + c[7] * x) * x2) * (x2 * x2)


@inlined
def _polynomial_12(c: tuple[float, ...], x: float) -> float:
    x2 = x * x
    high = (c[8] + c[9] * x) + (c[10] + c[11] * x) * x2
    return _polynomial_8(c, x) + high * ((x2 * x2) * (x2 * x2))


@inlined
def _sin_pi_near_zero(r: float) -> float:
    """For |r| <= 1/2."""
    c1, c3, c5, c7, c9, c11, c13, c15, c17, c19, c21 = _SINE
    s = r * r
    tail = _polynomial_8((c7, c9, c11, c13, c15, c17, c19, c21), s)
    return r * (c1 + s * (c3 + s * (c5 + s * tail)))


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


@inlined
def tan_pi(x: float) -> float:
    """tan(pi x), for |x| <= 1/2."""
    steep = abs(x) > 0.25
    r = 0.5 - abs(x) if steep else abs(x)
    sine = r * math.pi + r * (_PI_LOW + r * r * _polynomial_8(_SINE[1:], r * r))
    cosine = 1.0 + r * r * _polynomial_8(_COSINE, r * r)
    return math.copysign((cosine if steep else sine) / (sine if steep else cosine), x)


@inlined
def _two_to_the(k: float) -> float:
    """For a whole k from -1022 to 1023."""
    bits = np.float64(k + (_TWO_52 + 1023.0)).view(np.uint64)
    return np.uint64(bits << np.uint64(52)).view(np.float64)


@inlined
def _exp_of_sum(high: float, low: float) -> float:
    vanishes = high < -746.0  # spares the slow arithmetic of an underflow
    x = 0.0 if vanishes else 710.0 if high > 710.0 else high
    k = np.rint(x * (1.0 / LN_2))
    r = (x - k * _LN_2_HIGH) + (low - k * _LN_2_LOW)
    half = np.rint(0.5 * k)  # 2^k itself can be out of range
    value = (1.0 + (r + r * r * _polynomial_12(_EXP, r))) * _two_to_the(half)
    return 0.0 if vanishes else value * _two_to_the(k - half)


@inlined
def exp(x: float) -> float:
    return _exp_of_sum(x, 0.0)


@inlined
def _exponent_and_excess(x: float) -> tuple[float, float]:
    """(k, f) such that x = 2^k (1 + f), with 1 + f between the roots of 1/2 and of 2."""
    subnormal = x < _SMALLEST_NORMAL
    bits = np.float64(x * _TWO_52 if subnormal else x).view(np.uint64) + (_ONE - _ROOT_OF_HALF)
    biased = np.uint64(bits >> np.uint64(52) | np.float64(_TWO_52).view(np.uint64))
    k = biased.view(np.float64) - (_TWO_52 + (1075.0 if subnormal else 1023.0))
    mantissa = np.uint64((bits & np.uint64(2**52 - 1)) + _ROOT_OF_HALF)
    return k, mantissa.view(np.float64) - 1.0


@inlined
def log(x: float) -> float:
    """From log(1 + f) = 2 atanh(s) with s = f / (2 + f), where 2s = f - s f."""
    k, f = _exponent_and_excess(x)
    s = f / (2.0 + f)
    tail = s * s * _polynomial_12(_ATANH, s * s)
    value = k * _LN_2_HIGH + (f - (s * (f - tail) - k * _LN_2_LOW))
    return value if 0.0 < x < np.inf else -np.inf if x == 0.0 else x if x > 0.0 else np.nan


@inlined
def log1p(x: float) -> float:
    """log(1 + x), with the rounding of 1 + x made good."""
    rounded = 1.0 + x
    return log(rounded) + ((x - (rounded - 1.0)) / rounded if 0.0 < rounded < np.inf else 0.0)


@inlined
def _halves(x: float) -> tuple[float, float]:
    scaled = x * (2**27 + 1.0)
    high = scaled - (scaled - x)
    return high, x - high


@inlined
def _exact_product(a: float, b: float) -> tuple[float, float]:
    """The rounded product and what rounding lost (Dekker, 1971)."""
    (a_high, a_low), (b_high, b_low) = _halves(a), _halves(b)
    return a * b, ((a_high * b_high - a * b) + a_high * b_low + a_low * b_high) + a_low * b_low


@inlined
def power(x: float, y: float) -> float:
    """x^y for x >= 0. Beyond |y| = 50, the error grows with y.

    exp(y log x) would multiply the logarithm's rounding, so that is carried in two parts.
    """
    k, f = _exponent_and_excess(x)
    s = f / (2.0 + f)
    s_f, lost = _exact_product(s, f)
    s_low = (((f - 2.0 * s) - s_f) - lost) / (2.0 + f)
    rough = k * _LN_2_HIGH + 2.0 * s
    rest = (k * _LN_2_HIGH - rough) + 2.0 * s
    rest += s * s * (s * _polynomial_12(_ATANH, s * s) + 2.0 * s_low) + 2.0 * s_low + k * _LN_2_LOW
    log_high = rough + rest
    high, low = _exact_product(y, log_high)
    low += y * ((rough - log_high) + rest)
    if not 0.0 < x < np.inf:
        high = y * log(x) if y != 0.0 else 0.0
    return _exp_of_sum(high, low if abs(low) < 1e-9 and 0.0 < x < np.inf else 0.0)
