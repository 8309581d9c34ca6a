"""One run of a DE variant on one function."""

import math
from collections.abc import Iterable
from typing import Any

import numpy as np

from evoreplica.algorithms.de import tlde
from evoreplica.core.evaluator import Goal, new_evaluator
from evoreplica.core.method import Measures
from evoreplica.core.objective import address_of
from evoreplica.core.problem import Problem, compiled_objective
from evoreplica.core.random import Rng, stream
from evoreplica.core.settings import parse_settings
from evoreplica.library.families.de import METHODS
from evoreplica.problems.cec2005 import DIM
from evoreplica.problems.tlde import SUITE, problem

TRIALS_PER_MEMBER = {"tlde": 2, "ntlde": 2}


def traced_generations(last: int) -> list[int]:
    return sorted({*range(0, min(last, 1000), 10), *range(0, last, 50), last})


def _evaluations_by(setup: dict[str, Any], generations: Iterable[int]) -> list[int]:
    size = parse_settings(METHODS[setup["method"]].settings_class, setup["options"]).population_size
    return [size * (1 + TRIALS_PER_MEMBER.get(setup["method"], 1) * g) for g in generations]


def traced_evaluations(setup: dict[str, Any]) -> list[int]:
    return _evaluations_by(setup, traced_generations(setup["generations"]))


def function_of(setup: dict[str, Any]) -> Problem:
    return problem(setup["function"], setup.get("dimension", DIM))


def _goal(setup: dict[str, Any]) -> Goal:
    """No function goes below 0. Table V times the whole budget on f8."""
    entry, until_success = SUITE[setup["function"]], setup.get("until_success", False)
    runs_in_full = entry.noise or (setup["function"] == "f8" and not until_success)
    return Goal(entry.accept, until_success, floor=np.nan if runs_in_full else 0.0)


def measured_generations(last: int) -> list[int]:
    """Those after which the population's diversity is measured."""
    return [g for g in (10, 20, 50, 100, 200, 500, 1000, 2000) if g < last] + [last]


def _diversity(function: Problem, settings: Any, evaluations: int, rng: Rng) -> float:
    """The members' mean distance from their centroid by then, over the box's diagonal."""
    evaluator = new_evaluator(compiled_objective(function), evaluations)
    size, niching = settings.population_size, isinstance(settings, tlde.NtldeSettings)
    state = tlde.new_state(evaluator, size, niching, rng)
    tlde.evolve(state, tlde.NtldeSettings(*settings), evaluator, rng)
    members = state.population.x[:size, : function.dim]
    centroid = [math.fsum(column) / size for column in members.T]
    distances = (math.dist(member, centroid) for member in members)
    return math.fsum(distances) / size / math.dist(*function.bounds.T)


def run(setup: dict[str, Any], rng: Rng) -> Measures:
    method, function = METHODS[setup["method"]], function_of(setup)
    settings = parse_settings(method.settings_class, setup["options"])
    checkpoints, goal = traced_evaluations(setup), _goal(setup)
    evaluator = new_evaluator(compiled_objective(function), checkpoints[-1], goal, checkpoints)

    measures: Measures = {}
    if setup.get("diversity"):  # the same run again, up to each of those generations
        ends = _evaluations_by(setup, measured_generations(setup["generations"]))
        measures["diversity"] = [_diversity(function, settings, end, rng.copy()) for end in ends]
    measures |= method.solve(evaluator, settings, rng)

    best, met_at = float(evaluator.tally.best), int(evaluator.tally.goal_met_at)
    return {
        "generations": setup["generations"],
        # Fewer than the budget where nothing could change any more.
        "evaluations": int(evaluator.tally.evaluations),
        "best": best,
        "error": best,  # the paper measures from 0, on f8 too, whose minimum is 3.8e-4
        "success": met_at > 0,
        "evaluations_to_success": met_at or None,
        **measures,
        "trace_evaluations": checkpoints,
        "trace": np.where(np.isnan(evaluator.trace), best, evaluator.trace).tolist(),
    }


def warm_up(setups: Iterable[dict[str, Any]]) -> None:
    for entry in SUITE.values():
        address_of(entry.formula)
    for name in METHODS:
        run({"method": name, "function": "f1", "options": {}, "generations": 1}, stream())
