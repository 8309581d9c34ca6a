"""One population, parent or child, and the basic evolutionary model that it follows (Section 2)."""

from typing import NamedTuple

import numpy as np

from evoreplica.algorithms.forking import strings
from evoreplica.algorithms.forking.strings import Grid
from evoreplica.core.arrays import Floats, Ints, copy, flattened, sort_indices
from evoreplica.core.evaluator import Evaluator, evaluate
from evoreplica.core.jit import inlined, kernel
from evoreplica.core.random import Rng, gap_scale, shuffle, uniform
from evoreplica.core.vector_math import power

_DRAWS_PER_VACANCY = 200  # then the blocks are taken to cover the space, and it stays vacant
# The value of a row that awaits evaluation. `evaluate` itself never returns NaN.
PENDING = np.nan


class Model(NamedTuple):
    size: int  # N
    alpha: float  # crossover Hamming power
    p_nm: float  # normal mutation
    p_hm: float  # high mutation
    distinct: bool  # selection drops duplicates
    overwrite: bool  # a high mutant replaces its original, rather than joining the offspring


class Blocks(NamedTuple):
    """Hypercubes that a population must stay out of, one per row."""

    lower: Floats
    upper: Floats


class Deme(NamedTuple):
    """Members, best first, and after them the candidates that wait for selection."""

    grid: Grid
    blocks: Blocks
    used: Ints  # one number: the rows in use
    strings: Ints
    x: Floats
    values: Floats


class Workspace(NamedTuple):
    order: Ints
    strings: Ints
    x: Floats
    values: Floats


def new_workspace(rows: int, dim: int) -> Workspace:
    codes = np.zeros((rows, dim), dtype=np.int64)
    return Workspace(np.zeros(rows, dtype=np.int64), codes, np.zeros((rows, dim)), np.zeros(rows))


@inlined
def inside(x: Floats, lower: Floats, upper: Floats) -> bool:
    within = True
    for j in range(len(x)):
        within &= (lower[j] <= x[j]) & (x[j] <= upper[j])
    return within


@inlined
def is_blocked(x: Floats, blocks: Blocks) -> bool:
    blocked = False
    for block in range(len(blocks.lower)):
        blocked |= inside(x, blocks.lower[block], blocks.upper[block])
    return blocked


@inlined
def move_row(deme: Deme, source: int, target: int) -> None:
    for j in range(deme.x.shape[1]):
        deme.strings[target, j], deme.x[target, j] = deme.strings[source, j], deme.x[source, j]
    deme.values[target] = deme.values[source]


@kernel
def evaluate_pending(deme: Deme, work: Workspace, evaluator: Evaluator, rng: Rng) -> None:
    count = 0
    for row in range(deme.used[0]):
        if np.isnan(deme.values[row]):
            work.order[count] = row
            copy(deme.x[row], work.x[count])
            count += 1
    evaluate(evaluator, work.x[:count], work.values, rng)
    for k in range(count):
        deme.values[work.order[k]] = work.values[k]


@inlined
def _already_kept(string: Ints, value: float, work: Workspace, kept: int) -> bool:
    """Equal strings have equal values, so only the last few need a look."""
    while kept > 0 and work.values[kept - 1] == value:
        kept -= 1
        if strings.same(string, work.strings[kept]):
            return True
    return False


@kernel
def keep_best(deme: Deme, size: int, distinct: bool, work: Workspace) -> None:
    """Population elitist selection. The sort is stable, so incumbents win ties."""
    order, kept = work.order[: deme.used[0]], 0
    for row in range(len(order)):
        order[row] = row
    sort_indices(order, deme.values)
    for row in order:
        if kept == size:
            break
        if not (distinct and _already_kept(deme.strings[row], deme.values[row], work, kept)):
            for j in range(deme.x.shape[1]):
                work.strings[kept, j], work.x[kept, j] = deme.strings[row, j], deme.x[row, j]
            work.values[kept] = deme.values[row]
            kept += 1
    copy(flattened(work.strings[:kept]), flattened(deme.strings))
    copy(flattened(work.x[:kept]), flattened(deme.x))
    copy(work.values[:kept], deme.values)
    deme.used[0] = kept


@kernel
def refill(deme: Deme, size: int, work: Workspace, evaluator: Evaluator, rng: Rng) -> None:
    """Fill the vacancies with random strings outside the blocks, and restore the order."""
    failures = 0
    while deme.used[0] < size and failures < _DRAWS_PER_VACANCY:
        row = deme.used[0]
        strings.randomise(deme.strings[row], deme.grid.bits, rng)
        strings.decode(deme.strings[row], deme.grid, deme.x[row])
        if is_blocked(deme.x[row], deme.blocks):
            failures += 1
        else:
            deme.values[row], deme.used[0], failures = PENDING, row + 1, 0
    evaluate_pending(deme, work, evaluator, rng)
    keep_best(deme, size, False, work)


@inlined
def place(deme: Deme, row: int, x: Floats, value: float) -> None:
    """The row becomes the grid point nearest to `x`."""
    strings.encode(x, deme.grid, deme.strings[row])
    strings.decode(deme.strings[row], deme.grid, deme.x[row])
    deme.values[row] = value


@inlined
def admit_start(deme: Deme, evaluator: Evaluator) -> None:
    """To an empty population."""
    if len(evaluator.start) > 0:
        place(deme, 0, evaluator.start, PENDING)
        deme.used[0] = 1


@inlined
def _admit(deme: Deme, row: int, first: int, second: int) -> bool:
    """Make the new string in `row` a candidate, unless it is blocked.

    One that equals either member of its pair inherits that value and costs no trial.
    """
    strings.decode(deme.strings[row], deme.grid, deme.x[row])
    if is_blocked(deme.x[row], deme.blocks):
        return False
    deme.values[row] = PENDING
    for member in (first, second):
        if strings.same(deme.strings[row], deme.strings[member]):
            deme.values[row] = deme.values[member]
    if row > deme.used[0]:
        move_row(deme, row, deme.used[0])
    deme.used[0] += 1
    return True


@inlined
def _crossover_chances(deme: Deme, members: Ints, alpha: float, chances: Floats) -> None:
    """H^alpha of each pair. The powers have a loop of their own, which vectorises."""
    pool, length = deme.strings, deme.grid.bits * deme.strings.shape[1]
    for pair in range(len(chances)):
        chances[pair] = strings.hamming(pool[members[2 * pair]], pool[members[2 * pair + 1]])
    for pair in range(len(chances)):
        chances[pair] = power(chances[pair] / length, alpha)


@kernel
def breed(deme: Deme, model: Model, work: Workspace, rng: Rng) -> None:
    """Fig. 1: crossover with normal mutation, or else high mutation of the worse of the pair."""
    bits, members, pool = deme.grid.bits, work.order[: deme.used[0]], deme.strings
    normal, high = gap_scale(model.p_nm), gap_scale(model.p_hm)
    for row in range(len(members)):
        members[row] = row
    shuffle(members, rng)
    chances = work.values[: len(members) // 2]
    _crossover_chances(deme, members, model.alpha, chances)
    overwritten = 0  # listed over the pairs that are done
    for pair in range(len(chances)):
        a, b = members[2 * pair], members[2 * pair + 1]
        better, worse, new = min(a, b), max(a, b), deme.used[0]
        copy(pool[worse], pool[new])
        if uniform(rng) < chances[pair]:
            copy(pool[better], pool[new + 1])
            strings.cross_two_point(pool[new], pool[new + 1], bits, rng)
            for row in (new, new + 1):
                strings.flip_bits(pool[row], bits, normal, rng)
                _admit(deme, row, better, worse)
        else:
            strings.flip_bits(pool[new], bits, high, rng)
            if _admit(deme, new, better, worse) and model.overwrite:
                members[overwritten] = worse
                overwritten += 1
    _delete_rows(deme, members[:overwritten])


@inlined
def _delete_rows(deme: Deme, rows: Ints) -> None:
    if len(rows) == 0:
        return
    for row in rows:
        deme.strings[row, 0] = -1  # no string has it
    kept = 0
    for row in range(deme.used[0]):
        if deme.strings[row, 0] >= 0:
            move_row(deme, row, kept)
            kept += 1
    deme.used[0] = kept


@kernel
def run_generation(
    deme: Deme, model: Model, work: Workspace, evaluator: Evaluator, rng: Rng
) -> None:
    breed(deme, model, work, rng)
    evaluate_pending(deme, work, evaluator, rng)
    keep_best(deme, model.size, model.distinct, work)
    if deme.used[0] < model.size:
        refill(deme, model.size, work, evaluator, rng)
