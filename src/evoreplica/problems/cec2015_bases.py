"""The base functions and hybrids of CEC 2015, as the organisers' C program computes them.

Each takes the shifted and rotated batch `z`, may overwrite it, and adds nothing but its value to
`out`, which arrives as zero.
"""

import math

import numpy as np

from evoreplica.core.arrays import Floats, flattened
from evoreplica.core.jit import inlined, kernel
from evoreplica.core.vector_math import power, sin
from evoreplica.problems import classic
from evoreplica.problems.forking_ga import sine_envelope

(ELLIPTIC, CIGAR, ACKLEY, RASTRIGIN, SCHWEFEL, WEIERSTRASS, GRIEWANK, ROSENBROCK) = range(8)
(GRIEWANK_ROSENBROCK, SCAFFER, KATSUURA, HAPPY_CAT, HGBAT, HYBRID_1, HYBRID_2, HYBRID_3) = range(
    8, 16
)
_SCALES = (1.0, 1.0, 1.0, 0.0512, 10.0, 0.005, 6.0, 0.02048, 0.05, 1.0, 0.05, 0.05, 0.05)
# Each hybrid's (base function, number of coordinates), padded to one length.
HYBRIDS = (
    ((SCHWEFEL, 3), (RASTRIGIN, 3), (ELLIPTIC, 4), (0, 0), (0, 0)),
    ((GRIEWANK, 2), (WEIERSTRASS, 2), (ROSENBROCK, 3), (SCAFFER, 3), (0, 0)),
    ((SCAFFER, 1), (HGBAT, 2), (ROSENBROCK, 2), (SCHWEFEL, 2), (ELLIPTIC, 3)),
)


@inlined
def _weighted_squares(z: Floats, out: Floats, ratio: float, greatest: float) -> None:
    weight = 1.0
    for j in range(len(z)):
        for k in range(len(out)):
            out[k] += weight * z[j, k] ** 2
        weight = min(weight * ratio, greatest)


@inlined
def _schwefel(z: Floats, out: Floats) -> None:
    n, flat = len(z), flattened(z)
    for i in range(len(flat)):  # one loop, which is long enough to vectorise even for one point
        u = flat[i] + 420.9687462275036
        excess = max(abs(u) - 500.0, 0.0)
        r = 500.0 - (excess - 500.0 * np.floor(excess / 500.0)) if excess > 0.0 else abs(u)
        flat[i] = excess**2 * (1e-4 / n) - math.copysign(r, u) * sin(math.sqrt(r))
    for j in range(n):
        for k in range(len(out)):
            out[k] += z[j, k]
    for k in range(len(out)):
        out[k] += 418.9828872724338 * n


@inlined
def _scaffer(z: Floats, out: Floats) -> None:
    for j in range(len(z)):
        following = z[(j + 1) % len(z)]
        for k in range(len(out)):
            out[k] += sine_envelope(z[j, k] ** 2 + following[k] ** 2)


@inlined
def _katsuura(z: Floats, out: Floats, roughness: Floats) -> None:
    n = len(z)
    out.fill(1.0)
    for j in range(n):
        roughness.fill(0.0)
        scale, inverse = 1.0, 1.0
        for _ in range(32):
            scale, inverse = 2.0 * scale, 0.5 * inverse
            for k in range(len(out)):
                roughness[k] += abs(scale * z[j, k] - np.rint(scale * z[j, k])) * inverse
        for k in range(len(out)):
            out[k] *= 1.0 + (j + 1) * roughness[k]
    exponent = 10.0 / power(float(n), 1.2)
    for k in range(len(out)):
        out[k] = 10.0 / n**2 * (power(out[k], exponent) - 1.0)


@inlined
def _cat_or_bat(z: Floats, out: Floats, total: Floats, is_cat: bool) -> None:
    n = len(z)
    total.fill(0.0)
    for j in range(n):
        for k in range(len(out)):
            out[k] += (z[j, k] - 1.0) ** 2
            total[k] += z[j, k] - 1.0
    for k in range(len(out)):
        Q, L = out[k], total[k]
        ridge = math.sqrt(abs(Q - n)) if is_cat else abs(Q * Q - L * L)
        out[k] = math.sqrt(ridge) + (0.5 * Q + L) / n + 0.5


@kernel
def base(kind: int, z: Floats, out: Floats, work: Floats) -> None:
    scale, offset, flat = _SCALES[kind], 1.0 if kind == ROSENBROCK else 0.0, flattened(z)
    for index in range(len(flat)):
        flat[index] = flat[index] * scale + offset
    if kind == ELLIPTIC:
        _weighted_squares(z, out, power(1e6, 1.0 / (len(z) - 1)), np.inf)
    elif kind == CIGAR:
        _weighted_squares(z, out, 1e6, 1e6)
    elif kind == ACKLEY:
        classic.ackley(z, out, work, work)
    elif kind == RASTRIGIN:
        classic.rastrigin(z, out, work, work)
    elif kind == SCHWEFEL:
        _schwefel(z, out)
    elif kind == WEIERSTRASS:
        classic.weierstrass(z, out, work, work)
    elif kind == GRIEWANK:
        classic.griewank(z, out, work, work)
    elif kind == ROSENBROCK:
        classic.rosenbrock(z, out, work, work)
    elif kind == GRIEWANK_ROSENBROCK:
        classic.griewank_of_rosenbrock(z, out)
    elif kind == SCAFFER:
        _scaffer(z, out)
    elif kind == KATSUURA:
        _katsuura(z, out, work[0])
    else:
        _cat_or_bat(z, out, work[0], kind == HAPPY_CAT)


@kernel
def base_or_hybrid(kind: int, z: Floats, out: Floats, work: Floats) -> None:
    if kind < HYBRID_1:
        base(kind, z, out, work)
        return
    part, start = work[0], 0
    for block_kind, length in HYBRIDS[kind - HYBRID_1]:
        if length > 0:
            part.fill(0.0)
            base(block_kind, z[start : start + length], part, work[1:])
            for k in range(len(out)):
                out[k] += part[k]
            start += length
