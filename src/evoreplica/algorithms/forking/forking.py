"""Population forking (Sections 3 and 5): a parent explores outside its children's hypercubes.

All populations live in one set of arrays. Slot 0 is the parent's; the children take the others in
turn, so that a new one replaces the oldest.
"""

from typing import NamedTuple

import numpy as np

from evoreplica.algorithms.forking import strings
from evoreplica.algorithms.forking.deme import (
    PENDING,
    Blocks,
    Deme,
    Model,
    Workspace,
    admit_start,
    inside,
    is_blocked,
    move_row,
    place,
    refill,
    run_generation,
)
from evoreplica.algorithms.forking.strings import Grid
from evoreplica.core.arrays import Floats, Ints, Record
from evoreplica.core.evaluator import Evaluator, running
from evoreplica.core.jit import inlined, kernel
from evoreplica.core.random import Rng

PATIENCE = 1000  # generations without a trial, after which no new string is thought possible


class Forking(NamedTuple):
    k_p: int  # most children at a time; 0 gives the n-fGA
    k_h: int  # generations without improvement before a fork
    k_r: float  # share of the parent that must lie in the hypercube
    parent_turns: int  # the PC ratio
    child_turns: int
    moving_window: bool
    variable_resolution: bool
    fork_around_best: bool = False  # as in Section 3.2, rather than the best outside all blocks
    inherits: bool = False  # a child starts with the parent's members in its window
    blocks_offspring: bool = True  # else the blocks are cleared only at a fork


class Family(NamedTuple):
    """The first axis of every array is the slot. One more slot than is used serves for trying."""

    bits: Ints
    origin: Floats
    step: Floats
    offset: Ints
    hypercubes: Blocks
    centre_value: Floats  # of the point that the hypercube was laid around
    used: Ints
    strings: Ints
    x: Floats
    values: Floats
    domain_upper: Floats
    work: Workspace
    clock: Record  # generations, forks, children, stagnant, followed, idle, found_in_child


@inlined
def deme_in(family: Family, slot: int) -> Deme:
    grid = Grid(
        family.bits[slot],
        family.origin[slot],
        family.step[slot],
        family.offset[slot],
        family.domain_upper,
    )
    end = 1 + family.clock.children if slot == 0 else 1
    blocks = Blocks(family.hypercubes.lower[1:end], family.hypercubes.upper[1:end])
    members = family.strings[slot], family.x[slot], family.values[slot]
    return Deme(grid, blocks, family.used[slot], members[0], members[1], members[2])


@kernel
def centre_window(family: Family, slot: int, centre: Floats, variable_resolution: bool) -> None:
    """Lay the slot's grid and hypercube around `centre` (Section 3.3), inside the domain."""
    parent, grid = deme_in(family, 0).grid, deme_in(family, slot).grid
    last = (1 << grid.bits) - 1
    strings.encode(centre, parent, grid.offset)
    for j in range(len(centre)):
        if variable_resolution:
            width, grid.offset[j] = grid.step[j] * last, 0
            grid.origin[j] = max(
                min(centre[j] - width / 2, grid.upper[j] - width), parent.origin[j]
            )
        else:
            first = strings.from_gray(grid.offset[j]) - last // 2
            grid.offset[j] = min(max(first, 0), (1 << parent.bits) - 1 - last)
        family.hypercubes.lower[slot, j] = strings.value_at(grid, j, 0)
        family.hypercubes.upper[slot, j] = strings.value_at(grid, j, last)


@kernel
def enforce_blocks(family: Family, size: int, evaluator: Evaluator, rng: Rng) -> None:
    """Blocking mode: of the parent's members inside a hypercube, only its best may stay."""
    parent, kept = deme_in(family, 0), 1
    for row in range(1, parent.used[0]):
        if not is_blocked(parent.x[row], parent.blocks):
            move_row(parent, row, kept)
            kept += 1
    parent.used[0] = kept
    refill(parent, size, family.work, evaluator, rng)


@kernel
def member_to_fork_around(family: Family, forking: Forking, size: int) -> int:
    """The member that the parent follows, if Section 3.2's conditions hold; or -1."""
    parent, clock, row = deme_in(family, 0), family.clock, 0
    passes_over = not forking.fork_around_best
    while passes_over and row < parent.used[0] and is_blocked(parent.x[row], parent.blocks):
        row += 1
    if row == parent.used[0]:
        return -1
    clock.stagnant = 0 if parent.values[row] < clock.followed else clock.stagnant + 1
    clock.followed = parent.values[row]
    if clock.stagnant < forking.k_h:
        return -1
    spare, cubes, near = forking.k_p + 1, family.hypercubes, 0
    centre_window(family, spare, parent.x[row], forking.variable_resolution)
    for other in range(parent.used[0]):
        near += inside(parent.x[other], cubes.lower[spare], cubes.upper[spare])
    return row if near > size * forking.k_r else -1


@inlined
def _refill_child(family: Family, slot: int, size: int, evaluator: Evaluator, rng: Rng) -> None:
    unmet = evaluator.tally.goal_met_at == 0
    refill(deme_in(family, slot), size, family.work, evaluator, rng)
    family.clock.found_in_child |= unmet and evaluator.tally.goal_met_at > 0


@inlined
def _start_child(family: Family, slot: int, row: int, forking: Forking) -> None:
    """With the parent's member `row`, and if it `inherits` with the others in its window."""
    parent, child, cubes = deme_in(family, 0), deme_in(family, slot), family.hypercubes
    child.used[0] = 0
    for member in range(parent.used[0]):
        is_heir = forking.inherits and inside(
            parent.x[member], cubes.lower[slot], cubes.upper[slot]
        )
        if member == row or is_heir:
            value = PENDING if forking.variable_resolution else parent.values[member]
            place(child, child.used[0], parent.x[member], value)
            child.used[0] += 1


@kernel
def fork(
    family: Family, row: int, forking: Forking, size: int, evaluator: Evaluator, rng: Rng
) -> None:
    """Shrinking mode: a child around the parent's member `row`, filled up with random strings."""
    clock, centre = family.clock, family.x[0, row]
    slot = 1 + clock.forks % forking.k_p
    clock.forks += 1
    clock.children, clock.stagnant, clock.followed = min(clock.forks, forking.k_p), 0, np.inf
    centre_window(family, slot, centre, forking.variable_resolution)
    _start_child(family, slot, row, forking)
    family.centre_value[slot] = family.values[0, row]
    _refill_child(family, slot, size, evaluator, rng)
    enforce_blocks(family, size, evaluator, rng)


@kernel
def move_window(family: Family, slot: int, size: int, evaluator: Evaluator, rng: Rng) -> None:
    """Section 5.1: recentre on the child's best. Members keep their place in space, or leave."""
    child, cubes, kept = deme_in(family, slot), family.hypercubes, 0
    centre_window(family, slot, child.x[0], False)
    family.centre_value[slot] = child.values[0]
    for row in range(child.used[0]):
        if inside(child.x[row], cubes.lower[slot], cubes.upper[slot]):
            place(child, kept, child.x[row], child.values[row])
            kept += 1
    child.used[0] = kept
    _refill_child(family, slot, size, evaluator, rng)


@kernel
def run_child(
    family: Family, slot: int, model: Model, forking: Forking, evaluator: Evaluator, rng: Rng
) -> None:
    parent, child = deme_in(family, 0), deme_in(family, slot)
    unmet = evaluator.tally.goal_met_at == 0
    run_generation(child, model, family.work, evaluator, rng)
    family.clock.found_in_child |= unmet and evaluator.tally.goal_met_at > 0
    moved = forking.moving_window and child.values[0] < family.centre_value[slot]
    if moved:
        move_window(family, slot, model.size, evaluator, rng)
    new_best = child.values[0] < parent.values[0]
    if new_best:  # it displaces the parent's worst (Section 3.1)
        parent.used[0] = min(parent.used[0] + 1, model.size)
        for row in range(parent.used[0] - 1, 0, -1):
            move_row(parent, row - 1, row)
        place(parent, 0, child.x[0], child.values[0])
    if (moved or new_best) and forking.blocks_offspring:
        enforce_blocks(family, model.size, evaluator, rng)


@inlined
def breeding_parent(family: Family, forking: Forking) -> Deme:
    """The parent, with the blocks that its offspring must stay out of."""
    grid, blocks, used, strings, x, values = deme_in(family, 0)
    count = len(blocks.lower) if forking.blocks_offspring else 0
    return Deme(grid, Blocks(blocks.lower[:count], blocks.upper[:count]), used, strings, x, values)


@kernel
def advance(
    family: Family, model: Model, forking: Forking, until: int, evaluator: Evaluator, rng: Rng
) -> None:
    """Run until the parent has had `until` generations, or the run is over."""
    clock = family.clock
    if family.used[0, 0] == 0:
        admit_start(deme_in(family, 0), evaluator)
        refill(deme_in(family, 0), model.size, family.work, evaluator, rng)
    while running(evaluator) and clock.generations < until and clock.idle < PATIENCE:
        trials = evaluator.tally.evaluations
        run_generation(breeding_parent(family, forking), model, family.work, evaluator, rng)
        clock.generations += 1
        if forking.k_p > 0 and running(evaluator):
            row = member_to_fork_around(family, forking, model.size)
            if row >= 0:
                fork(family, row, forking, model.size, evaluator, rng)
        if clock.generations % forking.parent_turns == 0:
            for slot in range(1, clock.children + 1):
                for _ in range(forking.child_turns):
                    run_child(family, slot, model, forking, evaluator, rng)
        clock.idle = clock.idle + 1 if evaluator.tally.evaluations == trials else 0
