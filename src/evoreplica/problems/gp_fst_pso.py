"""The nine functions of the GP-FST-PSO paper: as intended there, or as its authors' code has them.

Row 0 of a problem's data is subtracted from the point, which lets the optimum be moved.
"""

import math
from dataclasses import replace
from decimal import Decimal
from typing import NamedTuple

import numpy as np

from evoreplica.core.arrays import Floats
from evoreplica.core.jit import kernel
from evoreplica.core.objective import Formula
from evoreplica.core.problem import Problem, cube
from evoreplica.core.settings import InputError, choose, whole_number
from evoreplica.core.vector_math import cos, exp, sin, sin_pi_squared
from evoreplica.problems import cec2005, classic
from evoreplica.problems.ga_tuning import alpine
from evoreplica.problems.transforms import shift

VARIANTS = ("intended", "code")
_VINCENT_OPTIMUM = float(Decimal(-math.pi / 20).exp())  # one of 5 per axis


@kernel
def shifted_ackley(x: Floats, out: Floats, data: Floats, work: Floats) -> None:
    shift(x, data[0])
    classic.ackley(x, out, data, work)


@kernel
def shifted_alpine(x: Floats, out: Floats, data: Floats, work: Floats) -> None:
    shift(x, data[0])
    alpine(x, out, data, work)


@kernel
def shifted_griewank(x: Floats, out: Floats, data: Floats, work: Floats) -> None:
    shift(x, data[0])
    classic.griewank(x, out, data, work)


@kernel
def coded_griewank_2d(x: Floats, out: Floats, data: Floats, work: Floats) -> None:
    """The authors' code divides both coordinates by sqrt(2)."""
    shift(x, data[0])
    for k in range(len(out)):
        a, b = x[0, k], x[1, k]
        out[k] = (a * a + b * b) / 4000.0 - cos(a / math.sqrt(2.0)) * cos(b / math.sqrt(2.0)) + 1.0


@kernel
def michalewicz(x: Floats, out: Floats, data: Floats, work: Floats) -> None:
    for j in range(len(x)):
        for k in range(len(out)):
            out[k] -= sin(x[j, k]) * sin_pi_squared((j + 1) * (x[j, k] / math.pi) ** 2) ** 10


@kernel
def shifted_rosenbrock(x: Floats, out: Floats, data: Floats, work: Floats) -> None:
    """Row 1 of the data holds the steepness."""
    shift(x, data[0])
    classic.rosenbrock_with(x, out, data[1, 0])


@kernel
def shifted_schwefel(x: Floats, out: Floats, data: Floats, work: Floats) -> None:
    shift(x, data[0])
    classic.schwefel_2_26(x, out, data, work)


@kernel
def xin_she_yang_2(x: Floats, out: Floats, data: Floats, work: Floats) -> None:
    shift(x, data[0])
    for k in range(len(out)):
        size, ripple = 0.0, 0.0
        for j in range(len(x)):
            size, ripple = size + abs(x[j, k]), ripple + sin(x[j, k] ** 2)
        out[k] = size * exp(-ripple)


class Entry(NamedTuple):
    formula: Formula
    lower: float
    upper: float
    optimum: tuple[float, ...] = (0.0,)  # repeated over the coordinates
    movable: bool = True


SUITE = {
    "ackley": Entry(shifted_ackley, -30, 30),
    "alpine": Entry(shifted_alpine, -10, 10),
    "griewank": Entry(shifted_griewank, -600, 600),
    "michalewicz": Entry(michalewicz, 0, math.pi, (2.20290552, math.pi / 2), movable=False),
    "rastrigin": Entry(cec2005.shifted_rastrigin, -5.12, 5.12),
    "rosenbrock": Entry(shifted_rosenbrock, -5, 10, (1.0,)),
    "schwefel": Entry(shifted_schwefel, -500, 500, (420.968746359982,), movable=False),
    "vincent": Entry(classic.vincent, 0.25, 10, (_VINCENT_OPTIMUM,), movable=False),
    "xin_she_yang_2": Entry(xin_she_yang_2, -2 * math.pi, 2 * math.pi),
}


def has_dimension(function: str, dim: int) -> bool:
    return function != "michalewicz" or dim == 2


def problem(function: str, dim: int = 2, variant: str = "intended") -> Problem:
    name, dim = choose("function", function, SUITE), whole_number("dim", dim, minimum=2)
    if not has_dimension(name, dim):
        raise InputError(f"gp_fst_pso/{name} has a known optimum at dim=2 only, not {dim}")
    entry, as_coded = SUITE[name], choose("variant", variant, VARIANTS) == "code"
    formula = coded_griewank_2d if as_coded and (name, dim) == ("griewank", 2) else entry.formula
    # The code moves these two optima to the origin, and Schwefel's box along with it.
    offset = {"rosenbrock": -1.0, "schwefel": -420.9687}.get(name, 0.0) if as_coded else 0.0
    bounds = cube(entry.lower, entry.upper, dim) + (offset if name == "schwefel" else 0.0)
    steepness = 100.0 if as_coded and dim > 2 else 10.0
    data = np.repeat([[offset], [steepness]], dim, axis=1)
    x_opt = np.resize(entry.optimum, dim) + offset
    unrated = Problem(f"gp_fst_pso/{name}", bounds, x_opt, np.nan, formula, data)
    return replace(unrated, f_opt=float(unrated(x_opt)))


def with_optimum_at(original: Problem, x_opt: Floats) -> Problem:
    """The same function moved inside the same box. For the `movable` ones."""
    data = original._data.copy()
    data[0] += x_opt - original.x_opt
    return replace(original, x_opt=x_opt, _data=data)
