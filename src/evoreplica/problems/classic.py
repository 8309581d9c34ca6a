"""Formulas that several suites use. `core.objective` explains the arguments."""

import math

from evoreplica.core.arrays import Floats, flattened
from evoreplica.core.jit import inlined, kernel
from evoreplica.core.vector_math import cos, cos_2pi, exp, log, sin, sin_pi


@kernel
def sphere(x: Floats, out: Floats, data: Floats, work: Floats) -> None:
    for j in range(len(x)):
        for k in range(len(out)):
            out[k] += x[j, k] ** 2


@kernel
def schwefel_1_2(x: Floats, out: Floats, data: Floats, work: Floats) -> None:
    prefix_sum = work[0]
    prefix_sum.fill(0.0)
    for j in range(len(x)):
        for k in range(len(out)):
            prefix_sum[k] += x[j, k]
            out[k] += prefix_sum[k] ** 2


@kernel
def schwefel_2_26(x: Floats, out: Floats, data: Floats, work: Floats) -> None:
    """With the usual rounded constant, which leaves a minimum of 1.27e-5 per coordinate."""
    out.fill(418.9829 * len(x))
    for j in range(len(x)):
        for k in range(len(out)):
            out[k] -= x[j, k] * sin(math.sqrt(abs(x[j, k])))


@kernel
def rosenbrock_with(x: Floats, out: Floats, steepness: float) -> None:
    for j in range(len(x) - 1):
        for k in range(len(out)):
            out[k] += steepness * (x[j + 1, k] - x[j, k] ** 2) ** 2 + (x[j, k] - 1.0) ** 2


@kernel
def rosenbrock(x: Floats, out: Floats, data: Floats, work: Floats) -> None:
    rosenbrock_with(x, out, 100.0)


@kernel
def rastrigin(x: Floats, out: Floats, data: Floats, work: Floats) -> None:
    for j in range(len(x)):
        for k in range(len(out)):
            out[k] += x[j, k] ** 2 - 10.0 * cos_2pi(x[j, k]) + 10.0


@kernel
def ackley_with(x: Floats, out: Floats, work: Floats, decay: float) -> None:
    dim, cosines = len(x), work[0]
    cosines.fill(0.0)
    for j in range(dim):
        for k in range(len(out)):
            out[k] += x[j, k] ** 2
            cosines[k] += cos_2pi(x[j, k])
    for k in range(len(out)):
        funnel = 20.0 - 20.0 * exp(-decay * math.sqrt(out[k] / dim))
        out[k] = funnel + (exp(1.0) - exp(cosines[k] / dim))


@kernel
def ackley(x: Floats, out: Floats, data: Floats, work: Floats) -> None:
    ackley_with(x, out, work, 0.2)


@kernel
def griewank(x: Floats, out: Floats, data: Floats, work: Floats) -> None:
    product = work[0]
    product.fill(1.0)
    for j in range(len(x)):
        frequency = 1.0 / math.sqrt(j + 1.0)
        for k in range(len(out)):
            out[k] += x[j, k] ** 2
            product[k] *= cos(x[j, k] * frequency)
    for k in range(len(out)):
        out[k] = out[k] / 4000.0 - product[k] + 1.0


@kernel
def griewank_of_rosenbrock(z: Floats, out: Floats) -> None:
    """Cyclic, and with its minimum moved to the origin."""
    for j in range(len(z)):
        following = z[(j + 1) % len(z)]
        for k in range(len(out)):
            q = 100.0 * ((z[j, k] + 1.0) ** 2 - (following[k] + 1.0)) ** 2 + z[j, k] ** 2
            out[k] += q * q / 4000.0 - cos(q) + 1.0


@kernel
def himmelblau(x: Floats, out: Floats, data: Floats, work: Floats) -> None:
    for k in range(len(out)):
        a, b = x[0, k], x[1, k]
        out[k] = (a * a + b - 11.0) ** 2 + (a + b * b - 7.0) ** 2


@kernel
def vincent(x: Floats, out: Floats, data: Floats, work: Floats) -> None:
    for j in range(len(x)):
        for k in range(len(out)):
            out[k] += sin(10.0 * log(x[j, k]))


@inlined
def _add_term(state: tuple[float, float, float]) -> tuple[float, float, float]:
    """Doubles the total in place of halving the term's weight, and cubes w."""
    c, s, total = state
    return c * (c * c - 3.0 * (s * s)), s * (3.0 * (c * c) - s * s), (total + total) + (1.0 - c)


@kernel
def weierstrass(x: Floats, out: Floats, data: Floats, work: Floats) -> None:
    """Term n is 2^-n (1 - Re w^(3^n)) with w = exp(2 pi i x), so cubing replaces 21 cosines.

    Cubing the real part alone (4c^3 - 3c) would lose eight digits near the optimum.
    """
    # All coordinates in one loop, which is long enough to vectorise even for a few points.
    dim = len(x)
    real, imaginary, total = flattened(x), flattened(work[:dim]), flattened(work[dim : 2 * dim])
    for i in range(len(real)):
        real[i], imaginary[i], total[i] = cos_2pi(real[i]), sin_pi(2.0 * real[i]), 0.0
    for _ in range(7):  # three terms a pass save loads and stores
        for i in range(len(real)):
            terms = _add_term(_add_term(_add_term((real[i], imaginary[i], total[i]))))
            real[i], imaginary[i], total[i] = terms
    for j in range(dim):
        for k in range(len(out)):
            out[k] += work[dim + j, k] / 2**20
