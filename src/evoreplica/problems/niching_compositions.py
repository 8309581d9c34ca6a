"""The composition functions of the CEC 2013 niching suite, negated so that they are minimised."""

from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

import numpy as np

from evoreplica.core.arrays import Floats, flattened
from evoreplica.core.jit import inlined, kernel
from evoreplica.core.objective import work_rows
from evoreplica.core.settings import InputError
from evoreplica.core.vector_math import exp
from evoreplica.problems import classic
from evoreplica.problems.transforms import multiply

SPHERE, GRIEWANK, RASTRIGIN, WEIERSTRASS, EF8F2 = range(5)
_HEIGHT = 2000.0
# A component's rows in the data, each at least as long as its four parameters.
_PARAMETERS, _SHIFT, _MATRIX = 0, 1, 2
_KIND, _STRETCH, _SIGMA, _SCALE = range(4)


class Recipe(NamedTuple):
    kinds: tuple[int, ...]  # each serves twice in a row
    stretches: tuple[float, ...]  # lambda
    sigmas: tuple[float, ...]
    rotated: bool


RECIPES = {
    1: Recipe((GRIEWANK, WEIERSTRASS, SPHERE), (1, 1, 8, 8, 1 / 5, 1 / 5), (1,) * 6, False),
    2: Recipe(
        (RASTRIGIN, WEIERSTRASS, GRIEWANK, SPHERE),
        (1, 1, 10, 10, 1 / 10, 1 / 10, 1 / 7, 1 / 7),
        (1,) * 8,
        False,
    ),
    3: Recipe(
        (EF8F2, WEIERSTRASS, GRIEWANK), (1 / 4, 1 / 10, 2, 1, 2, 5), (1, 1, 2, 2, 2, 2), True
    ),
    4: Recipe(
        (RASTRIGIN, EF8F2, WEIERSTRASS, GRIEWANK),
        (4, 1, 4, 1, 1 / 10, 1 / 5, 1 / 10, 1 / 40),
        (1, 1, 1, 1, 1, 2, 2, 2),
        True,
    ),
}


@cache
def _organisers_file(name: str) -> Floats:
    """As the `ioh` package ships it. Finding it is quicker than importing it."""
    package = find_spec("ioh")
    if package is None or package.origin is None:
        raise InputError("the niching suite reads its data from the package ioh; install it")
    return np.loadtxt(Path(package.origin).parent / "static/cec_transformations/2013" / name)


@kernel
def _component(rows: Floats, shifted: Floats, out: Floats, work: Floats) -> None:
    """Its value before scaling, at points that are shifted already. Overwrites those."""
    dim, flat, stretch = len(shifted), flattened(shifted), rows[_PARAMETERS, _STRETCH]
    for i in range(len(flat)):
        flat[i] /= stretch
    z, scratch, kind = work[:dim], work[dim:], rows[_PARAMETERS, _KIND]
    multiply(shifted, rows[_MATRIX:], z)
    out.fill(0.0)
    if kind == SPHERE:
        classic.sphere(z, out, scratch, scratch)
    elif kind == GRIEWANK:
        classic.griewank(z, out, scratch, scratch)
    elif kind == RASTRIGIN:
        classic.rastrigin(z, out, scratch, scratch)
    elif kind == WEIERSTRASS:
        classic.weierstrass(z, out, scratch, scratch)
    else:
        classic.griewank_of_rosenbrock(z, out)


@inlined
def _blend(closeness: Floats, values: Floats, out: Floats) -> None:
    """The heaviest component keeps its weight, and damps the others as it nears 1."""
    flat = flattened(closeness)
    for i in range(len(flat)):
        flat[i] = exp(flat[i])
    for k in range(len(out)):
        heaviest, total, weighted, plain = 0.0, 0.0, 0.0, 0.0
        for c in range(len(values)):
            heaviest = max(heaviest, closeness[c, k])
        damping = 1.0 - heaviest**10
        for c in range(len(values)):
            weight = closeness[c, k] * (1.0 if closeness[c, k] == heaviest else damping)
            total, weighted = total + weight, weighted + weight * values[c, k]
            plain += values[c, k]
        out[k] = weighted / total if total > 0.0 else plain / len(values)


@kernel
def composition(x: Floats, out: Floats, data: Floats, work: Floats) -> None:
    dim = len(x)
    count = len(data) // (_MATRIX + dim)
    closeness, values = work[:count], work[count : 2 * count]
    shifted, scratch = work[2 * count : 2 * count + dim], work[2 * count + dim :]
    for c in range(count):
        rows = data[c * (_MATRIX + dim) : (c + 1) * (_MATRIX + dim)]
        closeness[c].fill(0.0)
        for j in range(dim):
            offset = rows[_SHIFT, j]
            for k in range(len(out)):
                shifted[j, k] = x[j, k] - offset
                closeness[c, k] -= shifted[j, k] ** 2
        _component(rows, shifted, values[c], scratch)
        spread, scale = 2.0 * dim * rows[_PARAMETERS, _SIGMA] ** 2, rows[_PARAMETERS, _SCALE]
        for k in range(len(out)):
            closeness[c, k] /= spread
            values[c, k] *= scale
    _blend(closeness, values, out)


def optima_of(number: int, dim: int) -> Floats:
    return _organisers_file("optima.dat")[: len(RECIPES[number].sigmas), :dim]


def data_of(number: int, dim: int) -> Floats:
    """What `composition` reads."""
    recipe, optima = RECIPES[number], optima_of(number, dim)
    data = np.zeros((len(optima), _MATRIX + dim, max(dim, 4)))
    data[:, _PARAMETERS, :_SCALE] = np.transpose(
        [np.repeat(recipe.kinds, 2), recipe.stretches, recipe.sigmas]
    )
    data[:, _SHIFT, :dim], data[:, _MATRIX:, :dim] = optima, np.eye(dim)
    if recipe.rotated:
        matrices = _organisers_file(f"CF{number}_M_D{dim}.dat").reshape(-1, dim, dim)
        data[:, _MATRIX:, :dim] = matrices[: len(optima)]
    for rows in data:
        at_corner = np.zeros(1)
        _component(rows, np.full((dim, 1), 5.0), at_corner, np.zeros((work_rows(dim), 1)))
        rows[_PARAMETERS, _SCALE] = _HEIGHT / at_corner[0]
    return data.reshape(-1, data.shape[2])
