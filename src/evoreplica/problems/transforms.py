"""Shifts and rotations of a batch, in the layout of `core.objective`."""

from evoreplica.core.arrays import Floats
from evoreplica.core.jit import kernel


@kernel
def shift(x: Floats, origin: Floats) -> None:
    for j in range(x.shape[0]):
        offset = origin[j]
        for k in range(x.shape[1]):
            x[j, k] -= offset


@kernel
def multiply(x: Floats, matrix: Floats, z: Floats) -> None:
    """z = x M for each point as a row vector. BLAS would make the sums' order platform-bound."""
    rows, count = x.shape
    whole = rows - rows % 5
    for j in range(len(z)):
        z[j].fill(0.0)
        for i in range(0, whole, 5):  # five rows a pass save four loads and stores of z
            a, b, c = matrix[i, j], matrix[i + 1, j], matrix[i + 2, j]
            d, e = matrix[i + 3, j], matrix[i + 4, j]
            xa, xb, xc, xd, xe = x[i], x[i + 1], x[i + 2], x[i + 3], x[i + 4]
            for k in range(count):
                z[j, k] += a * xa[k] + b * xb[k] + c * xc[k] + d * xd[k] + e * xe[k]
        for i in range(whole, rows):
            for k in range(count):
                z[j, k] += matrix[i, j] * x[i, k]


@kernel
def shift_and_rotate(x: Floats, origin: Floats, matrix: Floats, work: Floats) -> None:
    """x <- (x - origin) M"""
    for j in range(x.shape[0]):
        offset = origin[j]
        for k in range(x.shape[1]):
            work[j, k] = x[j, k] - offset
    multiply(work[: len(x)], matrix, x)
