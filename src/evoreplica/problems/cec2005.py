"""F6 to F12 of CEC 2005 (Suganthan et al.), without their biases.

Row 0 of a problem's data is its optimum, and the rows below hold its matrices.
"""

import numpy as np

from evoreplica.core.arrays import Floats
from evoreplica.core.jit import kernel
from evoreplica.core.vector_math import cos, sin
from evoreplica.problems import classic
from evoreplica.problems.transforms import multiply, shift, shift_and_rotate

DIM = 30
DIMS = (10, 30, 50)  # for which the organisers give matrices


def load_data(number: int, dim: int = DIM) -> Floats:
    """The organisers' constants of function F<number>, as the `optproblems` package has them."""
    from optproblems import cec2005

    source = getattr(cec2005, f"F{number}")
    if number == 12:
        a, b = (np.array(matrix, dtype=float)[:dim, :dim] for matrix in (source.a, source.b))
        return np.array([source.alpha[:dim], *a.T, *b.T])
    optimum = np.array(source.offsets[:dim], dtype=float)
    if number == 8:
        optimum[::2] = -32.0  # the organisers' programs do this after loading
    return np.vstack([optimum, *getattr(source, f"matrix{dim}D", [])])


@kernel
def shifted_rosenbrock(x: Floats, out: Floats, data: Floats, work: Floats) -> None:
    for j in range(len(x)):
        for k in range(len(out)):
            x[j, k] = x[j, k] - data[0, j] + 1.0
    classic.rosenbrock(x, out, data, work)


@kernel
def rotated_griewank(x: Floats, out: Floats, data: Floats, work: Floats) -> None:
    shift_and_rotate(x, data[0], data[1:], work)
    classic.griewank(x, out, data, work)


@kernel
def rotated_ackley(x: Floats, out: Floats, data: Floats, work: Floats) -> None:
    shift_and_rotate(x, data[0], data[1:], work)
    classic.ackley(x, out, data, work)


@kernel
def shifted_rastrigin(x: Floats, out: Floats, data: Floats, work: Floats) -> None:
    shift(x, data[0])
    classic.rastrigin(x, out, data, work)


@kernel
def rotated_rastrigin(x: Floats, out: Floats, data: Floats, work: Floats) -> None:
    shift_and_rotate(x, data[0], data[1:], work)
    classic.rastrigin(x, out, data, work)


@kernel
def rotated_weierstrass(x: Floats, out: Floats, data: Floats, work: Floats) -> None:
    shift_and_rotate(x, data[0], data[1:], work)
    classic.weierstrass(x, out, data, work)


@kernel
def schwefel_2_13(x: Floats, out: Floats, data: Floats, work: Floats) -> None:
    dim, alpha = len(x), data[0]
    for j in range(dim):
        sin_alpha, cos_alpha = sin(alpha[j]), cos(alpha[j])
        sine_gap, cosine_gap = work[j], work[dim + j]
        for k in range(len(out)):
            sine_gap[k] = sin_alpha - sin(x[j, k])
            cosine_gap[k] = cos_alpha - cos(x[j, k])
    multiply(work[: 2 * dim], data[1:], x)
    classic.sphere(x, out, data, work)
