"""The six functions of the forking GA paper. The two that it maximises are negated here."""

import math
from typing import NamedTuple

import numpy as np

from evoreplica.core.arrays import Floats, flattened
from evoreplica.core.jit import inlined, kernel
from evoreplica.core.objective import Formula
from evoreplica.core.problem import Problem, cube
from evoreplica.core.settings import choose
from evoreplica.core.vector_math import LN_2, cos_2pi, exp, power, sin, sin_pi, sin_pi_squared
from evoreplica.problems import classic

FM_TARGET = (1.0, 5.0, -1.5, 4.8, 2.0, 4.9)


@inlined
def sine_envelope(q: float) -> float:
    """Schaffer's function of a squared radius."""
    return 0.5 + (sin(math.sqrt(q)) ** 2 - 0.5) / (1.0 + 0.001 * q) ** 2


@kernel
def schaffer_f6(x: Floats, out: Floats, data: Floats, work: Floats) -> None:
    """Eq. 1"""
    for k in range(len(out)):
        out[k] = sine_envelope(x[0, k] ** 2 + x[1, k] ** 2)


@kernel
def schaffer_f7(x: Floats, out: Floats, data: Floats, work: Floats) -> None:
    """Eq. 2"""
    for k in range(len(out)):
        q = x[0, k] ** 2 + x[1, k] ** 2
        out[k] = math.sqrt(math.sqrt(q)) * (1.0 + sin(50.0 * power(q, 0.1)) ** 2)


@inlined
def _modulate(phase: Floats, amplitude: float, frequency: float, wave: Floats) -> None:
    """wave(t) <- amplitude sin(frequency t theta + wave(t)), with phase(t) = t theta / pi."""
    for t in range(len(phase)):
        wave[t] = amplitude * sin_pi(frequency * phase[t] + wave[t] * (1.0 / math.pi))


@kernel
def fm_sound(x: Floats, out: Floats, data: Floats, work: Floats) -> None:
    """Eqs. 3-5. The rows of `data` are the phases and the target sound; both are 0 at t = 0."""
    phase, target, waves = data[0], data[1], flattened(work)
    stride = min(len(phase), len(waves))
    for k in range(len(out)):
        for start in range(0, len(phase), stride):  # one pass, unless the batch is tiny
            part = phase[start : start + stride]
            wave = waves[: len(part)]
            wave.fill(0.0)
            for level in (4, 2, 0):
                _modulate(part, x[level, k], x[level + 1, k], wave)
            total, wanted = out[k], target[start:]
            for t in range(len(part)):
                total += (wave[t] - wanted[t]) ** 2
            out[k] = total


@inlined
def _peaks(x: Floats, out: Floats, ripple_height: float, work: Floats) -> None:
    envelope = work[0]
    for j in range(len(x)):
        for k in range(len(out)):
            envelope[k] = exp(-2.0 * LN_2 * ((x[j, k] - 0.1) / 0.8) ** 2)
        for k in range(len(out)):
            ripple = ripple_height * 0.5 * (1.0 + cos_2pi(500.0 * x[j, k]))
            out[k] -= envelope[k] * (sin_pi_squared(5.0 * x[j, k]) ** 3 + ripple)


@kernel
def ripple(x: Floats, out: Floats, data: Floats, work: Floats) -> None:
    """Eq. 7"""
    _peaks(x, out, 0.1, work)


@kernel
def non_ripple(x: Floats, out: Floats, data: Floats, work: Floats) -> None:
    """Eq. 8"""
    _peaks(x, out, 0.0, work)


def _fm_data() -> Floats:
    phase, wave = np.arange(1, 101) * 0.02, np.zeros(100)
    for level in (4, 2, 0):
        _modulate(phase, FM_TARGET[level], FM_TARGET[level + 1], wave)  # type: ignore[arg-type]
    return np.array([phase, wave])


class Entry(NamedTuple):
    formula: Formula
    lower: float
    upper: float
    x_opt: tuple[float, ...]
    f_opt: float = 0.0
    # The optimum counts as found at this value, or within this radius of x_opt on every axis.
    found_value: float = np.inf
    found_radius: float = np.inf

    @property
    def bounds(self) -> Floats:
        return cube(self.lower, self.upper, len(self.x_opt))


SUITE = {
    # Zero is off the 22-bit grid, whose four nearest points lie 2.4e-5 away.
    "f6": Entry(schaffer_f6, -100, 100, (0, 0), found_radius=2.5e-5),
    "f7": Entry(schaffer_f7, -100, 100, (0, 0), found_radius=2.5e-5),
    "f_fms": Entry(fm_sound, -6.4, 6.35, FM_TARGET, found_value=1e-9),
    "f_griewank": Entry(classic.griewank, -51.2, 51.1, (0,) * 5, found_value=1e-9),
    "f_non_ripple": Entry(non_ripple, 0, 100, (0.1,) * 5, -5.0, found_radius=1e-4),
    "f_ripple": Entry(ripple, 0, 100, (0.1,) * 5, -5.5, found_radius=1e-4),
}


def problem(function: str) -> Problem:
    name = choose("function", function, SUITE)
    entry = SUITE[name]
    x_opt = np.array(entry.x_opt, float)
    data = _fm_data() if name == "f_fms" else np.empty((0, 0))
    return Problem(f"forking_ga/{name}", entry.bounds, x_opt, entry.f_opt, entry.formula, data)
