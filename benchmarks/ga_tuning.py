"""Ackley at c = 8 with Section 2.4's parameterisation. Neither side keeps a fitness database."""

import math
import random

from deap import base, creator, tools

from benchmarks.timing import Comparison
from evoreplica.core.random import stream
from evoreplica.papers.ga_tuning import simulate
from evoreplica.problems.ga_tuning import problem

C, SIZE, PARENTS, P_M = 8, 100, 64, 0.5

creator.create("Weight", base.Fitness, weights=(1.0,))
creator.create("Genotype", list, fitness=creator.Weight, cost=None)


def ours() -> int:
    setup = {"options": {}, "generations": 3000, "gaussian": "paper", "success": "paper"}
    return len(simulate._evolve(problem("Ackley", C), setup, stream(1), False).history)


def ackley(x: list[float]) -> float:
    funnel = math.exp(-0.02 * math.sqrt(sum(v * v for v in x) / C))
    return 20 + math.e - 20 * funnel - math.exp(sum(math.cos(2 * math.pi * v) for v in x) / C)


def by_rank(candidates: list, count: int) -> list:
    for rank, genotype in enumerate(sorted(candidates, key=lambda g: -g.cost)):
        genotype.fitness.values = (rank,)
    chosen = tools.selStochasticUniversalSampling(candidates, count)
    random.shuffle(chosen)
    return chosen


def deap(generations: int = 100) -> int:
    random.seed(1)
    toolbox = base.Toolbox()
    population = [creator.Genotype(random.uniform(-35, 35) for _ in range(C)) for _ in range(SIZE)]
    for genotype in population:
        genotype.cost = ackley(genotype)
    for _ in range(generations):
        children = [toolbox.clone(parent) for parent in by_rank(population, PARENTS)]
        for first, second in zip(children[::2], children[1::2], strict=True):
            locus = random.randrange(C)
            first[locus] = second[locus] = (first[locus] + second[locus]) / 2
        for child in children:
            if random.random() < P_M:
                child[:] = [
                    random.uniform(-35, 35) if random.random() < 1 / C else v for v in child
                ]
            child.cost = ackley(child)
        # DEAP keeps the weight on the genotype, so each copy must be an object of its own.
        population = [toolbox.clone(g) for g in by_rank(population + children, SIZE)]
    return generations


COMPARISONS = [Comparison("GA, the same GA from DEAP", "generations", ours, deap, 100)]
