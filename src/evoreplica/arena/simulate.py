"""One run of one contestant on one task."""

from collections.abc import Iterable
from contextlib import suppress
from typing import Any

import numpy as np

from evoreplica.arena import own_code, tasks
from evoreplica.arena.anchors import ANCHORS
from evoreplica.arena.referee import BudgetSpent, Referee
from evoreplica.core.method import Measures
from evoreplica.core.random import Rng
from evoreplica.library import catalogue
from evoreplica.library.optimize import minimize


def run(setup: dict[str, Any], rng: Rng) -> Measures:
    name, options, budget = setup["method"], setup["options"], setup["budget"]
    seed = int(rng[0] >> np.uint64(33))
    task = tasks.as_given(setup["problem"], setup["folder"], seed)
    # All methods and seeds meet the same shifted instance, as they would in BBOB.
    task = tasks.placed(task, setup["placement"], setup["problem"]["problem"])
    referee = Referee(task, budget)
    with suppress(BudgetSpent):
        if name in catalogue.METHODS:
            limits: dict[str, Any] = {"max_evals": budget, "seed": seed, "vectorized": True}
            minimize(referee, task.bounds, method=name, options=options, **limits)
        else:
            method = ANCHORS.get(name) or own_code.load(name, setup["folder"])
            method(referee, task.bounds.copy(), budget, seed, **options)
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
