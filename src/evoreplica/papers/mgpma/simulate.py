"""One run on one function. On CEC 2015 it ends once the error is below 1e-8."""

from collections.abc import Iterable
from functools import cache
from typing import Any

import numpy as np

from evoreplica.core.evaluator import Goal, new_evaluator
from evoreplica.core.method import Measures
from evoreplica.core.problem import Problem, compiled_objective
from evoreplica.core.random import Rng, stream
from evoreplica.core.settings import parse_settings
from evoreplica.library.families.pma import METHODS
from evoreplica.problems import cec2015_instances, mgpma, niching

SOLVED = 1e-8
TRACED_SHARES = np.linspace(0.01, 1, 100)  # of the budget

_official = cache(cec2015_instances.official)


@cache
def _problem(function: str, data: str | None, variant: str) -> Problem:
    if data is None or function == "himmelblau":
        return mgpma.problem(function, variant=variant)
    return mgpma.placed(number := int(function[1:]), _official(data)[number], variant)


def function_of(setup: dict[str, Any]) -> Problem:
    return _problem(setup["function"], setup["data"], setup["variant"])


def traced_evaluations(setup: dict[str, Any]) -> list[int]:
    return list(np.ceil(TRACED_SHARES * setup["evaluations"]).astype(int).tolist())


def in_steps(budget: int, options: dict[str, Any]) -> tuple[int, dict[str, Any]]:
    """The limit on calls, and the options, that count a budget as Section 4 does."""
    return 2**62, options | {"step_budget": budget}


def _seek_all_optima(setup: dict[str, Any], rng: Rng) -> Measures:
    """On the niching suite, with the whole budget."""
    name, method = setup["niching"], METHODS[setup["method"]]
    function = niching.problem(name)
    evaluator = new_evaluator(compiled_objective(function), setup["evaluations"])
    found = method.solve(evaluator, parse_settings(method.settings_class, setup["options"]), rng)
    points, values, best = found["optima"], found["optima_values"], float(evaluator.tally.best)
    near = values - function.f_opt <= niching.ACCURACIES[0]
    return {
        "evaluations": int(evaluator.tally.evaluations),
        "best": best,
        "error": best - function.f_opt,
        "generations": found.get("generations"),
        "optima_found": niching.count_optima(name, points, values),
        "plane": np.column_stack([points, values])[near].tolist() if function.dim == 2 else [],
    }


def run(setup: dict[str, Any], rng: Rng) -> Measures:
    if "niching" in setup:
        return _seek_all_optima(setup, rng)
    function = function_of(setup)
    budget, options = setup["evaluations"], setup["options"]
    wants_optima = setup["function"] == "himmelblau"
    goal = Goal(function.f_opt + SOLVED, stops_run=not wants_optima)
    checkpoints = traced_evaluations(setup)
    if setup.get("in_steps"):  # the trace still covers the first `budget` calls
        budget, options = in_steps(budget, options)
    evaluator = new_evaluator(compiled_objective(function), budget, goal, checkpoints)
    method = METHODS[setup["method"]]

    found = method.solve(evaluator, parse_settings(method.settings_class, options), rng)

    best, success = float(evaluator.tally.best), bool(evaluator.tally.goal_met_at)
    measures = {
        "evaluations": int(evaluator.tally.evaluations),
        "best": best,
        "error": 0.0 if success else best - function.f_opt,  # the competition's convention
        "success": success,
        "generations": found.get("generations"),
        "steps": found.get("steps"),
        "trace": (np.fmax(evaluator.trace, best) - function.f_opt).tolist(),
    }
    if wants_optima:
        measures |= {key: found[key].tolist() for key in ("optima", "optima_values")}
    return measures


def warm_up(setups: Iterable[dict[str, Any]]) -> None:
    compiled_objective(mgpma.problem("himmelblau"))
    for name in {setup["niching"] for setup in setups if "niching" in setup}:
        compiled_objective(niching.problem(name))
    setup = {"function": "c1", "data": None, "variant": "mex", "evaluations": 200}
    for name in METHODS:
        run(setup | {"method": name, "options": {}}, stream())
