"""Evaluates a stack program on many points at once.

A program is solved on a hundred batches, so it pays to translate it first: stack shuffling goes,
constants are folded, and instructions that cannot affect the result are dropped.
"""

from typing import NamedTuple

import numpy as np

from evoreplica.algorithms.stack_gp.programs import (
    ADD,
    DIVIDE,
    DUP,
    LONGEST,
    MULTIPLY,
    PUSH,
    SUBTRACT,
    SWAP,
    ZERO_DIVISION_VALUE,
    Program,
)
from evoreplica.core import lanes
from evoreplica.core.arrays import Flags, Floats, Ints, Record, record
from evoreplica.core.jit import inlined, kernel
from evoreplica.core.lanes import BLOCK, load_block, store

_CHECK_DIVISOR = PUSH + 1  # all that is left of a division whose result is not used
_STEP = np.dtype([("operation", int), ("top", int), ("second", int), ("target", int)], align=True)


class Machine(NamedTuple):
    """Registers 0 .. D - 1 hold the points, one per column; gene i writes register D + i."""

    dim: int
    registers: Floats
    steps: Record
    code: Record  # the `first` of the steps to run, and the `result` register
    # Scratch for translating.
    stack: Ints
    constant: Floats  # a register's value, or NaN if it depends on the point
    needed: Flags


def new_machine(dim: int, points: int) -> Machine:
    count = dim + LONGEST
    return Machine(
        dim,
        lanes.zero_blocks(count, points),
        np.zeros(LONGEST, dtype=_STEP),
        record(first=0, result=0),
        np.zeros(count, dtype=np.int64),
        np.full(count, np.nan),
        np.zeros(count, dtype=bool),
    )


@inlined
def _apply(operation: int, top: lanes.Lanes, second: lanes.Lanes) -> lanes.Lanes:
    if operation == ADD:
        return top + second
    if operation == SUBTRACT:
        return top - second
    return top * second if operation == MULTIPLY else top / second


@inlined
def _trace_stack(program: Program, machine: Machine) -> int:
    """Write a step per instruction that depends on the point. Their number, or -1 if invalid."""
    stack, constant, depth, count = machine.stack, machine.constant, machine.dim, 0
    for d in range(machine.dim):
        stack[d] = d
    for place in range(program.length):
        operation, target = program.operations[place], machine.dim + place
        if operation == PUSH:
            stack[depth], constant[target] = target, program.constants[place]
            depth += 1
        elif operation == DUP:
            stack[depth] = stack[depth - 1]
            depth += 1
        elif depth < 2:
            return -1
        elif operation == SWAP:
            stack[depth - 1], stack[depth - 2] = stack[depth - 2], stack[depth - 1]
        else:
            top, second = stack[depth - 1], stack[depth - 2]
            if operation == DIVIDE and constant[second] == 0.0:
                return -1
            constant[target] = _apply(operation, constant[top], constant[second])
            if np.isnan(constant[target]):
                step = machine.steps[count]
                step.operation, step.top, step.second, step.target = operation, top, second, target
                count += 1
            depth -= 1
            stack[depth - 1] = target
    machine.code.result = stack[depth - 1]
    return count


@kernel
def translate(program: Program, machine: Machine) -> bool:
    """False if the stack underflows, or if the program is plainly the same everywhere."""
    count, constant, needed = _trace_stack(program, machine), machine.constant, machine.needed
    if count < 0 or not np.isnan(constant[machine.code.result]):
        return False
    needed.fill(False)
    needed[machine.code.result] = True
    first = LONGEST
    for index in range(count - 1, -1, -1):
        step = machine.steps[index]
        if needed[step.target]:
            needed[step.top] = True
        elif step.operation == DIVIDE and np.isnan(constant[step.second]):
            step.operation = _CHECK_DIVISOR
        else:
            continue
        needed[step.second] = True
        first -= 1
        machine.steps[first] = step
    machine.code.first = first
    for register in range(machine.dim, machine.dim + program.length):
        if needed[register] and not np.isnan(constant[register]):
            machine.registers[register].fill(constant[register])
    return True


@inlined
def execute(machine: Machine, values: Floats) -> None:
    """The translated program's value at each point. NaN becomes +inf."""
    registers = machine.registers
    for k in range(0, len(values), BLOCK):
        undefined = lanes.spread_block(0.0)  # 1 for each point at which some divisor was 0
        for step in machine.steps[machine.code.first :]:
            top, second = load_block(registers[step.top], k), load_block(registers[step.second], k)
            if step.operation >= DIVIDE:
                undefined = lanes.if_equal(second, 0.0, 1.0, undefined)
            if step.operation <= DIVIDE:
                store(registers[step.target], k, _apply(step.operation, top, second))
        result = lanes.minimum(load_block(registers[machine.code.result], k), np.inf)
        store(values, k, lanes.if_equal(undefined, 0.0, result, ZERO_DIVISION_VALUE))
