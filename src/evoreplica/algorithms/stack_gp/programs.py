"""Stack programs and their genetic operators.

The stack starts as x1 .. xD with xD on top, and the result is the final top. Subtraction and
division take the top first. A program is a record of its length and genes.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from evoreplica.core.arrays import Record
from evoreplica.core.jit import inlined, kernel
from evoreplica.core.random import Rng, integer, uniform

ADD, SUBTRACT, MULTIPLY, DIVIDE, DUP, SWAP, PUSH = range(7)
SYMBOLS = ("+", "-", "*", "/", "DUP", "SWAP")
LONGEST = 50
ZERO_DIVISION_VALUE = 1e6  # of the whole program, at a point where any divisor is 0

Program = Record
Programs = NDArray[np.void]
_LAYOUT = [("length", int), ("operations", int, LONGEST), ("constants", float, LONGEST)]


def new_programs(count: int) -> Programs:
    return np.zeros(count, dtype=np.dtype(_LAYOUT, align=True))


class GenePool(NamedTuple):
    constant_limit: int  # constants are whole numbers up to this size,
    fine_constants: bool  # or also tenths and hundredths


@inlined
def _draw_constant(pool: GenePool, rng: Rng) -> float:
    kind = uniform(rng) if pool.fine_constants else 0.0
    if kind < 0.33:
        return float(integer(rng, 2 * pool.constant_limit + 1) - pool.constant_limit)
    return np.rint(10.0 * uniform(rng)) / (10.0 if kind < 0.66 else 100.0)


@inlined
def _draw_gene(program: Program, place: int, pool: GenePool, rng: Rng) -> None:
    operation = min(integer(rng, 2 * PUSH), PUSH)  # a constant half of the time
    program.operations[place] = operation
    program.constants[place] = _draw_constant(pool, rng) if operation == PUSH else 0.0


@kernel
def randomise(program: Program, length: int, pool: GenePool, rng: Rng) -> None:
    program.length = length
    for place in range(length):
        _draw_gene(program, place, pool, rng)


@inlined
def _append(source: Program, start: int, end: int, target: Program) -> None:
    length = target.length
    for place in range(start, min(end, start + LONGEST - length)):
        target.operations[length] = source.operations[place]
        target.constants[length] = source.constants[place]
        length += 1
    target.length = length


@kernel
def copy_program(source: Program, target: Program) -> None:
    target.length = 0
    _append(source, 0, source.length, target)


@kernel
def mutate(parent: Program, child: Program, rate: float, pool: GenePool, rng: Rng) -> None:
    copy_program(parent, child)
    for place in range(child.length):
        if uniform(rng) < rate:
            _draw_gene(child, place, pool, rng)


@inlined
def _draw_segment(program: Program, rng: Rng) -> tuple[int, int]:
    start = integer(rng, program.length)
    return start, start + integer(rng, program.length - start)


@kernel
def cross(a: Program, b: Program, first: Program, second: Program, rng: Rng) -> None:
    """Two-point crossover, with each parent's points drawn on their own."""
    (a_start, a_end), (b_start, b_end) = _draw_segment(a, rng), _draw_segment(b, rng)
    first.length = second.length = 0
    _append(a, 0, a_start, first)
    _append(b, b_start, b_end, first)
    _append(a, a_end, a.length, first)
    _append(b, 0, b_start, second)
    _append(a, a_start, a_end, second)
    _append(b, b_end, b.length, second)


@kernel
def equal(a: Program, b: Program) -> bool:
    if a.length != b.length:
        return False
    for place in range(a.length):
        if a.operations[place] != b.operations[place] or a.constants[place] != b.constants[place]:
            return False
    return True
