"""The 16 functions of Tarkowski's Table 1, as printed there. Several differ from the textbooks'.

`x_opt` and `f_opt` are the table's. For Colville and Hosaki they are not the minimum of the box.
"""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from evoreplica.core.arrays import Floats
from evoreplica.core.jit import kernel
from evoreplica.core.objective import Formula
from evoreplica.core.problem import Problem, cube
from evoreplica.core.settings import InputError, choose, whole_number
from evoreplica.core.vector_math import cos, exp, sin
from evoreplica.problems import classic

EPSILON_F, EPSILON_X = 0.1, 0.01  # a success is this near the minimum, in value and in space


@kernel
def slow_ackley(x: Floats, out: Floats, data: Floats, work: Floats) -> None:
    classic.ackley_with(x, out, work, 0.02)


@kernel
def alpine(x: Floats, out: Floats, data: Floats, work: Floats) -> None:
    for j in range(len(x)):
        for k in range(len(out)):
            out[k] += abs(x[j, k] * sin(x[j, k]) + 0.1 * x[j, k])


@kernel
def aluffi_pentini(x: Floats, out: Floats, data: Floats, work: Floats) -> None:
    for k in range(len(out)):
        a, b = x[0, k], x[1, k]
        out[k] = a**4 / 4.0 - a**2 / 2.0 + a / 10.0 + b**2 / 2.0


@kernel
def booth(x: Floats, out: Floats, data: Floats, work: Floats) -> None:
    for k in range(len(out)):
        a, b = x[0, k], x[1, k]
        out[k] = (a + 2.0 * b - 7.0) ** 2 + (2.0 * a + b - 5.0) ** 2


@kernel
def colville(x: Floats, out: Floats, data: Floats, work: Floats) -> None:
    for k in range(len(out)):
        a, b, c, d = x[0, k], x[1, k], x[2, k], x[3, k]
        valleys = 100.0 * (a - b**2) ** 2 + (1.0 - a) ** 2 + 90.0 * (d - c**2) ** 2 + (1.0 - c) ** 2
        out[k] = valleys + 10.1 * (b - 1.0) ** 2 + (d - 1.0) ** 2 + 19.8 * (b - 1.0) * (d - 1.0)


@kernel
def textbook_colville(x: Floats, out: Floats, data: Floats, work: Floats) -> None:
    for k in range(len(out)):
        a, b, c, d = x[0, k], x[1, k], x[2, k], x[3, k]
        valleys = 100.0 * (b - a**2) ** 2 + (1.0 - a) ** 2 + 90.0 * (d - c**2) ** 2 + (1.0 - c) ** 2
        out[k] = valleys + 10.1 * ((b - 1.0) ** 2 + (d - 1.0) ** 2) + 19.8 * (b - 1.0) * (d - 1.0)


@kernel
def easom(x: Floats, out: Floats, data: Floats, work: Floats) -> None:
    for k in range(len(out)):
        a, b = x[0, k], x[1, k]
        out[k] = -cos(a) * cos(b) * exp(-((a - math.pi) ** 2) - (b - math.pi) ** 2)


@kernel
def exponential(x: Floats, out: Floats, data: Floats, work: Floats) -> None:
    classic.sphere(x, out, data, work)
    for k in range(len(out)):
        out[k] = -exp(-0.5 * out[k])


@kernel
def goldstein_price(x: Floats, out: Floats, data: Floats, work: Floats) -> None:
    for k in range(len(out)):
        a, b = x[0, k], x[1, k]
        first = 19.0 - 14.0 * a + 3.0 * a**2 - 14.0 * b + 6.0 * a * b + 3.0 * b**2
        second = 18.0 - 32.0 * a + 12.0 * a**2 + 48.0 * b - 36.0 * a * b + 27.0 * b**2
        out[k] = (1.0 + (a + b + 1.0) ** 2 * first) * (30.0 + (2.0 * a - 3.0 * b) ** 2 * second)


@kernel
def hosaki(x: Floats, out: Floats, data: Floats, work: Floats) -> None:
    for k in range(len(out)):
        a, b = x[0, k], x[1, k]
        out[k] = (1.0 - 8.0 * a + 7.0 * a**2 - 7.0 / 3.0 * a**3 + a**4 / 4.0) * b**2 * exp(-b)


@kernel
def matyas(x: Floats, out: Floats, data: Floats, work: Floats) -> None:
    for k in range(len(out)):
        a, b = x[0, k], x[1, k]
        out[k] = 0.26 * (a**2 + b**2) - 0.48 * a * b


@kernel
def mexican_hat(x: Floats, out: Floats, data: Floats, work: Floats) -> None:
    for k in range(len(out)):
        g = 0.1 + math.sqrt((x[0, k] - 4.0) ** 2 + (x[1, k] - 4.0) ** 2)
        out[k] = -20.0 * sin(g) / g


@kernel
def miele_cantrell(x: Floats, out: Floats, data: Floats, work: Floats) -> None:
    for k in range(len(out)):
        a, b, c, d = x[0, k], x[1, k], x[2, k], x[3, k]
        tangent = sin(c - d) / cos(c - d)
        out[k] = (exp(-a) - b) ** 4 + 100.0 * (b - c) ** 6 + tangent**4 + a**8


class Entry(NamedTuple):
    formula: Formula
    lower: float
    upper: float
    x_opt: tuple[float, ...]  # a single value where the function has any dimension


SUITE = {
    "Ackley": Entry(slow_ackley, -35, 35, (0,)),
    "Alpine": Entry(alpine, -10, 10, (0,)),
    "Aluffi-Pentini": Entry(aluffi_pentini, -10, 10, (-1.046680531804602, 0)),
    "Booth": Entry(booth, -10, 10, (1, 3)),
    "Colville": Entry(colville, -10, 10, (1, 1, 1, 1)),
    "Easom": Entry(easom, -100, 100, (math.pi, math.pi)),
    "exponential": Entry(exponential, -1, 1, (0,)),
    "Goldstein-Price": Entry(goldstein_price, -2, 2, (0, -1)),
    "Hosaki": Entry(hosaki, -10, 10, (4, 2)),
    "Leon": Entry(classic.rosenbrock, -1.2, 1.2, (1, 1)),
    "Matyas": Entry(matyas, -10, 10, (0, 0)),
    "Mexican-hat": Entry(mexican_hat, -10, 10, (4, 4)),
    "Miele-Cantrell": Entry(miele_cantrell, -1, 1, (0, 1, 1, 1)),
    "Rosenbrock": Entry(classic.rosenbrock, -30, 30, (1,)),
    "Schwefel": Entry(classic.schwefel_1_2, -100, 100, (0,)),
    "sphere": Entry(classic.sphere, 0, 10, (0,)),
}


def has_dimension(function: str, dim: int) -> bool:
    return len(SUITE[function].x_opt) in (1, dim)


def problem(function: str, dim: int | None = None) -> Problem:
    name = choose("function", function, SUITE)
    entry = SUITE[name]
    dim = max(len(entry.x_opt), 2) if dim is None else whole_number("dim", dim, minimum=2)
    if not has_dimension(name, dim):
        raise InputError(
            f"ga_tuning/{name} exists in {len(entry.x_opt)} dimensions only, not {dim}"
        )
    bounds, x_opt = (
        cube(entry.lower, entry.upper, dim),
        np.resize(np.array(entry.x_opt, float), dim),
    )
    f_opt = float(Problem(name, bounds, x_opt, np.nan, entry.formula)(x_opt))
    return Problem(f"ga_tuning/{name}", bounds, x_opt, f_opt, entry.formula)


def mended(function: str) -> Problem:
    """Colville or Hosaki as in the textbooks, where the stated minimum is the lowest point."""
    if function == "Hosaki":
        return replace(problem(function), bounds=cube(0, 10, 2))
    return replace(problem(function), _formula=textbook_colville)
