"""One run on one function, until its error is below 1e-8 or the budget is spent."""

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
from evoreplica.problems import cec2015_instances, mgpma

SOLVED = 1e-8
TRACED_SHARES = np.linspace(0.01, 1, 100)  # of the budget

_official = cache(cec2015_instances.official)


@cache
def _problem(function: str, data: str | None, variant: str) -> Problem:
    if data is None or function == "himmelblau":
        return mgpma.problem(function, variant=variant)
    return mgpma.placed(number := int(function[1:]), _official(data)[number], variant)


def run(setup: dict[str, Any], rng: Rng) -> Measures:
    function, budget = (
        _problem(setup["function"], setup["data"], setup["variant"]),
        setup["evaluations"],
    )
    wants_optima = setup["function"] == "himmelblau"
    goal = Goal(function.f_opt + SOLVED, stops_run=not wants_optima)
    checkpoints = np.ceil(TRACED_SHARES * budget).astype(int).tolist()
    evaluator = new_evaluator(compiled_objective(function), budget, goal, checkpoints)
    method = METHODS[setup["method"]]

    found = method.solve(evaluator, parse_settings(method.settings_class, setup["options"]), rng)

    best, success = float(evaluator.tally.best), bool(evaluator.tally.goal_met_at)
    measures = {
        "evaluations": int(evaluator.tally.evaluations),
        "best": best,
        "error": 0.0 if success else best - function.f_opt,  # the competition's convention
        "success": success,
        "generations": found.get("generations"),
        "trace": (np.fmax(evaluator.trace, best) - function.f_opt).tolist(),
    }
    if wants_optima:
        measures |= {key: found[key].tolist() for key in ("optima", "optima_values")}
    return measures


def warm_up(setups: Iterable[dict[str, Any]]) -> None:
    compiled_objective(mgpma.problem("himmelblau"))
    setup = {"function": "c1", "data": None, "variant": "mex", "evaluations": 200}
    for name in METHODS:
        run(setup | {"method": name, "options": {}}, stream())
