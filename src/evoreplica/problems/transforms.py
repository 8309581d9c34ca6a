"""Shifts and rotations of a batch, in the layout of `core.objective`."""

from evoreplica.core import lanes
from evoreplica.core.arrays import Floats
from evoreplica.core.jit import inlined, kernel


@kernel
def shift(x: Floats, origin: Floats) -> None:
    for j in range(x.shape[0]):
        offset = origin[j]
        for k in range(x.shape[1]):
            x[j, k] -= offset


@inlined
def _multiply_tile(x: Floats, matrix: Floats, z: Floats, j: int, k: int, zero: lanes.Lanes) -> None:
    """Coordinates j .. j + 4 of the points from k on, whose sums stay in registers."""
    a = b = c = d = e = zero
    for i in range(len(x)):
        xi, m = lanes.load_like(x[i], k, zero), matrix[i, j:]
        a, b, c, d, e = a + m[0] * xi, b + m[1] * xi, c + m[2] * xi, d + m[3] * xi, e + m[4] * xi
    count = z.shape[1]
    lanes.store(z, j * count + k, a)
    lanes.store(z, (j + 1) * count + k, b)
    lanes.store(z, (j + 2) * count + k, c)
    lanes.store(z, (j + 3) * count + k, d)
    lanes.store(z, (j + 4) * count + k, e)


@inlined
def _multiply_tiles(x: Floats, matrix: Floats, z: Floats, width: int, zero: lanes.Lanes) -> None:
    dim, count = z.shape
    for j in range(0, dim, 5):
        for k in range(0, count, width):  # the last tiles overlap their neighbours
            _multiply_tile(x, matrix, z, min(j, dim - 5), min(k, count - width), zero)


@kernel
def multiply(x: Floats, matrix: Floats, z: Floats) -> None:
    """z = x M for each point as a row vector. BLAS would make the sums' order platform-bound."""
    dim, count = z.shape
    if dim >= 5 and count >= lanes.WIDE:  # sixteen points would be slower without AVX-512
        _multiply_tiles(x, matrix, z, lanes.WIDE, lanes.spread_wide(0.0))
        return
    if dim >= 5 and count >= lanes.WIDTH:
        _multiply_tiles(x, matrix, z, lanes.WIDTH, lanes.spread(0.0))
        return
    if count == 1 and dim >= lanes.WIDTH:  # a line search's, whose coordinates adjoin
        for j in range(0, dim, lanes.WIDTH):
            first, totals = min(j, dim - lanes.WIDTH), lanes.spread(0.0)
            for i in range(len(x)):
                totals = totals + lanes.load(matrix[i], first) * x[i, 0]
            lanes.store(z, first, totals)
        return
    for j in range(dim):
        for k in range(count):
            total = 0.0
            for i in range(len(x)):
                total += matrix[i, j] * x[i, k]
            z[j, k] = total


@kernel
def shift_and_rotate(x: Floats, origin: Floats, matrix: Floats, work: Floats) -> None:
    """x <- (x - origin) M"""
    for j in range(x.shape[0]):
        offset = origin[j]
        for k in range(x.shape[1]):
            work[j, k] = x[j, k] - offset
    multiply(work[: len(x)], matrix, x)
