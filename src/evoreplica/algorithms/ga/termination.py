"""Termination conditions (Section 1.14), which `&` and `|` combine."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from evoreplica.algorithms.ga.population import Population
from evoreplica.core.arrays import Floats, Record
from evoreplica.core.jit import inlined, kernel
from evoreplica.core.lanes import padded

_GENERATIONS, _PLATEAU, _REACHED, _NEAR, _EXHAUSTED = range(5)


class _Test(NamedTuple):
    kind: int
    generations: int = 0
    cost: float = 0.0
    tolerance: float = 0.0
    distance: float = 0.0
    # What a plateau or an exhaustion is measured from.
    anchor: float = np.inf
    since: int = 0
    ends_clause: bool = False


@dataclass(frozen=True)
class Stop:
    """Holds when all tests of any one clause do."""

    clauses: tuple[tuple[_Test, ...], ...]

    def __or__(self, other: "Stop") -> "Stop":
        return Stop(self.clauses + other.clauses)

    def __and__(self, other: "Stop") -> "Stop":
        return Stop(tuple(mine + theirs for mine in self.clauses for theirs in other.clauses))

    def __bool__(self) -> bool:
        raise TypeError("combine termination conditions with & and |, not with `and` and `or`")


def after(generations: int) -> Stop:
    """The first generation counts."""
    return Stop(((_Test(_GENERATIONS, generations),),))


def on_plateau(generations: int, tolerance: float) -> Stop:
    return Stop(((_Test(_PLATEAU, generations, tolerance=tolerance),),))


def at_cost(cost: float) -> Stop:
    """Some genotype ever evaluated costs no more."""
    return Stop(((_Test(_REACHED, cost=cost),),))


def near_optimum(cost: float, tolerance: float, distance: float) -> Stop:
    """One and the same member is within `tolerance` in cost and `distance` in space."""
    return Stop(((_Test(_NEAR, cost=cost, tolerance=tolerance, distance=distance),),))


def when_exhausted(generations: int) -> Stop:
    """No new genotype has appeared for this long."""
    return Stop(((_Test(_EXHAUSTED, generations),),))


class Termination(NamedTuple):
    tests: NDArray[np.void]  # the clauses' tests, one after another
    x_opt: Floats  # padded with zeros to whole lanes; empty where unknown


def new_termination(stop: Stop, x_opt: Floats | None = None) -> Termination:
    tests = [
        test._replace(ends_clause=place == len(clause))
        for clause in stop.clauses
        for place, test in enumerate(clause, start=1)
    ]
    layout = np.dtype(list(_Test.__annotations__.items()), align=True)
    point = np.empty(0) if x_opt is None else x_opt
    padding = np.zeros(padded(len(point)) - len(point))
    return Termination(np.array(tests, dtype=layout), np.append(point, padding))


@inlined
def _stagnant(test: Record, falling_value: float, generation: int) -> bool:
    if falling_value < test.anchor - test.tolerance:
        test.anchor, test.since = falling_value, generation
    return generation - test.since >= test.generations


@inlined
def _has_member_near(test: Record, population: Population) -> bool:
    pool = population.pool
    if pool.rows.nearest > test.distance:
        return False
    for i in range(population.size):
        near_in_space = pool.distance[population.row[i]] <= test.distance
        if near_in_space and abs(population.cost[i] - test.cost) <= test.tolerance:
            return True
    return False


@kernel
def holds(termination: Termination, generation: int, population: Population, tally: Record) -> bool:
    any_clause, this_clause = False, True
    for index in range(len(termination.tests)):
        test = termination.tests[index]
        if test["kind"] == _GENERATIONS:
            this_clause &= generation >= test["generations"]
        elif test["kind"] == _PLATEAU:
            this_clause &= _stagnant(test, tally.best, generation)
        elif test["kind"] == _EXHAUSTED:
            this_clause &= _stagnant(test, -float(tally.evaluations), generation)
        elif test["kind"] == _REACHED:
            this_clause &= tally.best <= test["cost"]
        else:
            this_clause = this_clause and _has_member_near(test, population)
        if test["ends_clause"]:
            any_clause, this_clause = any_clause or this_clause, True
    return any_clause
