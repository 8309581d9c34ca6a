"""One run of GP-FST-PSO, and its controls with as many true evaluations."""

from collections.abc import Iterable
from itertools import pairwise
from typing import Any

import numpy as np

from evoreplica.algorithms.random_search import RANDOM_SEARCH
from evoreplica.algorithms.stack_gp.gp_fst_pso import GpSettings, Scheme, evolve
from evoreplica.algorithms.stack_gp.loss import find_minimum, new_judge
from evoreplica.algorithms.stack_gp.surrogate import Surrogate
from evoreplica.algorithms.swarm.fst_pso import FST_PSO
from evoreplica.core.evaluator import new_evaluator
from evoreplica.core.method import Measures
from evoreplica.core.objective import address_of
from evoreplica.core.problem import Problem, compiled_objective
from evoreplica.core.random import Rng, between, stream, uniform
from evoreplica.core.settings import parse_settings
from evoreplica.problems.gp_fst_pso import SUITE, coded_griewank_2d, problem, with_optimum_at

CONTROLS = {"random_search": RANDOM_SEARCH, "fst_pso": FST_PSO}
FEW_GENERATIONS = 10
RUNGS = [size << k for k in range(5, 18) for size in (2, 3)][:-1]  # budgets, from 64 to 262,144


def _benchmark(setup: dict[str, Any], rng: Rng) -> Problem:
    name, dim = setup["function"], setup["dimension"]
    if not setup["shifted"]:
        return problem(name, dim, setup["variant"])
    if not SUITE[name].movable:  # Schwefel: the code's move to the origin is undone
        return problem(name, dim)
    function = problem(name, dim, setup["variant"])
    shares = [between(rng, 0.2, 0.6) * (1 if uniform(rng) < 0.5 else -1) for _ in range(dim)]
    return with_optimum_at(function, np.ptp(function.bounds, axis=1) / 2 * shares)


def _search_at_random(function: Problem, rng: Rng) -> Measures:
    """With the best point after each of the `RUNGS`."""
    best, best_x, places = np.inf, function.x_opt, []
    for spent, budget in pairwise([0, *RUNGS]):
        evaluator = new_evaluator(compiled_objective(function), budget - spent)
        RANDOM_SEARCH.solve(evaluator, RANDOM_SEARCH.settings_class(), rng)
        if evaluator.tally.best < best:
            best, best_x = float(evaluator.tally.best), evaluator.best_x
        places.append(best_x.tolist())
    measures = {"evaluations": RUNGS[-1], "best": best, "error": best - function.f_opt}
    return measures | {"places": places, "x_opt": function.x_opt.tolist()}


def run(setup: dict[str, Any], rng: Rng) -> Measures:
    function, settings = _benchmark(setup, rng), parse_settings(GpSettings, setup["options"])
    if setup.get("at_random"):
        return _search_at_random(function, rng)
    objective = compiled_objective(function)
    evaluator = new_evaluator(objective, 2**62)
    grid_side = setup.get("grid_side", 0)
    judge = new_judge(evaluator, settings.swarm_size, settings.rmse_samples, rng, grid_side)
    program, records = evolve(judge, settings, rng)

    # The authors' script takes the least record; the paper's text, the last generation's.
    reported = np.minimum.accumulate(records) if settings.scheme == Scheme.GENERATIONAL else records
    best = float(reported[-1])
    solved = find_minimum(program, judge.solver, rng)
    fresh_x = judge.solver.swarm.best_x
    measures = {
        "evaluations": int(evaluator.tally.evaluations),
        "best": best,
        "error": best - function.f_opt,
        "early_error": float(reported[:FEW_GENERATIONS][-1]) - function.f_opt,
        "last_error": records[-1] - function.f_opt,
        "lowest_error_seen": float(evaluator.tally.best) - function.f_opt,
        "fresh_error": float(function(fresh_x)) - function.f_opt if solved else np.inf,
        "program": Surrogate.of(program, function.dim).program,
        "fresh_x": fresh_x.tolist(),
        "x_opt": function.x_opt.tolist(),
    }
    if grid_side:  # `best` and the errors on record then include the squared error
        return measures
    for name, method in CONTROLS.items():
        control = new_evaluator(objective, int(evaluator.tally.evaluations))
        method.solve(control, method.settings_class(), rng)
        measures[f"{name}_error"] = float(control.tally.best) - function.f_opt
    return measures


def warm_up(setups: Iterable[dict[str, Any]]) -> None:
    for formula in (coded_griewank_2d, *(entry.formula for entry in SUITE.values())):
        address_of(formula)
    for scheme in Scheme:
        options = {"scheme": scheme, "generations": 1, "population_size": 4}
        setup = {"function": "ackley", "dimension": 2, "variant": "code", "shifted": True}
        run(setup | {"options": options}, stream())
