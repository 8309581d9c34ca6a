"""Random streams: xoshiro256++ (Blackman and Vigna, 2021), inlined into the kernels."""

import hashlib
import json
import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from evoreplica.core.arrays import Floats, Words
from evoreplica.core.jit import inlined, kernel
from evoreplica.core.vector_math import cos_2pi, log, log1p, tan_pi

Rng = Words


def stream(*identity: object) -> Rng:
    """The stream of one run. It depends on `identity` alone, such as (experiment, cell, seed)."""
    digest = hashlib.sha256(json.dumps(identity, sort_keys=True).encode()).digest()
    return np.frombuffer(digest, dtype="<u8").astype(np.uint64)


@inlined
def _rotate(word: Any, places: int) -> Any:
    return (word << np.uint64(places)) | (word >> np.uint64(64 - places))


@inlined
def advance(s0: Any, s1: Any, s2: Any, s3: Any) -> tuple[Any, Any, Any, Any, Any]:
    """The output word, then the next state. The words may be lanes."""
    word = _rotate(s0 + s3, 23) + s0
    s2, s3 = s2 ^ s0, s3 ^ s1
    return word, s0 ^ s3, s1 ^ s2, s2 ^ (s1 << np.uint64(17)), _rotate(s3, 45)


@inlined
def next_word(rng: Rng) -> np.uint64:
    word, rng[0], rng[1], rng[2], rng[3] = advance(rng[0], rng[1], rng[2], rng[3])
    return word


@kernel
def fill_words(words: Words, rng: Rng) -> None:
    """The same words as repeated `next_word`, with the state held in registers."""
    s0, s1, s2, s3 = rng[0], rng[1], rng[2], rng[3]
    for k in range(len(words)):
        words[k], s0, s1, s2, s3 = advance(s0, s1, s2, s3)
    rng[0], rng[1], rng[2], rng[3] = s0, s1, s2, s3


@inlined
def uniform(rng: Rng) -> float:
    """Uniform on [0, 1)."""
    return float(np.int64(next_word(rng) >> np.uint64(11))) * 2.0**-53


@inlined
def between(rng: Rng, lower: float, upper: float) -> float:
    """Uniform on [lower, upper]; rounding never carries it outside."""
    return min(lower + (upper - lower) * uniform(rng), upper)


@inlined
def integer(rng: Rng, count: int) -> int:
    """Uniform on 0 .. count - 1."""
    return int(uniform(rng) * count)


@inlined
def integer_except(rng: Rng, count: int, a: int, b: int = -1, c: int = -1) -> int:
    """Uniform on 0 .. count - 1 without a, b and c."""
    while True:
        drawn = integer(rng, count)
        if drawn != a and drawn != b and drawn != c:
            return drawn


@inlined
def _box_muller(u: float, v: float) -> float:
    return math.sqrt(-2.0 * log(1.0 - u)) * cos_2pi(v)


@inlined
def normal(rng: Rng, mean: float, deviation: float) -> float:
    return mean + deviation * _box_muller(uniform(rng), uniform(rng))


@kernel
def fill_normal(values: Floats, scratch: Floats, rng: Rng) -> None:
    """The same standard normal values as repeated `normal`, several times as fast."""
    for k in range(len(values)):
        values[k], scratch[k] = uniform(rng), uniform(rng)
    for k in range(len(values)):
        values[k] = _box_muller(values[k], scratch[k])


@inlined
def cauchy(rng: Rng, location: float, scale: float) -> float:
    return location + scale * tan_pi(uniform(rng) - 0.5)


@inlined
def gap_scale(rate: float) -> float:
    """What `gap_to_next` needs to know of a rate."""
    return -1.0 / log1p(-rate) if rate > 0.0 else math.inf


@inlined
def gap_to_next(rng: Rng, scale: float) -> float:
    """Its whole part is the number of failures before a success. At rate 0 it is inf or NaN."""
    return -scale * log(1.0 - uniform(rng))


@inlined
def shuffle(items: NDArray[Any], rng: Rng) -> None:
    for last in range(len(items) - 1, 0, -1):
        other = integer(rng, last + 1)
        items[last], items[other] = items[other], items[last]


@kernel
def scatter(points: Floats, lower: Floats, upper: Floats, rng: Rng) -> None:
    """Fill each row with a uniform point of the box."""
    for i in range(points.shape[0]):
        for j in range(points.shape[1]):
            points[i, j] = between(rng, lower[j], upper[j])
