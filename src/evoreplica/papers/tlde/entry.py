"""How another method enters the comparison of Tables III and IV."""

from typing import Any

from evoreplica.core.problem import Problem
from evoreplica.papers.tlde.design import ADAPTIVE, Settings
from evoreplica.papers.tlde.simulate import function_of, traced_evaluations
from evoreplica.problems.tlde import SUITE

__all__ = ["function_of", "traced_evaluations"]

RIVALS = ADAPTIVE
RANK_TABLES = ()  # which need two functions
ENDS_AT = 0.0  # an error that ends a run
SHOWN_DOWN_TO = 1e-30


def budget_of(settings: Settings) -> int:
    """That of all but JADE, which gets half."""
    return settings.population_size * (2 * settings.generations + 1)


def with_budget(settings: Settings, evaluations: int) -> dict[str, Any]:
    return {"generations": max((evaluations // settings.population_size - 1) // 2, 1)}


def title_of(function: str) -> str:
    return f"{function}: {SUITE[function].title}"


def measured_from(function: Problem) -> float:
    return 0.0  # on f8 too, whose minimum is 3.8e-4


def scored(setup: dict[str, Any], error: float) -> dict[str, Any]:
    return {"error": error, "success": bool(error <= SUITE[setup["function"]].accept)}
