"""One run of a user's method, or of one of the paper's own, on one of its functions."""

from collections.abc import Iterable
from contextlib import suppress
from typing import Any

import numpy as np

from evoreplica.arena import simulate as arena
from evoreplica.arena.referee import BudgetSpent, Referee
from evoreplica.arena.tasks import Task
from evoreplica.core.method import Measures
from evoreplica.core.random import Rng
from evoreplica.experiment.runner import module_of
from evoreplica.library.arguments import batch_function

_POINTS = 200  # of a convergence curve


def _of_a_rival(setup: dict[str, Any], rng: Rng) -> Measures:
    found = module_of(setup["protocol"], "simulate").run(setup["rival"], rng)
    spent = module_of(setup["protocol"], "entry").traced_evaluations(setup["rival"])
    kept = {key: found[key] for key in ("evaluations", "best", "error", "success")}
    return kept | {"curve_at": spent, "curve": found["trace"]}


def run(setup: dict[str, Any], rng: Rng) -> Measures:
    if "rival" in setup:
        return _of_a_rival(setup, rng)
    entry, seed = module_of(setup["protocol"], "entry"), arena.seed_of(rng)
    function = entry.function_of(setup["like"])
    zero = entry.measured_from(function)
    task = Task(batch_function(function, True, seed), function.bounds, None, zero)
    referee = Referee(task, setup["budget"], entry.ENDS_AT)
    with suppress(BudgetSpent):
        arena.enter(setup, referee, task.bounds, seed)
    spent = np.unique(np.ceil(np.linspace(0, setup["budget"], _POINTS + 1)[1:])).astype(int)
    so_far = np.searchsorted(referee.improved_at, spent, "right")
    return {
        "evaluations": referee.evaluations,
        "best": referee.best,
        **entry.scored(setup["like"], referee.best - zero),
        "curve_at": spent.tolist(),
        "curve": (np.append(np.inf, referee.improved_to)[so_far] - zero).tolist(),
    }


def warm_up(setups: Iterable[dict[str, Any]]) -> None:
    arena.warm_up(setup.get("rival", setup) for setup in setups)
