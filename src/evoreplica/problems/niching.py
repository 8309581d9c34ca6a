"""The CEC 2013 niching suite (Li, Engelbrecht and Epitropakis), negated so that it is minimised."""

from decimal import Decimal
from itertools import product
from typing import NamedTuple

import numpy as np

from evoreplica.core.arrays import Floats
from evoreplica.core.jit import kernel
from evoreplica.core.objective import Formula
from evoreplica.core.problem import Problem
from evoreplica.core.settings import choose
from evoreplica.core.vector_math import LN_2, cos, cos_2pi, exp, power, sin_pi_squared
from evoreplica.problems import classic, niching_compositions

ACCURACIES = (1e-1, 1e-2, 1e-3, 1e-4, 1e-5)
_TRAP_X = (0.0, 2.5, 5.0, 7.5, 12.5, 17.5, 22.5, 27.5, 30.0)
_TRAP_Y = (200.0, 0.0, 160.0, 0.0, 140.0, 0.0, 160.0, 0.0, 200.0)


@kernel
def trap(x: Floats, out: Floats, data: Floats, work: Floats) -> None:
    for k in range(len(out)):
        piece = 0
        while piece < len(_TRAP_X) - 2 and x[0, k] >= _TRAP_X[piece + 1]:
            piece += 1
        slope = (_TRAP_Y[piece + 1] - _TRAP_Y[piece]) / (_TRAP_X[piece + 1] - _TRAP_X[piece])
        out[k] = -_TRAP_Y[piece] - slope * (x[0, k] - _TRAP_X[piece])


@kernel
def equal_peaks(x: Floats, out: Floats, data: Floats, work: Floats) -> None:
    for k in range(len(out)):
        out[k] = -(sin_pi_squared(5.0 * x[0, k]) ** 3)


@kernel
def uneven_peaks(x: Floats, out: Floats, data: Floats, work: Floats) -> None:
    for k in range(len(out)):
        envelope = exp(-2.0 * LN_2 * ((x[0, k] - 0.08) / 0.854) ** 2)
        out[k] = -envelope * sin_pi_squared(5.0 * (power(x[0, k], 0.75) - 0.05)) ** 3


@kernel
def lowered_himmelblau(x: Floats, out: Floats, data: Floats, work: Floats) -> None:
    classic.himmelblau(x, out, data, work)
    for k in range(len(out)):
        out[k] -= 200.0


@kernel
def camel_back(x: Floats, out: Floats, data: Floats, work: Floats) -> None:
    for k in range(len(out)):
        a, b = x[0, k], x[1, k]
        out[k] = (4.0 - 2.1 * a**2 + a**4 / 3.0) * a**2 + a * b + (4.0 * b**2 - 4.0) * b**2


@kernel
def shubert(x: Floats, out: Floats, data: Floats, work: Floats) -> None:
    for k in range(len(out)):
        out[k] = 1.0
        for j in range(len(x)):
            total = 0.0
            for term in range(1, 6):
                total += term * cos((term + 1) * x[j, k] + term)
            out[k] *= total


@kernel
def mean_vincent(x: Floats, out: Floats, data: Floats, work: Floats) -> None:
    classic.vincent(x, out, data, work)
    for k in range(len(out)):
        out[k] /= -len(x)


@kernel
def modified_rastrigin(x: Floats, out: Floats, data: Floats, work: Floats) -> None:
    for k in range(len(out)):
        out[k] = 20.0 + 9.0 * (cos_2pi(3.0 * x[0, k]) + cos_2pi(4.0 * x[1, k]))


class Entry(NamedTuple):
    title: str
    formula: Formula
    box: tuple[tuple[float, float], ...]
    f_opt: float
    radius: float  # within which two points count as one optimum
    evaluations: int
    optima: tuple[tuple[float, ...], ...] = ()  # all the global ones
    recipe: int = 0  # of a composition, whose optima are in the organisers' files


def _shubert(dim: int, f_opt: float, evaluations: int) -> Entry:
    """One coordinate at a lowest point of the sum, and the others at a highest."""
    turns = 2 * np.pi * np.arange(-1, 2)
    lowest, highest = (-1.4251284283 + turns).tolist(), (-0.8003211005 + turns).tolist()
    axes = [[lowest if j == low else highest for j in range(dim)] for low in range(dim)]
    optima = tuple(point for choices in axes for point in product(*choices))
    return Entry("Shubert", shubert, ((-10, 10),) * dim, f_opt, 0.5, evaluations, optima)


def _vincent(dim: int, evaluations: int) -> Entry:
    peaks = [float(Decimal(np.pi * (4 * turn + 1) / 20).exp()) for turn in range(-2, 4)]
    optima = tuple(product(peaks, repeat=dim))
    return Entry("Vincent", mean_vincent, ((0.25, 10),) * dim, -1.0, 0.2, evaluations, optima)


def _composition(recipe: int, dim: int) -> Entry:
    formula, evaluations = niching_compositions.composition, 200_000 if dim == 2 else 400_000
    box = ((-5, 5),) * dim
    return Entry(f"Composition {recipe}", formula, box, 0.0, 0.01, evaluations, recipe=recipe)


_FIFTHS = ((0.1,), (0.3,), (0.5,), (0.7,), (0.9,))
_HIMMELBLAU = (
    (3, 2),
    (-2.805118087, 3.131312518),
    (-3.779310253, -3.283185991),
    (3.584428340, -1.848126527),
)
_HUMPS = ((0.089842013, -0.712656403), (-0.089842013, 0.712656403))
_LATTICE = tuple(product((1 / 6, 3 / 6, 5 / 6), (1 / 8, 3 / 8, 5 / 8, 7 / 8)))
_CAMEL_BOX = ((-1.9, 1.9), (-1.1, 1.1))
_ENTRIES = [
    Entry("Five-uneven-peak trap", trap, ((0, 30),), -200.0, 0.01, 50_000, ((0,), (30,))),
    Entry("Equal peaks", equal_peaks, ((0, 1),), -1.0, 0.01, 50_000, _FIFTHS),
    Entry("Uneven peaks", uneven_peaks, ((0, 1),), -1.0, 0.01, 50_000, ((0.0796997796,),)),
    Entry("Himmelblau", lowered_himmelblau, ((-6, 6),) * 2, -200.0, 0.01, 50_000, _HIMMELBLAU),
    Entry("Six-hump camel back", camel_back, _CAMEL_BOX, -1.031628453489877, 0.5, 50_000, _HUMPS),
    _shubert(2, -186.7309088310239, 200_000),
    _vincent(2, 200_000),
    _shubert(3, -2709.093505572820, 400_000),
    _vincent(3, 400_000),
    Entry("Modified Rastrigin", modified_rastrigin, ((0, 1),) * 2, 2.0, 0.01, 200_000, _LATTICE),
    *(_composition(recipe, 2) for recipe in (1, 2, 3)),
    *(_composition(recipe, dim) for dim in (3, 5, 10) for recipe in (3, 4)),
    _composition(4, 20),
]
SUITE = {f"f{number}": entry for number, entry in enumerate(_ENTRIES, start=1)}


def global_optima(name: str) -> Floats:
    entry = SUITE[name]
    if entry.recipe:
        return niching_compositions.optima_of(entry.recipe, len(entry.box))
    return np.array(entry.optima, dtype=float)


def problem(function: str) -> Problem:
    """`x_opt` is one of its global optima, and `f_opt` the organisers' figure."""
    name = choose("function", function, SUITE)
    entry, data = SUITE[name], np.empty((0, 0))
    if entry.recipe:
        data = niching_compositions.data_of(entry.recipe, len(entry.box))
    bounds, x_opt = np.array(entry.box, dtype=float), global_optima(name)[0].copy()
    return Problem(f"niching/{name}", bounds, x_opt, entry.f_opt, entry.formula, data)


def count_optima(name: str, points: Floats, values: Floats) -> list[int]:
    """The organisers' count of the global optima among a run's points, at each accuracy."""
    entry, kept = SUITE[name], np.zeros(len(points), dtype=bool)
    gaps = np.abs(values - entry.f_opt)
    for row in np.argsort(values, kind="stable"):
        if values[row] - entry.f_opt > ACCURACIES[0]:  # neither it nor those after it can count
            break
        kept[row] = (np.sqrt(((points[kept] - points[row]) ** 2).sum(axis=1)) > entry.radius).all()
    most = len(global_optima(name))
    return [min(int((kept & (gaps <= accuracy)).sum()), most) for accuracy in ACCURACIES]
