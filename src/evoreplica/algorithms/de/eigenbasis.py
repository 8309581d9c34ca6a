"""The principal axes of a population's covariance, for a crossover that ignores rotation."""

import math
from typing import NamedTuple

import numpy as np

from evoreplica.core.arrays import Floats
from evoreplica.core.interruptible import give_way
from evoreplica.core.jit import inlined, kernel
from evoreplica.core.random import Rng, integer, uniform

_MOST_SWEEPS = 30


class Eigenbasis(NamedTuple):
    covariance: Floats
    axes: Floats  # one per row
    rotated: Floats  # scratch: the covariance in the axes' frame
    product: Floats
    vector: Floats


def new_eigenbasis(dim: int) -> Eigenbasis:
    covariance, rotated, product = np.zeros((3, dim, dim))
    return Eigenbasis(covariance, np.eye(dim), rotated, product, np.zeros(dim))


@kernel
def blend_covariance(basis: Eigenbasis, x: Floats, alpha: float) -> None:
    """C <- (1 - alpha) C + alpha cov(x)"""
    C, mean, (size, dim) = basis.covariance, basis.vector, x.shape
    mean.fill(0.0)
    for point in x:
        for j in range(dim):
            mean[j] += point[j] / size
    for i in range(dim):
        give_way(i * size)
        for j in range(i + 1):
            total = 0.0
            for point in x:
                total += (point[i] - mean[i]) * (point[j] - mean[j])
            C[i, j] = C[j, i] = (1.0 - alpha) * C[i, j] + alpha * total / (size - 1)


@inlined
def _times_transposed(a: Floats, b: Floats, result: Floats) -> None:
    for i in range(len(a)):
        give_way(b.size)
        for j in range(len(b)):
            total = 0.0
            for k in range(len(a)):
                total += a[i, k] * b[j, k]
            result[i, j] = total


@inlined
def _turn(p: Floats, q: Floats, cosine: float, sine: float) -> None:
    for k in range(len(p)):
        p[k], q[k] = cosine * p[k] - sine * q[k], sine * p[k] + cosine * q[k]


@kernel
def update_axes(basis: Eigenbasis) -> None:
    """Jacobi's method, starting from the last axes. LAPACK's bits would depend on the platform."""
    A, axes = basis.rotated, basis.axes
    _times_transposed(axes, basis.covariance, basis.product)
    _times_transposed(basis.product, axes, A)
    for _ in range(_MOST_SWEEPS):
        turned = False
        for p in range(len(A)):
            give_way(p * len(A))
            for q in range(p):
                if abs(A[p, q]) > 1e-6 * math.sqrt(abs(A[p, p])) * math.sqrt(abs(A[q, q])):
                    theta = (A[q, q] - A[p, p]) / (2.0 * A[p, q])
                    tangent = math.copysign(1.0, theta) / (abs(theta) + math.sqrt(theta**2 + 1.0))
                    cosine = 1.0 / math.sqrt(tangent**2 + 1.0)
                    _turn(A[p], A[q], cosine, tangent * cosine)
                    _turn(A[:, p], A[:, q], cosine, tangent * cosine)
                    _turn(axes[p], axes[q], cosine, tangent * cosine)
                    A[p, q] = A[q, p] = 0.0
                    turned = True
        if not turned:
            return


@kernel
def cross_along_axes(
    mutant: Floats, parent: Floats, CR: float, basis: Eigenbasis, rng: Rng
) -> None:
    """Binomial crossover in the eigenbasis, in place on the mutant."""
    give_way(basis.axes.size)
    forced = integer(rng, len(parent))
    for index, axis in enumerate(basis.axes):
        if index != forced and uniform(rng) >= CR:  # take back the move along this axis
            along = 0.0
            for j in range(len(parent)):
                along += axis[j] * (mutant[j] - parent[j])
            if math.isfinite(along):
                for j in range(len(parent)):
                    mutant[j] -= along * axis[j]
