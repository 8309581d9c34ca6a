"""How another method enters the comparison on CEC 2015, at equal calls."""

from typing import Any

from evoreplica.core.problem import Problem
from evoreplica.papers.mgpma.design import COMPETITORS, NICHING, Settings
from evoreplica.papers.mgpma.simulate import SOLVED, function_of, traced_evaluations

__all__ = ["function_of", "traced_evaluations"]

RIVALS = (*COMPETITORS, NICHING)
RANK_TABLES = ("table4",)  # which need two functions
ENDS_AT = SHOWN_DOWN_TO = SOLVED


def budget_of(settings: Settings) -> int:
    return settings.evaluations


def with_budget(settings: Settings, evaluations: int) -> dict[str, Any]:
    return {"evaluations": evaluations}


def title_of(function: int) -> str:
    return f"c{function}"


def measured_from(function: Problem) -> float:
    return function.f_opt


def scored(setup: dict[str, Any], error: float) -> dict[str, Any]:
    success = bool(error <= SOLVED)
    return {"error": 0.0 if success else error, "success": success}
