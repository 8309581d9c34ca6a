"""One run of the GA, stopped and judged as in the paper or as in the author's program."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from evoreplica.algorithms.ga import assembly, termination
from evoreplica.algorithms.ga.genome import Genome, Representation
from evoreplica.algorithms.ga.settings import GaSettings
from evoreplica.core.arrays import Floats
from evoreplica.core.evaluator import new_evaluator
from evoreplica.core.method import Measures
from evoreplica.core.problem import Problem, compiled_objective
from evoreplica.core.random import Rng, stream
from evoreplica.core.settings import parse_settings
from evoreplica.problems.ga_tuning import EPSILON_F, EPSILON_X, SUITE, mended, problem

TRACED_GENERATIONS = np.unique(np.geomspace(1, 100_000, 51).round().astype(int))


class Outcome(NamedTuple):
    x: Floats  # the genotype by which the run is judged
    value: float
    evaluations: int
    history: Floats


def _stop(function: Problem, setup: dict[str, Any]) -> termination.Stop:
    f_opt, cap = function.f_opt, termination.after(setup["generations"])
    if setup["success"] == "paper":
        return cap | termination.near_optimum(f_opt, EPSILON_F, EPSILON_X)
    # The program accepts two different members, and then judges the best genotype ever seen.
    near_in_space = termination.near_optimum(f_opt, np.inf, EPSILON_X)
    near_in_value = termination.near_optimum(f_opt, EPSILON_F, np.inf)
    certain_to_fail = termination.at_cost(np.nextafter(f_opt - EPSILON_F, -np.inf))
    return cap | near_in_space & near_in_value | certain_to_fail


def _misses(function: Problem, x: Floats, values: Any) -> tuple[Any, Any]:
    return np.abs(values - function.f_opt), np.linalg.norm(x - function.x_opt, axis=-1)


def _evolve(function: Problem, setup: dict[str, Any], rng: Rng, with_database: bool) -> Outcome:
    settings = parse_settings(GaSettings, setup["options"])
    evaluator = new_evaluator(compiled_objective(function), 2**62)
    genome = Genome(Representation.REAL, evaluator.objective.lower, evaluator.objective.upper)
    variation = assembly.new_variation(genome, settings)
    mutator = variation.mutator._replace(erases_other_genes=setup["gaussian"] == "program")
    genotypes = assembly.first_generation(genome, settings.population_size, rng)
    stop = termination.new_termination(_stop(function, setup), function.x_opt)
    run = assembly.new_evolution(
        genotypes, variation._replace(mutator=mutator), settings, stop, with_database
    )
    history = assembly.evolve(run, evaluator, rng)

    population, evaluations = run.population, int(evaluator.tally.evaluations)
    members = population.pool.genes[population.row[: population.size], : function.dim]
    values = population.cost[: population.size]
    df, dx = _misses(function, members, values)
    near_in_value, near_in_space = df <= EPSILON_F, dx <= EPSILON_X
    if setup["success"] == "paper":  # only members count: the best that qualifies, else the best
        judged = np.lexsort((values, ~(near_in_value & near_in_space)))[0]
    elif len(history) == 1 and near_in_value.any() and near_in_space.any():
        # The program evaluates lazily, so it sees the first generation only up to this member.
        evaluations = int(near_in_value.argmax()) + 1
        judged = values[:evaluations].argmin()
    else:
        return Outcome(evaluator.best_x, float(evaluator.tally.best), evaluations, history)
    return Outcome(members[judged], float(values[judged]), evaluations, history)


def run(setup: dict[str, Any], rng: Rng) -> Measures:
    name = setup["function"]
    function = mended(name) if setup.get("mended") else problem(name, setup["c"])
    if setup.get("centred"):
        centre = function.bounds.mean(axis=1) - function.x_opt
        function = replace(function, bounds=function.bounds - centre[:, np.newaxis])
    counted = setup.get("counted", False)  # where nearly all runs succeed, a replay is a waste
    outcome = _evolve(function, setup, rng.copy(), with_database=counted)
    df, dx = _misses(function, outcome.x, outcome.value)
    success = bool(df <= EPSILON_F and dx <= EPSILON_X)
    measures: Measures = {
        "generations": len(outcome.history),
        "evaluations": outcome.evaluations,  # without the database, with repeats
        "best": outcome.value,
        "error": outcome.value - function.f_opt,
        "success": success,
        "dx": float(dx),
    }
    if counted:
        measures["unique"] = outcome.evaluations if success else None
    elif setup["detailed"]:
        # The database changes no run, only its cost. AUS needs it for the successes alone.
        replay = _evolve(function, setup, rng, with_database=True) if success else None
        measures["unique"] = replay and replay.evaluations
        last = np.minimum(TRACED_GENERATIONS, len(outcome.history)) - 1
        measures["trace"] = (outcome.history[last] - function.f_opt).tolist()
    return measures


def warm_up(setups: Iterable[dict[str, Any]]) -> None:
    for name in SUITE:
        compiled_objective(problem(name))
    compiled_objective(mended("Colville"))
    setup = {"options": {}, "generations": 100, "gaussian": "paper", "success": "paper"}
    _evolve(problem("Rosenbrock"), setup, stream(), with_database=True)
