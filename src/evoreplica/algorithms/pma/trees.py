"""Expression trees of depth 4 at most, with the operators of GPTIPS 2 (Searson).

A tree is an array of 15 nodes in heap order: node i has the children 2i + 1 and 2i + 2.
"""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from evoreplica.core.arrays import Floats
from evoreplica.core.jit import inlined, kernel
from evoreplica.core.random import Rng, between, integer, normal, uniform

EMPTY, CONSTANT, INPUT, PLUS, MINUS, TIMES, DIVIDE = range(7)
DEPTH, NODES = 4, 15
_LEVEL = (1, 2, 2, 3, 3, 3, 3, 4, 4, 4, 4, 4, 4, 4, 4)
_NODE = np.dtype([("kind", np.int32), ("column", np.int32), ("constant", np.float64)], align=True)
_CONSTANT_SHARE = 0.9  # of the leaves (Table 2)
_ATTEMPTS = 10  # at a variation that keeps within the depth

Trees = NDArray[Any]


def new_trees(*shape: int) -> Trees:
    return np.zeros((*shape, NODES), dtype=_NODE)


@inlined
def make_constant(tree: Trees, value: float) -> None:
    for node in range(NODES):
        tree[node].kind = EMPTY
    tree[0].kind, tree[0].constant = CONSTANT, value


@kernel
def grow(tree: Trees, depth: int, full: bool, columns: int, rng: Rng) -> None:
    for node in range(NODES):
        entry = tree[node]
        if node > 0 and tree[(node - 1) // 2].kind < PLUS:
            entry.kind = EMPTY
        elif _LEVEL[node] < depth and (full or node == 0 or uniform(rng) < 0.5):
            entry.kind = PLUS + integer(rng, 4)
        elif uniform(rng) < _CONSTANT_SHARE:
            entry.kind, entry.constant = CONSTANT, np.rint(between(rng, -1e4, 1e4)) / 1e4
        else:
            entry.kind, entry.column = INPUT, integer(rng, columns)


@inlined
def output(tree: Trees, inputs: Floats, values: Floats) -> float:
    """`values` is scratch. Division by 0 gives 0."""
    for node in range(0 if tree[0].kind < PLUS else NODES - 1, -1, -1):
        kind = tree[node].kind
        if kind == CONSTANT:
            values[node] = tree[node].constant
        elif kind == INPUT:
            values[node] = inputs[tree[node].column]
        elif kind != EMPTY:
            a, b = values[2 * node + 1], values[2 * node + 2]
            if kind == DIVIDE:
                values[node] = a / b if b != 0.0 else 0.0
            else:
                values[node] = a + b if kind == PLUS else a - b if kind == MINUS else a * b
    return values[0]


@inlined
def complexity(tree: Trees) -> int:
    """The sum of all subtrees' sizes, which is that of all nodes' levels."""
    total = 0
    for node in range(NODES):
        total += _LEVEL[node] * (tree[node].kind != EMPTY)
    return total


@kernel
def pick_node(tree: Trees, lowest: int, highest: int, rng: Rng) -> int:
    """Uniform among the nodes of the kinds lowest .. highest, or -1 if there are none."""
    count = 0
    for node in range(NODES):
        count += lowest <= tree[node].kind <= highest
    wanted = integer(rng, count)
    for node in range(NODES):
        wanted -= lowest <= tree[node].kind <= highest
        if wanted < 0:
            return node
    return -1


@inlined
def _first_descendant(node: int, generations: int) -> int:
    return ((node + 1) << generations) - 1


@kernel
def _fits(source: Trees, root: int, place: int) -> bool:
    """Whether the subtree at `root` stays within the depth when put at `place`."""
    too_deep = DEPTH - _LEVEL[place] + 1
    first = _first_descendant(root, too_deep)
    for node in range(first, min(first + (1 << too_deep), NODES)):
        if source[node].kind != EMPTY:
            return False
    return True


@kernel
def graft(source: Trees, root: int, target: Trees, place: int) -> None:
    for below in range(DEPTH - _LEVEL[place] + 1):
        start, end = _first_descendant(root, below), _first_descendant(place, below)
        for offset in range(1 << below):
            if start < NODES:
                target[end + offset] = source[start + offset]
            else:
                target[end + offset].kind = EMPTY


@kernel
def swap_subtrees(a: Trees, b: Trees, spare: Trees, rng: Rng) -> None:
    """Low-level crossover."""
    for _ in range(_ATTEMPTS):
        i, j = pick_node(a, CONSTANT, DIVIDE, rng), pick_node(b, CONSTANT, DIVIDE, rng)
        if _fits(a, i, j) and _fits(b, j, i):
            graft(a, i, spare, 0)
            graft(b, j, a, i)
            graft(spare, 0, b, j)
            return


@kernel
def mutate(tree: Trees, columns: int, spare: Trees, rng: Rng) -> None:
    """5% switch an input, 5% perturb a constant; the rest, or without such a leaf, regrow."""
    draw = uniform(rng)
    kind = INPUT if draw < 0.05 else CONSTANT
    leaf = pick_node(tree, kind, kind, rng) if draw < 0.1 else -1
    if leaf >= 0 and kind == INPUT:
        tree[leaf].column = integer(rng, columns)
    elif leaf >= 0:
        tree[leaf].constant = normal(rng, tree[leaf].constant, 0.1)
    else:
        for _ in range(_ATTEMPTS):
            place, depth = pick_node(tree, CONSTANT, DIVIDE, rng), 1 + integer(rng, DEPTH)
            if _LEVEL[place] + depth - 1 <= DEPTH:
                grow(spare, depth, True, columns, rng)
                graft(spare, 0, tree, place)
                return


@inlined
def wrap(value: float, lower: float, upper: float) -> float:
    """Eq. 2: the box repeats in all directions. What is not finite goes to its centre."""
    if lower <= value <= upper:
        return value
    boxes = (value - lower) / (upper - lower)
    fraction = boxes - np.floor(boxes) if math.isfinite(boxes) else 0.5
    return min(lower + fraction * (upper - lower), upper)


@inlined
def stretch(value: float, lower: float, upper: float) -> float:
    """Eq. 1. The paper does not say what becomes of an output outside [0, 1]; we clip it."""
    fraction = 0.5 if math.isnan(value) else min(max(value, 0.0), 1.0)
    return min(lower + fraction * (upper - lower), upper)


def expression(tree: Trees, node: int = 0) -> str:
    """In the inputs p1 .. pm, with `div` for the protected division."""
    kind, column, constant = tree[node].item()
    if kind < PLUS:
        return repr(constant) if kind == CONSTANT else f"p{column + 1}"
    a, b = expression(tree, 2 * node + 1), expression(tree, 2 * node + 2)
    return f"div({a}, {b})" if kind == DIVIDE else f"({a} {'+-*'[kind - PLUS]} {b})"
