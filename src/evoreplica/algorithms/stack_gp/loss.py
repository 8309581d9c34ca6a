"""The loss of a surrogate: the true function at the minimum that FST-PSO finds on it."""

import math
from typing import NamedTuple

import numpy as np

from evoreplica.algorithms.stack_gp.machine import Machine, execute, new_machine, translate
from evoreplica.algorithms.stack_gp.programs import Program
from evoreplica.algorithms.swarm import swarm as steps
from evoreplica.algorithms.swarm.swarm import Swarm
from evoreplica.core.arrays import Floats, Record, record
from evoreplica.core.evaluator import Evaluator, evaluate, running
from evoreplica.core.interruptible import give_way
from evoreplica.core.jit import kernel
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


def new_judge(evaluator: Evaluator, swarm_size: int | None, samples: int, rng: Rng) -> Judge:
    box, dim = evaluator.objective, len(evaluator.best_x)
    points, values = np.empty((samples, dim)), np.empty(samples)
    sample(evaluator, points, values, rng)
    evaluate_start(evaluator, rng)  # where there is no sample for it to lead
    known = np.isfinite(values)
    machine = new_machine(dim, int(known.sum()))
    machine.registers[:dim, : known.sum()] = points[known].T
    known_points = Sample(machine, values[known], np.zeros(len(machine.undefined)))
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
def _rmse(program: Program, sample: Sample) -> float:
    translate(program, sample.machine)
    execute(sample.machine, sample.values)
    total = 0.0
    for k in range(len(sample.true_values)):
        total += (sample.values[k] - sample.true_values[k]) ** 2
    return math.sqrt(total / len(sample.true_values))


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
    total = judge.true_value[0] + _rmse(program, judge.sample)
    return np.inf if np.isnan(total) else total
