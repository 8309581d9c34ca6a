"""f6 on two Gray-coded variables of 22 bits, with populations of 50."""

import math
import random

from deap import algorithms, base, creator, tools

import evoreplica as er
from benchmarks.timing import Comparison

F6, BITS = er.problem("forking_ga/f6"), 22

creator.create("Cost", base.Fitness, weights=(-1.0,))
creator.create("String", list, fitness=creator.Cost)


def ours() -> int:
    options = {"bits": BITS, "child_bits": 17}
    return er.minimize(F6, method="p-fga", max_evals=300_000, seed=1, options=options).nfev


def f6(string: list[int]) -> tuple[float]:
    q = 0.0
    for start in (0, BITS):
        index = 0
        for bit in string[start : start + BITS]:
            index = 2 * index + (bit ^ index & 1)
        q += (-100 + 200 * index / (2**BITS - 1)) ** 2
    return (0.5 + (math.sin(math.sqrt(q)) ** 2 - 0.5) / (1 + 0.001 * q) ** 2,)


def deap() -> int:
    random.seed(1)
    toolbox = base.Toolbox()
    toolbox.register("evaluate", f6)
    toolbox.register("mate", tools.cxTwoPoint)
    toolbox.register("mutate", tools.mutFlipBit, indpb=0.02)
    toolbox.register("select", tools.selTournament, tournsize=2)
    population = [creator.String(random.choices((0, 1), k=2 * BITS)) for _ in range(50)]
    _, log = algorithms.eaSimple(population, toolbox, 0.6, 1.0, 200, verbose=False)
    return sum(log.select("nevals"))


COMPARISONS = [Comparison("p-fGA, a binary GA from DEAP", "trials", ours, deap, 50)]
