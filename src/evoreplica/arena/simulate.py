"""One run of one contestant on one task."""

from collections.abc import Iterable
from contextlib import suppress
from typing import Any

import numpy as np

from evoreplica.arena import own_code, tasks
from evoreplica.arena.anchors import ANCHORS
from evoreplica.arena.referee import TARGETS, BudgetSpent, Referee, hitting_times
from evoreplica.core.arrays import Floats
from evoreplica.core.method import Measures
from evoreplica.core.random import Rng
from evoreplica.core.settings import InputError
from evoreplica.library import catalogue
from evoreplica.library.optimize import minimize


def enter(setup: dict[str, Any], referee: Referee, bounds: Floats, seed: int) -> None:
    """One start of the method, with what is left of the budget."""
    name, options, budget = setup["method"], setup["options"], setup["budget"] - referee.evaluations
    if name in catalogue.METHODS:
        limits: dict[str, Any] = {"max_evals": budget, "seed": seed, "vectorized": True}
        minimize(referee, bounds, method=name, options=options, **limits)
    else:
        method = ANCHORS.get(name) or own_code.load(name, setup["folder"])
        try:
            method(referee, bounds.copy(), budget, seed, **options)
        finally:
            referee.raise_any_refusal(name)
    if not referee.evaluations:
        raise InputError(f"{name} made no evaluation: a method is scored only on its calls of fun")


def _on_bbob(setup: dict[str, Any], seed: int) -> Measures:
    """To the last target. A method that ends early starts again."""
    (number, dim), instance = setup["bbob"], setup["seed"] + 1
    task = tasks.bbob(str(number), {"dim": dim, "instance": instance})
    referee, starts, before = Referee(task, setup["budget"], TARGETS[-1]), 0, -1
    with suppress(BudgetSpent):
        while before < referee.evaluations < setup["budget"]:
            before, starts = referee.evaluations, starts + 1
            enter(setup, referee, task.bounds, seed + starts - 1)
    times = hitting_times(referee.improved_at, referee.improved_to, task.f_opt)
    return {
        "evaluations": referee.evaluations,
        "best": referee.best,
        "error": referee.best - task.f_opt,
        "instance": instance,
        "budget": setup["budget"],
        "starts": starts,
        "hit_at": np.where(np.isfinite(times), times, 0).astype(int).tolist(),  # 0: never
    }


def seed_of(rng: Rng) -> int:
    return int(rng[0] >> np.uint64(33))


def run(setup: dict[str, Any], rng: Rng) -> Measures:
    seed = seed_of(rng)
    if "bbob" in setup:
        return _on_bbob(setup, seed)
    task = tasks.as_given(setup["problem"], setup["folder"], seed)
    # All methods and seeds meet the same shifted instance, as they would in BBOB.
    task = tasks.placed(task, setup["placement"], setup["problem"]["problem"])
    referee = Referee(task, setup["budget"])
    with suppress(BudgetSpent):
        enter(setup, referee, task.bounds, seed)
    return {
        "evaluations": referee.evaluations,
        "outside_box": referee.outside,
        "best": referee.best,
        "error": referee.best - task.f_opt,
        "f_opt": float(task.f_opt),
        "bbob_function": task.bbob[0],
        "instance": task.bbob[1],
        "last": referee.last,
        "best_x": referee.best_x.tolist(),
        "improved_at": referee.improved_at,
        "improved_to": referee.improved_to,
    }


def warm_up(setups: Iterable[dict[str, Any]]) -> None:
    """Only the methods in use."""
    in_use = {setup["method"] for setup in setups}
    for name in filter(in_use.__contains__, catalogue.METHODS):
        minimize(sum, [(1, 2)] * 2, method=name, max_evals=700, seed=0)
