"""The CEC 2015 suite in plain NumPy, one point per row: the peer of the benchmark and the tests."""

import numpy as np
from numpy import cos, pi, sin, sqrt

from evoreplica.problems import cec2015_bases as b
from evoreplica.problems.cec2015 import COMPONENTS


def indices(z):
    return np.arange(1, z.shape[1] + 1)


def schwefel(z):
    u, n = z + 420.9687462275036, z.shape[1]
    r = 500 - np.abs(u) % 500
    outside = np.sign(u) * r * sin(sqrt(r)) - (np.abs(u) - 500) ** 2 / (1e4 * n)
    return 418.9828872724338 * n - np.where(abs(u) <= 500, u * sin(sqrt(abs(u))), outside).sum(1)


def weierstrass(z):
    j = np.arange(21)
    waves = cos(2 * pi * 3.0**j * (z[..., None] + 0.5)) - cos(pi * 3.0**j)
    return (0.5**j * waves).sum((1, 2))


def valleys(z):
    u = z + 1
    return 100 * (u**2 - np.roll(u, -1, axis=1)) ** 2 + (u - 1) ** 2


def scaffer(z):
    t = z**2 + np.roll(z, -1, axis=1) ** 2
    return (0.5 + (sin(sqrt(t)) ** 2 - 0.5) / (1 + 0.001 * t) ** 2).sum(1)


def katsuura(z):
    n, powers = z.shape[1], 2.0 ** np.arange(1, 33)
    scaled = z[..., None] * powers
    roughness = (np.abs(scaled - np.floor(scaled + 0.5)) / powers).sum(2)
    return 10 / n**2 * (((1 + indices(z) * roughness) ** (10 / n**1.2)).prod(1) - 1)


def cat_or_bat(z, is_cat):
    n, Q, L = z.shape[1], ((z - 1) ** 2).sum(1), (z - 1).sum(1)
    return (abs(Q - n) ** 0.25 if is_cat else abs(Q**2 - L**2) ** 0.5) + (Q / 2 + L) / n + 0.5


def ackley(z):
    funnel = 20 * np.exp(-0.2 * sqrt((z**2).mean(1)))
    return np.e + 20 - funnel - np.exp(cos(2 * pi * z).mean(1))


BASES = {
    b.ELLIPTIC: (1, lambda z: z**2 @ 1e6 ** ((indices(z) - 1) / (z.shape[1] - 1))),
    b.CIGAR: (1, lambda z: z[:, 0] ** 2 + 1e6 * (z[:, 1:] ** 2).sum(1)),
    b.ACKLEY: (1, ackley),
    b.RASTRIGIN: (0.0512, lambda z: (z**2 - 10 * cos(2 * pi * z) + 10).sum(1)),
    b.SCHWEFEL: (10, schwefel),
    b.WEIERSTRASS: (0.005, weierstrass),
    b.GRIEWANK: (6, lambda z: 1 + (z**2).sum(1) / 4000 - cos(z / sqrt(indices(z))).prod(1)),
    b.ROSENBROCK: (0.02048, lambda z: valleys(z)[:, :-1].sum(1)),
    b.GRIEWANK_ROSENBROCK: (0.05, lambda z: ((q := valleys(z)) ** 2 / 4000 - cos(q) + 1).sum(1)),
    b.SCAFFER: (1, scaffer),
    b.KATSUURA: (0.05, katsuura),
    b.HAPPY_CAT: (0.05, lambda z: cat_or_bat(z, True)),
    b.HGBAT: (0.05, lambda z: cat_or_bat(z, False)),
}


def component(kind, z):
    if kind in BASES:
        scale, function = BASES[kind]
        return function(scale * z)
    kinds, sizes = zip(*(block for block in b.HYBRIDS[kind - b.HYBRID_1] if block[1]), strict=True)
    return sum(map(component, kinds, np.split(z, np.cumsum(sizes)[:-1], axis=1)))


def plain_function(number, placements):
    def function(x):
        values, weights = [], []
        for place, (part, placed) in enumerate(zip(COMPONENTS[number], placements, strict=True)):
            offset = x - placed.shift
            z = offset if (number, place) == (9, 0) else offset @ placed.matrix.T
            values.append(part.height * component(part.kind, z) + placed.bias)
            d = (offset**2).sum(1)
            weights.append(np.exp(-d / (20 * part.sigma**2)) / sqrt(d) if number > 8 else d * 0 + 1)
        return np.average(values, axis=0, weights=weights) + 100 * number

    return function
