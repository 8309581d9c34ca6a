"""f1 to f20 of the two-layered DE paper: Yao, Liu and Lin (1999), then CEC 2005."""

import math
from typing import NamedTuple

import numpy as np

from evoreplica.core.arrays import Floats
from evoreplica.core.jit import inlined, kernel
from evoreplica.core.objective import Formula
from evoreplica.core.problem import Problem, cube
from evoreplica.core.settings import InputError, choose, whole_number
from evoreplica.core.vector_math import sin_pi_squared
from evoreplica.problems import cec2005, classic


@kernel
def schwefel_2_22(x: Floats, out: Floats, data: Floats, work: Floats) -> None:
    product = work[0]
    product.fill(1.0)
    for j in range(len(x)):
        for k in range(len(out)):
            out[k] += abs(x[j, k])
            product[k] *= abs(x[j, k])
    for k in range(len(out)):
        out[k] += product[k]


@kernel
def schwefel_2_21(x: Floats, out: Floats, data: Floats, work: Floats) -> None:
    for j in range(len(x)):
        for k in range(len(out)):
            out[k] = np.maximum(out[k], abs(x[j, k]))


@kernel
def step(x: Floats, out: Floats, data: Floats, work: Floats) -> None:
    for j in range(len(x)):
        for k in range(len(out)):
            out[k] += np.floor(x[j, k] + 0.5) ** 2


@kernel
def quartic(x: Floats, out: Floats, data: Floats, work: Floats) -> None:
    for j in range(len(x)):
        for k in range(len(out)):
            out[k] += (j + 1.0) * x[j, k] ** 4


@inlined
def _add_penalty(x: Floats, out: Floats, scale: float, edge: float) -> None:
    """out <- scale * out + sum of u(x, edge, 100, 4)"""
    for k in range(len(out)):
        out[k] *= scale
    for j in range(len(x)):
        for k in range(len(out)):
            out[k] += 100.0 * max(abs(x[j, k]) - edge, 0.0) ** 4


@kernel
def penalised_1(x: Floats, out: Floats, data: Floats, work: Floats) -> None:
    last = len(x) - 1
    gap = work  # y - 1; sin^2(pi y) has period 1
    for j in range(len(x)):
        for k in range(len(out)):
            gap[j, k] = 0.25 * (x[j, k] + 1.0)
    for k in range(len(out)):
        out[k] = 10.0 * sin_pi_squared(gap[0, k]) + gap[last, k] ** 2
    for j in range(last):
        for k in range(len(out)):
            out[k] += gap[j, k] ** 2 * (1.0 + 10.0 * sin_pi_squared(gap[j + 1, k]))
    _add_penalty(x, out, math.pi / len(x), 10.0)


@kernel
def penalised_2(x: Floats, out: Floats, data: Floats, work: Floats) -> None:
    last = len(x) - 1
    for k in range(len(out)):
        tail = (x[last, k] - 1.0) ** 2 * (1.0 + sin_pi_squared(2.0 * x[last, k]))
        out[k] = sin_pi_squared(3.0 * x[0, k]) + tail
    for j in range(last):
        for k in range(len(out)):
            out[k] += (x[j, k] - 1.0) ** 2 * (1.0 + sin_pi_squared(3.0 * x[j + 1, k]))
    _add_penalty(x, out, 0.1, 5.0)


class Entry(NamedTuple):
    title: str
    formula: Formula
    half_width: float
    accept: float  # Table I: a run succeeds when its value is at most this
    optimum: float = 0.0  # every coordinate of x_opt, outside CEC 2005
    floor: float = 0.0  # minimum per coordinate
    noise: float = 0.0
    cec_number: int = 0


# f2 and f3 are swapped against Table I, as Table III's magnitudes demand (docs/tlde.md).
SUITE = {
    "f1": Entry("Sphere", classic.sphere, 100, 1e-6),
    "f2": Entry("Schwefel 2.22", schwefel_2_22, 10, 1e-6),
    "f3": Entry("Schwefel 2.21", schwefel_2_21, 100, 1e-6),
    "f4": Entry("Quadric", classic.schwefel_1_2, 100, 1e-6),
    "f5": Entry("Step", step, 100, 0.0),
    "f6": Entry("Noisy quartic", quartic, 1.28, 1e-2, noise=1.0),
    "f7": Entry("Rosenbrock", classic.rosenbrock, 10, 1e-6, optimum=1.0),
    "f8": Entry("Schwefel 2.26", classic.schwefel_2_26, 500, 1e-2, 420.968746359982, 1.2727566e-05),
    "f9": Entry("Rastrigin", classic.rastrigin, 5.12, 1e-6),
    "f10": Entry("Ackley", classic.ackley, 32, 1e-6),
    "f11": Entry("Griewank", classic.griewank, 600, 1e-6),
    "f12": Entry("Penalised 1", penalised_1, 50, 1e-6, optimum=-1.0),
    "f13": Entry("Penalised 2", penalised_2, 50, 1e-6, optimum=1.0),
    "f14": Entry("Shifted Rosenbrock", cec2005.shifted_rosenbrock, 100, 1e-2, cec_number=6),
    "f15": Entry("Rotated Griewank", cec2005.rotated_griewank, 600, 1e-2, cec_number=7),
    "f16": Entry("Rotated Ackley", cec2005.rotated_ackley, 32, 1e-2, cec_number=8),
    "f17": Entry("Shifted Rastrigin", cec2005.shifted_rastrigin, 5, 1e-2, cec_number=9),
    "f18": Entry("Rotated Rastrigin", cec2005.rotated_rastrigin, 5, 1e-2, cec_number=10),
    "f19": Entry("Rotated Weierstrass", cec2005.rotated_weierstrass, 0.5, 1e-2, cec_number=11),
    "f20": Entry("Schwefel 2.13", cec2005.schwefel_2_13, math.pi, 1e-2, cec_number=12),
}


def problem(function: str, dim: int = cec2005.DIM) -> Problem:
    name = choose("function", function, SUITE)
    entry, dim = SUITE[name], whole_number("dim", dim, minimum=2)
    if not entry.cec_number:
        data, x_opt = np.empty((0, 0)), np.full(dim, entry.optimum)
    elif dim in cec2005.DIMS:
        data = cec2005.load_data(entry.cec_number, dim)
        x_opt = data[0].copy()
    else:
        raise InputError(f"tlde/{name} exists at dim=10, 30 and 50 only, not {dim}")
    bounds = cube(-entry.half_width, entry.half_width, dim)
    f_opt = entry.floor * dim
    return Problem(f"tlde/{name}", bounds, x_opt, f_opt, entry.formula, data, entry.noise)
