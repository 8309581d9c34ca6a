"""Multi-gene individuals: from their trees to points (Algorithm 2), and their breeding (3)."""

from typing import NamedTuple

import numpy as np

from evoreplica.algorithms.pma import trees
from evoreplica.algorithms.pma.trees import DEPTH, NODES, Trees, new_trees
from evoreplica.core.arrays import Floats, Ints, copy, flattened
from evoreplica.core.evaluator import Evaluator, evaluate
from evoreplica.core.interruptible import give_way
from evoreplica.core.jit import inlined, kernel
from evoreplica.core.random import Rng, integer, uniform
from evoreplica.core.settings import Choice


class Mapping(Choice):
    PERIODIC = 0  # Eq. 2
    LINEAR = 1  # Eq. 1


class Individuals(NamedTuple):
    genes: Trees  # individual, tree, node; with one spare individual at the end
    x: Floats
    values: Floats
    complexity: Ints


class Mapper(NamedTuple):
    inputs: Floats  # the matrix of initial parameter values, a row per parameter
    tree_of: Ints  # for each parameter
    mapping: Mapping
    node_values: Floats
    spare_tree: Trees


class Rates(NamedTuple):
    mutation: float
    reproduction: float
    high_level: float  # share of the crossovers
    tournament: int


def new_individuals(size: int, k: int, dim: int) -> Individuals:
    complexity = np.zeros(size + 1, dtype=np.int64)
    return Individuals(new_trees(size + 1, k), np.zeros((size, dim)), np.zeros(size), complexity)


def split_parameters(dim: int, k: int) -> Ints:
    """Algorithm 2: consecutive parameters share a tree, and the first trees take the remainder."""
    return np.repeat(np.arange(k), dim // k + (np.arange(k) < dim % k))


@kernel
def express(group: Individuals, first: int, mapper: Mapper, evaluator: Evaluator, rng: Rng) -> None:
    """Map the individuals from `first` on to their points, and evaluate those."""
    lower, upper = evaluator.objective.lower, evaluator.objective.upper
    for i in range(first, len(group.values)):
        give_way(len(lower) * DEPTH)
        for j in range(len(lower)):
            tree = group.genes[i, mapper.tree_of[j]]
            out = trees.output(tree, mapper.inputs[j], mapper.node_values)
            if mapper.mapping == Mapping.PERIODIC:
                group.x[i, j] = trees.wrap(out, lower[j], upper[j])
            else:
                group.x[i, j] = trees.stretch(out, lower[j], upper[j])
        group.complexity[i] = 0
        for tree in group.genes[i]:
            group.complexity[i] += trees.complexity(tree)
    evaluate(evaluator, group.x[first:], group.values[first:], rng)


@kernel
def write_back(group: Individuals, i: int, mapping: Mapping, lower: Floats, upper: Floats) -> None:
    """Turn each tree into the constant that maps to its refined parameter."""
    for j in range(len(lower)):
        out = group.x[i, j]
        if mapping == Mapping.LINEAR and upper[j] > lower[j]:
            out = (out - lower[j]) / (upper[j] - lower[j])
        trees.make_constant(group.genes[i, j], out)
    group.complexity[i] = len(lower)


@kernel
def ramp_half_and_half(group: Individuals, columns: int, rng: Rng) -> None:
    for i in range(len(group.values)):
        give_way(group.genes.shape[1] * DEPTH)
        for tree in group.genes[i]:
            trees.grow(tree, 1 + integer(rng, DEPTH), uniform(rng) < 0.5, columns, rng)


@inlined
def is_better(group: Individuals, a: int, b: int) -> bool:
    """Lexicographic pressure: of two equally fit individuals, the simpler is the better."""
    if group.values[a] != group.values[b]:
        return group.values[a] < group.values[b]
    return group.complexity[a] < group.complexity[b]


@kernel
def _tournament(group: Individuals, entrants: Ints, size: int, rng: Rng) -> int:
    winner = entrants[integer(rng, len(entrants))]
    for _ in range(size - 1):
        rival = entrants[integer(rng, len(entrants))]
        winner = rival if is_better(group, rival, winner) else winner
    return winner


@kernel
def copy_genes(source: Trees, target: Trees) -> None:
    copy(flattened(source), flattened(target))


@kernel
def copy_individual(source: Individuals, i: int, target: Individuals, place: int) -> None:
    copy_genes(source.genes[i], target.genes[place])
    copy(source.x[i], target.x[place])
    target.values[place], target.complexity[place] = source.values[i], source.complexity[i]


@kernel
def swap_genes(a: Trees, b: Trees, spare: Trees, rng: Rng) -> None:
    """High-level crossover: each position with chance 1/2, and at least one."""
    swapped = 0
    while swapped == 0:
        for position in range(len(a)):
            if uniform(rng) < 0.5:
                swapped += 1
                for node in range(NODES):
                    spare[0] = a[position, node]
                    a[position, node] = b[position, node]
                    b[position, node] = spare[0]


@kernel
def apply_operators(
    old: Individuals, parents: Ints, new: Individuals, rates: Rates, mapper: Mapper, rng: Rng
) -> int:
    """Algorithm 3, on `parents` listed best first.

    The elite and the plain copies keep their values and go to the front; returns their number.
    The others fill `new` from the back.
    """
    k, columns, spare = old.genes.shape[1], mapper.inputs.shape[1], mapper.spare_tree
    copy_individual(old, parents[0], new, 0)
    copies, last = 1, len(new.values) - 1
    while last >= copies:
        parent, flip = _tournament(old, parents, rates.tournament, rng), uniform(rng)
        if rates.mutation <= flip < rates.mutation + rates.reproduction:
            copy_individual(old, parent, new, copies)
            copies += 1
            continue
        first = new.genes[last]
        copy_genes(old.genes[parent], first)
        last -= 1
        if flip < rates.mutation:
            trees.mutate(first[integer(rng, k)], columns, spare, rng)
            continue
        second = new.genes[last if last >= copies else -1]
        copy_genes(old.genes[_tournament(old, parents, rates.tournament, rng)], second)
        last -= 1
        if k > 1 and uniform(rng) < rates.high_level:
            swap_genes(first, second, spare, rng)
        else:
            trees.swap_subtrees(first[integer(rng, k)], second[integer(rng, k)], spare, rng)
    return copies
