"""Gray-coded bit strings. A string is one integer per variable, most significant bit first."""

from typing import Annotated, NamedTuple

import numpy as np
from pydantic import Field

from evoreplica.core.arrays import Floats, Ints
from evoreplica.core.jit import inlined
from evoreplica.core.random import Rng, gap_to_next, integer, integer_except

Bits = Annotated[int, Field(ge=1, le=52)]  # a double resolves no more


class Grid(NamedTuple):
    """Index k of variable j stands for origin[j] + (offset[j] + k) * step[j]."""

    bits: int
    origin: Floats
    step: Floats
    offset: Ints
    upper: Floats  # of the whole domain, which rounding must not cross


def grid_over(lower: Floats, upper: Floats, bits: int) -> Grid:
    offset = np.zeros(len(lower), dtype=np.int64)
    return Grid(bits, lower.copy(), (upper - lower) / (2**bits - 1), offset, upper)


@inlined
def to_gray(index: int) -> int:
    return index ^ (index >> 1)


@inlined
def from_gray(code: int) -> int:
    code ^= code >> 32
    code ^= code >> 16
    code ^= code >> 8
    code ^= code >> 4
    code ^= code >> 2
    return code ^ (code >> 1)


@inlined
def value_at(grid: Grid, j: int, index: int) -> float:
    return min(grid.origin[j] + (grid.offset[j] + index) * grid.step[j], grid.upper[j])


@inlined
def decode(string: Ints, grid: Grid, x: Floats) -> None:
    for j in range(len(string)):
        x[j] = value_at(grid, j, from_gray(string[j]))


@inlined
def encode(x: Floats, grid: Grid, string: Ints) -> None:
    """The string of the nearest grid point."""
    for j in range(len(string)):
        steps = (x[j] - grid.origin[j]) / grid.step[j] if grid.step[j] > 0.0 else 0.0
        index = int(np.rint(steps)) - grid.offset[j]
        string[j] = to_gray(min(max(index, 0), (1 << grid.bits) - 1))


@inlined
def randomise(string: Ints, bits: int, rng: Rng) -> None:
    for j in range(len(string)):
        string[j] = integer(rng, 1 << bits)


@inlined
def _count_ones(word: int) -> int:
    word -= (word >> 1) & 0x5555555555555555
    word = (word & 0x3333333333333333) + ((word >> 2) & 0x3333333333333333)
    return (((word + (word >> 4)) & 0x0F0F0F0F0F0F0F0F) * 0x0101010101010101) >> 56


@inlined
def hamming(a: Ints, b: Ints) -> int:
    distance = 0
    for j in range(len(a)):
        distance += _count_ones(a[j] ^ b[j])
    return distance


@inlined
def same(a: Ints, b: Ints) -> bool:
    differences = 0
    for j in range(len(a)):
        differences |= a[j] ^ b[j]
    return differences == 0


@inlined
def cross_two_point(a: Ints, b: Ints, bits: int, rng: Rng) -> None:
    """Swap the bits between two distinct cuts from 0 .. L."""
    places = len(a) * bits + 1
    first = integer(rng, places)
    second = integer_except(rng, places, first)
    for j in range(len(a)):
        after_first = (1 << min(max((j + 1) * bits - first, 0), bits)) - 1
        after_second = (1 << min(max((j + 1) * bits - second, 0), bits)) - 1
        swapped = (a[j] ^ b[j]) & (after_first ^ after_second)
        a[j] ^= swapped
        b[j] ^= swapped


@inlined
def flip_bits(string: Ints, bits: int, scale: float, rng: Rng) -> None:
    """Flip each bit independently, by leaping over geometrically distributed gaps."""
    length, position = len(string) * bits, 0
    while True:
        gap = gap_to_next(rng, scale)
        if not gap < length - position:
            return
        position += int(gap)
        string[position // bits] ^= 1 << (position % bits)
        position += 1
