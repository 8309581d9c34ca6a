"""The loss of a surrogate: the true function at the minimum that FST-PSO finds on it."""

import math
from typing import NamedTuple

import numpy as np

from evoreplica.algorithms.stack_gp.machine import Machine, execute, new_machine, translate
from evoreplica.algorithms.stack_gp.programs import Program
from evoreplica.algorithms.swarm import swarm as steps
from evoreplica.algorithms.swarm.swarm import Swarm
from evoreplica.core import lanes
from evoreplica.core.arrays import Floats, Record, record
from evoreplica.core.evaluator import Evaluator, evaluate, running
from evoreplica.core.interruptible import give_way
from evoreplica.core.jit import inlined, kernel
from evoreplica.core.random import Rng
from evoreplica.core.start import evaluate_start, sample

ITERATIONS = 101  # the package's, for a nominal 100


class Solver(NamedTuple):
    swarm: Swarm  # its positions are the machine's first registers
    machine: Machine


class Sample(NamedTuple):
    """Points at which the true function is known."""

    machine: Machine
    true_values: Floats
    values: Floats
    on_grid: bool


class Judge(NamedTuple):
    solver: Solver
    sample: Sample
    evaluator: Evaluator
    true_value: Floats  # one number: f at the last surrogate's minimum
    counts: Record


def new_solver(lower: Floats, upper: Floats, swarm_size: int | None = None) -> Solver:
    size = swarm_size or steps.default_size(len(lower))
    machine = new_machine(len(lower), size)
    return Solver(steps.new_swarm(lower, upper, size, machine.registers[: len(lower)]), machine)


def _grid(lower: Floats, upper: Floats, side: int) -> Floats:
    axes = np.linspace(lower, upper, side).T
    return np.stack(np.meshgrid(*axes), axis=-1).reshape(-1, len(lower))


def new_judge(
    evaluator: Evaluator, swarm_size: int | None, samples: int, rng: Rng, grid_side: int = 0
) -> Judge:
    """A grid takes the place of the random sample."""
    box, dim = evaluator.objective, len(evaluator.best_x)
    if grid_side:
        points = _grid(box.lower, box.upper, grid_side)
        evaluate(evaluator, points, values := np.empty(len(points)), rng)
    else:
        points, values = np.empty((samples, dim)), np.empty(samples)
        sample(evaluator, points, values, rng)
    evaluate_start(evaluator, rng)  # where there is no sample for it to lead
    known = np.isfinite(values)
    machine = new_machine(dim, int(known.sum()))
    machine.registers[:dim, : known.sum()] = points[known].T
    known_points = Sample(
        machine, values[known], np.zeros_like(machine.registers[0]), grid_side > 0
    )
    solver = new_solver(box.lower, box.upper, swarm_size)
    return Judge(solver, known_points, evaluator, np.zeros(1), record(solves=0))


@kernel
def find_minimum(program: Program, solver: Solver, rng: Rng) -> bool:
    """Leaves it in the swarm's `best_x`. False for an invalid or a flat program."""
    swarm, machine = solver
    give_way(swarm.x.size)
    if not translate(program, machine):
        return False
    steps.scatter(swarm, rng)
    execute(machine, swarm.value)
    steps.take_bearings(swarm)
    if not swarm.marks.worst > swarm.marks.best:
        return False
    for _ in range(ITERATIONS):
        give_way(swarm.x.size)
        steps.fly(swarm)
        execute(machine, swarm.value)
        steps.learn(swarm)
    return True


@kernel
def _squared_error(program: Program, sample: Sample) -> float:
    translate(program, sample.machine)
    execute(sample.machine, sample.values)
    count, squares = len(sample.true_values), lanes.spread(0.0)
    whole = count - count % lanes.WIDTH
    for k in range(0, whole, lanes.WIDTH):
        gap = lanes.load(sample.values, k) - lanes.load(sample.true_values, k)
        squares = squares + gap * gap
    total = lanes.total(squares)
    for k in range(whole, count):
        total += (sample.values[k] - sample.true_values[k]) ** 2
    return total


@inlined
def _misfit(program: Program, judge: Judge) -> float:
    """Eq. 2's RMSE; or as in the authors' code, the MSE over the grid and the minimum found."""
    total, count = _squared_error(program, judge.sample), len(judge.sample.true_values)
    if not judge.sample.on_grid:
        return math.sqrt(total / count)
    return (total + (judge.solver.swarm.marks.best - judge.true_value[0]) ** 2) / (count + 1)


@kernel
def loss(program: Program, judge: Judge, rng: Rng) -> float:
    """Eq. 1, or Eq. 2 where there is a sample. Every call solves anew, so the loss is noisy."""
    judge.true_value[0] = np.inf
    if not running(judge.evaluator) or not find_minimum(program, judge.solver, rng):
        return np.inf
    judge.counts.solves += 1
    evaluate(judge.evaluator, judge.solver.swarm.best_x.reshape(1, -1), judge.true_value, rng)
    if len(judge.sample.true_values) == 0:
        return judge.true_value[0]
    total = judge.true_value[0] + _misfit(program, judge)
    return np.inf if np.isnan(total) else total
