"""The CEC 2015 learning-based suite at D = 10 (Liang, Qu, Suganthan and Chen)."""

import math
from typing import NamedTuple

import numpy as np

from evoreplica.core.arrays import Floats
from evoreplica.core.jit import kernel
from evoreplica.core.vector_math import exp
from evoreplica.problems import cec2015_bases as b
from evoreplica.problems.transforms import multiply

DIM = 10
# The rows of one component in a problem's data.
_SHIFT, _MATRIX, _PARAMETERS, _ROWS = 0, 1, DIM + 1, DIM + 2


class Component(NamedTuple):
    kind: int
    height: float = 1.0  # lambda
    sigma: float = 1.0


class Placement(NamedTuple):
    """What an instance decides about a component: z = matrix (x - shift), permutation included."""

    shift: Floats
    matrix: Floats
    bias: float


def _composition(*columns: tuple[float, ...]) -> tuple[Component, ...]:
    return tuple(Component(int(kind), *rest) for kind, *rest in zip(*columns, strict=True))


_SINGLE = (
    b.ELLIPTIC,
    b.CIGAR,
    b.ACKLEY,
    b.RASTRIGIN,
    b.SCHWEFEL,
    b.HYBRID_1,
    b.HYBRID_2,
    b.HYBRID_3,
)
# fmt: off
COMPONENTS = {number: (Component(kind),) for number, kind in enumerate(_SINGLE, start=1)} | {
    9: _composition((b.SCHWEFEL, b.RASTRIGIN, b.HGBAT), (1, 1, 1), (20, 20, 20)),
    10: _composition((b.HYBRID_1, b.HYBRID_2, b.HYBRID_3), (1, 1, 1), (10, 30, 50)),
    11: _composition(
        (b.HGBAT, b.RASTRIGIN, b.SCHWEFEL, b.WEIERSTRASS, b.ELLIPTIC),
        (10, 10, 2.5, 25, 1e-6), (10, 10, 10, 20, 20)),
    12: _composition(
        (b.SCHWEFEL, b.RASTRIGIN, b.ELLIPTIC, b.SCAFFER, b.HAPPY_CAT),
        (2.5, 10, 1e-6, 10, 10), (10, 20, 20, 30, 30)),
    13: _composition(
        (b.HYBRID_3, b.RASTRIGIN, b.HYBRID_1, b.SCHWEFEL, b.SCAFFER),
        (1, 10, 1, 2.5, 10), (10, 10, 10, 20, 20)),
    14: _composition(
        (b.HAPPY_CAT, b.GRIEWANK_ROSENBROCK, b.SCHWEFEL, b.SCAFFER, b.ELLIPTIC, b.CIGAR,
         b.RASTRIGIN),
        (10, 2.5, 2.5, 10, 1e-6, 1e-6, 10), (10, 20, 30, 40, 50, 50, 50)),
    15: _composition(
        (b.RASTRIGIN, b.WEIERSTRASS, b.HAPPY_CAT, b.SCHWEFEL, b.ROSENBROCK, b.HGBAT, b.KATSUURA,
         b.SCAFFER, b.GRIEWANK_ROSENBROCK, b.ACKLEY),
        (0.1, 0.25, 0.1, 0.025, 1e-3, 0.1, 1e-5, 10, 0.025, 1e-3),
        (10, 10, 20, 20, 30, 30, 40, 40, 50, 50)),
}
# fmt: on
# The organisers' MATLAB binary weighs Scaffer's function otherwise than their C source.
_MEX_SCAFFER_HEIGHT = {12: 5e-4, 13: 5e-4, 14: 5e-4, 15: 5e-6}


def pack(number: int, placements: list[Placement], variant: str) -> Floats:
    """The data that `composition` reads."""
    data = np.zeros((len(placements), _ROWS, DIM))
    for rows, component, placed in zip(data, COMPONENTS[number], placements, strict=True):
        if variant == "mex" and component.kind == b.SCAFFER:
            component = component._replace(height=_MEX_SCAFFER_HEIGHT[number])
        rows[_SHIFT], rows[_MATRIX:_PARAMETERS] = placed.shift, placed.matrix.T
        rows[_PARAMETERS, :5] = *component, placed.bias, 100 * number
    if number == 9:  # its first component is not rotated
        data[0, _MATRIX:_PARAMETERS] = np.eye(DIM)
    return data.reshape(-1, DIM)


@kernel
def composition(x: Floats, out: Floats, data: Floats, work: Floats) -> None:
    """The weighted mean of the components. F1 to F8 have just one."""
    shifted, z = work[:DIM], work[DIM : 2 * DIM]
    value, distance, weights = work[2 * DIM], work[2 * DIM + 1], work[2 * DIM + 2]
    weights.fill(0.0)
    for first in range(0, len(data), _ROWS):
        rows = data[first : first + _ROWS]
        parameters = rows[_PARAMETERS]
        kind, height, sigma, bias, f_opt = (
            parameters[0], parameters[1], parameters[2], parameters[3], parameters[4]
        )  # fmt: skip
        distance.fill(0.0)
        for j in range(DIM):
            offset = rows[_SHIFT, j]
            for k in range(len(out)):
                shifted[j, k] = x[j, k] - offset
                distance[k] += shifted[j, k] ** 2
        multiply(shifted, rows[_MATRIX:_PARAMETERS], z)
        value.fill(0.0)
        b.base_or_hybrid(int(kind), z, value, work[2 * DIM + 3 :])
        for k in range(len(out)):
            weight, d = 1.0, distance[k]
            if len(data) > _ROWS:
                # The floor makes the weights equal if all vanish, far outside the box.
                weight = max(exp(-d / (2 * DIM * sigma**2)) / math.sqrt(d), 1e-300)
                weight = min(weight, 1e99)
            weights[k] += weight
            out[k] += weight * (height * value[k] + bias)
    for k in range(len(out)):
        out[k] = out[k] / weights[k] + f_opt
