"""c1 to c15 of the Niching MG-PMA paper, and Himmelblau's function with its four minima."""

from pathlib import Path

import numpy as np

from evoreplica.core.problem import Problem, cube
from evoreplica.core.settings import choose
from evoreplica.problems import cec2015, cec2015_instances, classic
from evoreplica.problems.cec2015 import DIM, Placement

FUNCTIONS = [f"c{number}" for number in cec2015.COMPONENTS]
VARIANTS = ("c", "mex")
GENERATED_SEED = 2015


def placed(number: int, placements: list[Placement], variant: str) -> Problem:
    x_opt = min(placements, key=lambda placement: placement.bias).shift.copy()
    data = cec2015.pack(number, placements, choose("variant", variant, VARIANTS))
    bounds = cube(-100, 100, DIM)
    return Problem(f"mgpma/c{number}", bounds, x_opt, 100.0 * number, cec2015.composition, data)


def problem(function: str, data: str | Path | None = None, variant: str = "mex") -> Problem:
    """On the official instance if `data` names its folder or zip, else on our generated one."""
    name = choose("function", function, [*FUNCTIONS, "himmelblau"])
    if name == "himmelblau":
        return Problem(
            "mgpma/himmelblau", cube(-6, 6, 2), np.array([3.0, 2.0]), 0.0, classic.himmelblau
        )
    number = int(name[1:])
    if data is None:
        return placed(number, cec2015_instances.generated(number, GENERATED_SEED), variant)
    return placed(number, cec2015_instances.official(data)[number], variant)
