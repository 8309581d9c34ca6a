"""One run of a binary GA, until it finds the optimum or meets the trial limit."""

from collections.abc import Iterable
from typing import Any

from evoreplica.algorithms.forking import forking, variants
from evoreplica.core.evaluator import Evaluator, Goal, new_evaluator, running
from evoreplica.core.method import Measures
from evoreplica.core.objective import address_of
from evoreplica.core.problem import compiled_objective
from evoreplica.core.random import Rng, stream
from evoreplica.core.settings import parse_settings
from evoreplica.library.families.forking import METHODS
from evoreplica.problems.forking_ga import SUITE, problem


def _film(variant: str, evaluator: Evaluator, settings: Any, rng: Rng) -> Measures:
    """The same run as the method's, with every population recorded after each generation."""
    family, model, rules = variants.assemble(variant, evaluator, settings)
    clock, cubes, frames = family.clock, family.hypercubes, []
    while running(evaluator) and clock.idle < forking.PATIENCE:
        forking.advance(family, model, rules, clock.generations + 1, evaluator, rng)
        populations = [
            {
                "members": family.x[slot, : family.used[slot, 0]].tolist(),
                "values": family.values[slot, : family.used[slot, 0]].tolist(),
                "hypercube": [cubes.lower[slot].tolist(), cubes.upper[slot].tolist()],
            }
            for slot in range(clock.children + 1)
        ]
        counts = {"trials": int(evaluator.tally.evaluations), "forks": int(clock.forks)}
        frames.append(counts | {"populations": populations})
    return {"forks": int(clock.forks), "found_in_child": bool(clock.found_in_child), "film": frames}


def run(setup: dict[str, Any], rng: Rng) -> Measures:
    function, entry = problem(setup["function"]), SUITE[setup["function"]]
    goal = Goal(entry.found_value, True, function.x_opt, entry.found_radius)
    evaluator = new_evaluator(compiled_objective(function), setup["trials"], goal)
    method = METHODS[setup["method"]]
    settings = parse_settings(method.settings_class, setup["options"])
    if setup.get("film"):
        measures = _film(setup["method"], evaluator, settings, rng)
    else:
        measures = method.solve(evaluator, settings, rng)
    best, met_at = float(evaluator.tally.best), int(evaluator.tally.goal_met_at)
    return {
        "evaluations": int(evaluator.tally.evaluations),  # the last batch is finished
        "best": best,
        "error": best - function.f_opt,
        "success": met_at > 0,
        "trials": met_at or None,
        **measures,
    }


def warm_up(setups: Iterable[dict[str, Any]]) -> None:
    for entry in SUITE.values():
        address_of(entry.formula)
    for name in ("p-fga", "genesis"):
        run({"method": name, "function": "f6", "options": {}, "trials": 100}, stream())
